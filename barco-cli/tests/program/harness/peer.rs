//! A projector that only follows a script. It shares no code with the program or the simulator.
//!
//! | In a script | Means |
//! |---|---|
//! | `> BYTES` | These bytes must come next. |
//! | `< BYTES` | Send these, in one write. |
//! | `@ BAUD` | A pseudo-terminal must be set to this rate. |
//! | `pause`, `hang-up` | Let the last write arrive by itself; close the connection. |
//! | `closed` | The program must close the connection. |
//!
//! Bytes are hex, `'text'`, `CR`, `LF`, `ACK` and `NACK` (from address 1), and `ECHO` for the last request.
//! The program's first request must come behind a `CR` if it is an `op` line, and scripts leave that out.

use std::{
    io::{ErrorKind, Read, Write},
    net::{TcpListener, TcpStream},
    thread,
    time::Duration,
};

use super::{Outcome, Running, Sandbox, eventually, words};

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Link {
    Tcp,
    /// A projector's own network port. The script's frames, written for address 1, are moved to address 0.
    TcpAtZero,
    #[cfg(unix)]
    Pty,
}

pub const LINKS: &[Link] = &[
    Link::Tcp,
    #[cfg(unix)]
    Link::Pty,
];

trait Duplex: Read + Write {}
impl<T: Read + Write> Duplex for T {}

pub struct Peer {
    pub target: String,
    pub connections: usize,
    link: Link,
    listener: Option<TcpListener>,
    stream: Option<Box<dyn Duplex>>,
    #[cfg(unix)]
    slave: Option<std::fs::File>,
    unread: Vec<u8>,
    last_request: Vec<u8>,
}

impl Peer {
    pub fn new(link: Link) -> Self {
        let mut peer = Self {
            target: String::new(),
            connections: 0,
            link,
            listener: None,
            stream: None,
            #[cfg(unix)]
            slave: None,
            unread: Vec::new(),
            last_request: Vec::new(),
        };
        #[cfg(unix)]
        if link == Link::Pty {
            use rustix::{fs, termios};
            let pty = super::Pty::open();
            fs::fcntl_setfl(&pty.master, fs::OFlags::NONBLOCK).unwrap();
            // It starts at 38400 baud, which would pass for some models' default.
            let mut settings = termios::tcgetattr(&pty.slave).unwrap();
            settings.set_speed(50).unwrap();
            termios::tcsetattr(&pty.slave, termios::OptionalActions::Now, &settings).unwrap();
            (peer.target, peer.slave) = (pty.path, Some(pty.slave));
            peer.stream = Some(Box::new(pty.master));
            return peer;
        }
        let listener = TcpListener::bind("127.0.0.1:0").unwrap();
        listener.set_nonblocking(true).unwrap();
        peer.target = listener.local_addr().unwrap().to_string();
        peer.listener = Some(listener);
        peer
    }

    /// Runs the program on this target, which must send what the script says and nothing more.
    pub fn answer(&mut self, sandbox: &Sandbox, line: &str, script: &str) -> Outcome {
        let timeout = if line.contains("--timeout") { "" } else { "--timeout 60" };
        let mut program = sandbox.start(&format!("-t {} {timeout} {line}", self.target));
        self.play(&mut program, script);
        self.finish(&mut program)
    }

    pub fn finish(&mut self, program: &mut Running) -> Outcome {
        let mut outcome = program.finish();
        while self.receive() {}
        self.last_request.clear();
        assert!(self.unread.is_empty(), "{:02x?} was not to be sent\n{outcome}", self.unread);
        outcome.stdout = outcome.stdout.replace(&self.target, "TARGET");
        outcome.stderr = outcome.stderr.replace(&self.target, "TARGET");
        outcome
    }

    pub fn play(&mut self, program: &mut Running, script: &str) {
        let is_operand =
            |word: &str| ![">", "<", "@", "pause", "hang-up", "closed"].contains(&word);
        for step in words(script).chunk_by(|_, next| is_operand(next)) {
            match step {
                [">", bytes @ ..] => self.expect(program, self.bytes(bytes)),
                ["<", bytes @ ..] => self.send(program, &self.bytes(bytes)),
                #[cfg(unix)]
                ["@", baud] if self.link == Link::Pty => {
                    let settings = rustix::termios::tcgetattr(self.slave.as_ref().unwrap());
                    assert_eq!(settings.unwrap().output_speed().to_string(), *baud, "{script}");
                }
                ["@", _] => {}
                ["pause"] => thread::sleep(Duration::from_millis(20)),
                ["hang-up"] => self.stream = None,
                ["closed"] => eventually("the connection to close", || {
                    self.receive();
                    self.stream.is_none().then_some(())
                }),
                _ => panic!("{step:?} is no step"),
            }
        }
    }

    /// Sends `bytes`, or as many as the program stays for.
    pub fn send(&mut self, program: &mut Running, mut bytes: &[u8]) {
        let stream = self.stream.as_mut().unwrap();
        while !bytes.is_empty() {
            let written = eventually("room to write", || match stream.write(bytes) {
                Err(error) if error.kind() == ErrorKind::WouldBlock && !program.has_ended() => None,
                written => Some(written),
            });
            bytes = written.map_or(&[], |count| &bytes[count..]);
        }
    }

    fn expect(&mut self, program: &mut Running, mut request: Vec<u8>) {
        if self.last_request.is_empty() && request.starts_with(b"op ") {
            request.insert(0, b'\r');
        }
        let ended = eventually(&format!("{request:02x?}"), || {
            let ended = program.has_ended();
            let is_short =
                |unread: &[u8]| unread.len() < request.len() && request.starts_with(unread);
            while is_short(&self.unread) && self.receive() {}
            (ended || !is_short(&self.unread)).then_some(ended)
        });
        if !self.unread.starts_with(&request) {
            let outcome = if ended { program.finish().to_string() } else { String::new() };
            panic!("expected {request:02x?}, and got {:02x?}\n{outcome}", self.unread);
        }
        self.last_request = self.unread.drain(..request.len()).collect();
    }

    /// Takes a connection, its bytes or its end, if there is one to take. Connections are served in turn.
    fn receive(&mut self) -> bool {
        let Some(stream) = &mut self.stream else {
            self.stream = self.accept().map(|stream| Box::new(stream) as _);
            return self.stream.is_some();
        };
        let mut buffer = [0; 4096];
        match stream.read(&mut buffer) {
            Ok(count @ 1..) => self.unread.extend(&buffer[..count]),
            Err(error) if error.kind() == ErrorKind::WouldBlock => return false,
            _ => self.stream = None,
        }
        true
    }

    fn accept(&mut self) -> Option<TcpStream> {
        let (stream, _) = self.listener.as_ref()?.accept().ok()?;
        stream.set_nonblocking(true).and_then(|()| stream.set_nodelay(true)).unwrap();
        self.connections += 1;
        Some(stream)
    }

    fn bytes(&self, words: &[&str]) -> Vec<u8> {
        let bytes_of = |&word: &&str| match word {
            "ACK" => vec![0xfe, 0x01, 0x00, 0x06, 0x07, 0xff],
            "NACK" => vec![0xfe, 0x01, 0x00, 0x15, 0x16, 0xff],
            "CR" => vec![b'\r'],
            "LF" => vec![b'\n'],
            "ECHO" => self.last_request.clone(),
            _ if word.starts_with('\'') => word.trim_matches('\'').into(),
            _ => vec![u8::from_str_radix(word, 16).expect(word)],
        };
        let mut bytes: Vec<u8> = words.iter().flat_map(bytes_of).collect();
        if self.link == Link::TcpAtZero {
            for frame in bytes.split_inclusive_mut(|&byte| byte == 0xff) {
                if let [0xfe, address, .., checksum, 0xff] = frame {
                    (*address, *checksum) = (*address - 1, *checksum - 1);
                }
            }
        }
        bytes
    }
}

/// Runs each row of `ARGUMENTS | SCRIPT | RESULT` against a new peer, and returns a transcript.
///
/// A line that starts with `|` carries on the row above. The result is `exit N`, or else the output with single spaces
/// and with `;` between lines. In it, `*` stands for the rest of the first line.
pub fn converse(link: Link, options: &str, table: &str) -> String {
    let lines: Vec<_> = table.lines().map(str::trim).filter(|line| !line.is_empty()).collect();
    let (sandbox, mut transcript) = (Sandbox::new(), String::new());
    for row in lines.chunk_by(|_, next| next.starts_with('|')) {
        let [arguments, script, result] = [0, 1, 2].map(|column| {
            let cells = row.iter().filter_map(|line| line.split('|').nth(column));
            cells.flat_map(words).collect::<Vec<_>>().join(" ")
        });
        let line = format!("{options} {arguments}");
        // The test runner shows this if the peer panics.
        println!("{link:?}: barco {line}");
        let outcome = Peer::new(link).answer(&sandbox, &line, &script);
        let squeezed = |line: &str| line.split_whitespace().collect::<Vec<_>>().join(" ");
        let mut printed: Vec<_> = outcome.stdout.lines().map(squeezed).collect();
        if let Some((start, _)) = result.split_once('*')
            && let Some(first) = printed.first_mut().filter(|first| first.starts_with(start))
        {
            *first = format!("{start}*");
        }
        match outcome.status.code() {
            Some(0) => assert_eq!(printed.join("; "), result.trim_end_matches(';'), "{outcome}"),
            code => assert_eq!(format!("exit {}", code.unwrap_or(-1)), result, "{outcome}"),
        }
        transcript += &format!("$ barco {}\n{outcome}\n", line.trim());
    }
    transcript
}
