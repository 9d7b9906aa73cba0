//! Runs the program where nothing of this machine's can reach it.

mod peer;
#[cfg(unix)]
mod pty;

use std::{
    fmt, fs,
    io::Read,
    path::PathBuf,
    process::{Child, Command, ExitStatus, Stdio},
    sync::mpsc::{self, Receiver, RecvTimeoutError},
    thread,
    time::{Duration, Instant},
};

use barco_sim::{Line, Server, Simulator};
pub use peer::{LINKS, Link, Peer, converse};
#[cfg(unix)]
pub use pty::Pty;
use serde_json::Value;
use tempfile::TempDir;

/// How long to wait for something that should happen at once. Only a failing test waits this long.
const PATIENCE: Duration = Duration::from_secs(60);

/// An empty working folder, with an empty configuration folder beside it.
pub struct Sandbox(TempDir);

impl Sandbox {
    pub fn new() -> Self {
        #[cfg(unix)]
        heed_hang_ups();
        let root = TempDir::new().unwrap();
        fs::create_dir(root.path().join("work")).unwrap();
        Self(root)
    }

    pub fn path(&self, name: &str) -> PathBuf {
        self.0.path().join("work").join(name)
    }

    pub fn write(&self, name: &str, contents: impl AsRef<[u8]>) {
        fs::create_dir_all(self.path(name).parent().unwrap()).unwrap();
        fs::write(self.path(name), contents).unwrap();
    }

    pub fn read(&self, name: &str) -> String {
        fs::read_to_string(self.path(name)).unwrap()
    }

    /// The names in a folder, sorted.
    pub fn list(&self, folder: &str) -> Vec<String> {
        let entries = fs::read_dir(self.path(folder)).unwrap();
        let mut names: Vec<_> =
            entries.map(|entry| entry.unwrap().file_name().into_string().unwrap()).collect();
        names.sort();
        names
    }

    /// The program with these arguments. As in a shell, `BARCO_X=VALUE` may go first, and single quotes make one word.
    pub fn command(&self, line: &str) -> Command {
        let mut command = Command::new(env!("CARGO_BIN_EXE_barco"));
        command.current_dir(self.path("")).env_clear();
        // Windows has no sockets without the first, and coverage tools need the second.
        let kept = ["SYSTEMROOT", "LLVM_PROFILE_FILE"];
        command.envs(
            std::env::vars_os()
                .filter(|(name, _)| kept.iter().any(|k| name.eq_ignore_ascii_case(k))),
        );
        command.env("HOME", self.0.path()).env("XDG_CONFIG_HOME", self.path("../config"));
        for word in words(line) {
            match word.split_once('=').filter(|_| word.starts_with("BARCO_")) {
                Some((name, value)) => command.env(name, value),
                None => command.arg(word.trim_matches('\'')),
            };
        }
        command.stdin(Stdio::null()).stdout(Stdio::piped()).stderr(Stdio::piped());
        command
    }

    pub fn start(&self, line: &str) -> Running {
        Running::start(self.command(line))
    }

    /// Has the command `wrapper` start it.
    #[cfg(unix)]
    pub fn start_under(&self, wrapper: &[&str], line: &str) -> Running {
        let (program, mut outer) = (self.command(line), Command::new(wrapper[0]));
        outer.args(&wrapper[1..]).arg(program.get_program()).args(program.get_args());
        outer.env_clear().envs(program.get_envs().filter_map(|(name, value)| Some((name, value?))));
        outer.stdin(Stdio::null()).stdout(Stdio::piped()).stderr(Stdio::piped());
        outer.current_dir(self.path(""));
        Running::start(outer)
    }

    pub fn run(&self, line: &str) -> Outcome {
        self.start(line).finish()
    }

    /// Runs each line, and shows it with its outcome.
    pub fn transcript(&self, lines: &str) -> String {
        let lines = lines.lines().map(str::trim).filter(|line| !line.is_empty());
        lines.map(|line| format!("$ barco {line}\n{}\n", self.run(line))).collect()
    }
}

/// If the tests run under `nohup`, the program must not inherit that. A signal that is caught is not inherited.
#[cfg(unix)]
fn heed_hang_ups() {
    static ONCE: std::sync::Once = std::sync::Once::new();
    ONCE.call_once(|| {
        signal_hook::flag::register(signal_hook::consts::SIGHUP, Default::default()).unwrap();
    });
}

/// Splits at white space, but not within single quotes, which are kept.
fn words(line: &str) -> Vec<&str> {
    let mut quoted = false;
    let is_gap = move |c: char| {
        quoted ^= c == '\'';
        c.is_whitespace() && !quoted
    };
    line.split(is_gap).filter(|word| !word.is_empty()).collect()
}

/// Tries again and again until there is a result.
#[track_caller]
pub fn eventually<T>(what: &str, mut attempt: impl FnMut() -> Option<T>) -> T {
    let started = Instant::now();
    loop {
        if let Some(result) = attempt() {
            return result;
        }
        assert!(started.elapsed() < PATIENCE, "gave up waiting for {what}");
        thread::sleep(Duration::from_millis(1));
    }
}

/// Simulated projectors that share a port on loopback.
pub fn serve<const N: usize>(simulators: [&Simulator; N]) -> Server {
    Line::new(simulators.map(Simulator::clone)).serve_tcp(([127, 0, 0, 1], 0).into()).unwrap()
}

/// The program while it runs. Dropping this ends it.
pub struct Running {
    pub child: Child,
    pub stdout: Stream,
    pub stderr: Stream,
}

impl Running {
    pub fn start(mut command: Command) -> Self {
        let mut child = command.spawn().unwrap();
        let (stdout, stderr) = (Stream::new(child.stdout.take()), Stream::new(child.stderr.take()));
        Self { child, stdout, stderr }
    }

    pub fn has_ended(&mut self) -> bool {
        self.child.try_wait().unwrap().is_some()
    }

    pub fn finish(&mut self) -> Outcome {
        let (stdout, stderr) = (self.stdout.rest(), self.stderr.rest());
        let status = eventually("the program to end", || self.child.try_wait().unwrap());
        Outcome { status, stdout, stderr }
    }
}

impl Drop for Running {
    fn drop(&mut self) {
        let _ = self.child.kill().and_then(|()| self.child.wait());
    }
}

/// Output, read as it comes.
pub struct Stream {
    chunks: Receiver<Vec<u8>>,
    unread: Vec<u8>,
}

impl Stream {
    pub fn new(source: Option<impl Read + Send + 'static>) -> Self {
        let (sender, chunks) = mpsc::channel();
        if let Some(mut source) = source {
            thread::spawn(move || {
                let mut buffer = [0; 4096];
                while let Ok(count @ 1..) = source.read(&mut buffer)
                    && sender.send(buffer[..count].to_vec()).is_ok()
                {}
            });
        }
        Self { chunks, unread: Vec::new() }
    }

    /// Everything up to and including `text`.
    #[track_caller]
    pub fn until(&mut self, text: &str) -> String {
        let deadline = Instant::now() + PATIENCE;
        loop {
            if let Some(at) = self.unread.windows(text.len()).position(|w| w == text.as_bytes()) {
                return self.take(at + text.len());
            }
            assert!(self.fill(deadline), "no {text:?} in {:?}", self.rest());
        }
    }

    #[track_caller]
    pub fn line(&mut self) -> String {
        self.until("\n").trim_end().into()
    }

    pub fn rest(&mut self) -> String {
        let deadline = Instant::now() + PATIENCE;
        while self.fill(deadline) {}
        self.take(self.unread.len())
    }

    /// Reads more, unless the stream has ended.
    fn fill(&mut self, deadline: Instant) -> bool {
        match self.chunks.recv_timeout(deadline.saturating_duration_since(Instant::now())) {
            Err(RecvTimeoutError::Timeout) => {
                panic!("gave up waiting after {:?}", self.take(self.unread.len()))
            }
            chunk => chunk.map(|chunk| self.unread.extend(chunk)).is_ok(),
        }
    }

    fn take(&mut self, count: usize) -> String {
        String::from_utf8(self.unread.drain(..count).collect()).unwrap()
    }
}

/// It displays as standard output, then standard error behind `!`, then any exit status but 0.
pub struct Outcome {
    pub status: ExitStatus,
    pub stdout: String,
    pub stderr: String,
}

impl Outcome {
    #[track_caller]
    pub fn exits(self, code: i32) -> Self {
        assert_eq!(self.status.code(), Some(code), "{self}");
        self
    }

    pub fn objects(&self) -> Vec<Value> {
        self.stdout.lines().map(|line| line.parse().unwrap()).collect()
    }
}

impl fmt::Display for Outcome {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.stdout)?;
        self.stderr
            .lines()
            .try_for_each(|line| writeln!(f, "{}", format!("! {line}").trim_end()))?;
        match self.status.code() {
            Some(0) => Ok(()),
            Some(code) => writeln!(f, "[exit {code}]"),
            None => writeln!(f, "[{}]", self.status),
        }
    }
}
