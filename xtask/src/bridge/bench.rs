//! What the trials are made of: a projector on a cable that can be pulled, and a controller.

use std::{
    io::{self, BufRead, BufReader, ErrorKind, Read, Write},
    net::{Ipv4Addr, SocketAddrV4, TcpListener, TcpStream},
    path::Path,
    sync::{Arc, Mutex},
    thread,
    time::Duration,
};

use barco_codec::{Link, Millis};
use barco_sim::{SimLink, Simulator};

use super::{Emulator, Settings};
use crate::{Error, process::poll};

/// Only a trial that fails waits this long.
pub const PATIENCE: Duration = Duration::from_secs(60);

#[derive(Clone, Copy, PartialEq)]
pub enum Plug {
    In,
    Out,
    /// It is out, and the wire picks up a stream of bytes.
    Noisy,
}

/// A serial line to a simulator, on a TCP port.
pub struct Cable {
    pub port: u16,
    simulator: Simulator,
    end: Arc<Mutex<(Plug, SimLink)>>,
}

impl Cable {
    pub fn to(simulator: &Simulator) -> io::Result<Self> {
        let (listener, end) =
            (TcpListener::bind("127.0.0.1:0")?, Mutex::new((Plug::In, simulator.link())));
        let cable = Self {
            port: listener.local_addr()?.port(),
            simulator: simulator.clone(),
            end: end.into(),
        };
        let end = cable.end.clone();
        thread::spawn(move || listener.incoming().flatten().for_each(|it| drop(carry(it, &end))));
        Ok(cable)
    }

    /// Answers that are still to come are lost.
    pub fn set(&self, plug: Plug) {
        *self.end.lock().unwrap() = (plug, self.simulator.link());
    }

    /// Puts the bridge on it, and tells where that listens.
    pub fn bridge(
        &self,
        image: &Path,
        settings: &Settings,
    ) -> Result<(Emulator, SocketAddrV4), Error> {
        let address = SocketAddrV4::new(
            Ipv4Addr::LOCALHOST,
            TcpListener::bind("127.0.0.1:0")?.local_addr()?.port(),
        );
        let line = format!("socket,host=127.0.0.1,port={},nodelay=on", self.port);
        Ok((Emulator::start(image, settings, &line, address)?, address))
    }
}

fn carry(mut stream: TcpStream, end: &Mutex<(Plug, SimLink)>) -> io::Result<()> {
    stream.set_nodelay(true).and(stream.set_read_timeout(Some(Duration::from_millis(4))))?;
    let mut buffer = [0; 256];
    for turn in (0..=u8::MAX).cycle() {
        let (read, (plug, link)) = (stream.read(&mut buffer), &mut *end.lock().unwrap());
        match read {
            Ok(0) => break,
            Ok(count) if *plug == Plug::In => link.write(&buffer[..count])?,
            Err(error) if error.kind() != ErrorKind::WouldBlock => break,
            _ => {}
        }
        let count = link.read(&mut buffer, Millis(0))?;
        match plug {
            Plug::In => stream.write_all(&buffer[..count])?,
            Plug::Noisy => stream.write_all(&[0xfe, turn.wrapping_mul(77), turn])?,
            Plug::Out => {}
        }
    }
    Ok(())
}

pub struct Controller {
    pub stream: BufReader<TcpStream>,
    pub greeting: String,
}

impl Controller {
    /// It fails if the connection ends, or stays silent for twice the time that PJLink allows.
    pub fn try_connect(address: SocketAddrV4) -> Result<Self, Error> {
        let stream = TcpStream::connect(address)?;
        stream.set_read_timeout(Some(Duration::from_secs(4)))?;
        let mut controller = Self { stream: BufReader::new(stream), greeting: String::new() };
        controller.greeting = controller.line()?;
        controller.stream.get_ref().set_read_timeout(Some(PATIENCE))?;
        Ok(controller)
    }

    /// Tries until it is greeted.
    pub fn connect(address: SocketAddrV4) -> Result<Self, Error> {
        Ok(poll(PATIENCE, || Ok(Self::try_connect(address).ok()))?.ok_or("it never greets")?)
    }

    fn line(&mut self) -> Result<String, Error> {
        let mut line = Vec::new();
        self.stream.read_until(b'\r', &mut line)?;
        line.pop().ok_or("it has hung up")?;
        Ok(String::from_utf8(line)?)
    }

    /// What follows the `=` in the reply.
    pub fn ask(&mut self, command: &str) -> Result<String, Error> {
        self.stream.get_ref().write_all(format!("{command}\r").as_bytes())?;
        let reply = self.line().map_err(|error| format!("{command}: {error}"))?;
        let answer = reply.strip_prefix(&format!("{}=", &command[..6]));
        Ok(answer.ok_or(format!("{command} is answered {reply:?}"))?.into())
    }

    pub fn expect(&mut self, command: &str, wanted: &str) -> Result<(), Error> {
        let answer = self.ask(command)?;
        (answer == wanted)
            .then_some(())
            .ok_or(format!("{command} gives {answer}, not {wanted}").into())
    }

    /// Asks until the answer is `wanted`.
    pub fn await_answer(&mut self, query: &str, wanted: &str) -> Result<(), Error> {
        let found = poll(PATIENCE, || Ok((self.ask(query)? == wanted).then_some(())))?;
        found.ok_or(format!("{query} never gives {wanted}").into())
    }
}
