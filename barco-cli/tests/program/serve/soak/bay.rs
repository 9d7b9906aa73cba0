//! A projector on a TCP port, to which things happen, and its record of what it carried out.

use std::{
    io::{ErrorKind, Read, Write},
    net::{SocketAddr, TcpListener, TcpStream},
    sync::{Arc, Mutex, MutexGuard},
    thread,
    time::{Duration, Instant},
};

use barco_codec::{Link, Millis};
use barco_sim::{Model, SimLink, Simulator};

/// How long it reads nothing after `power on`.
pub const STRIKE: Duration = Duration::from_secs(8);
pub const POWER_ON: &[&str] = &["set power on", "set lamp on"];

#[derive(Clone, Copy, PartialEq)]
pub enum Condition {
    Well,
    /// It takes bytes, and does nothing.
    Deaf,
    /// It hangs up on everyone.
    Down,
}

pub struct Bay {
    pub address: SocketAddr,
    unit: Arc<Mutex<Unit>>,
}

pub struct Unit {
    pub simulator: Simulator,
    pub condition: Condition,
    /// What it has carried out, but for reads.
    pub writes: Vec<(Instant, String)>,
    pub last_heard: Instant,
    /// How much of the simulator's history has been looked at.
    known: usize,
    strikes_until: Instant,
}

impl Bay {
    pub fn new(model: Model) -> Self {
        let (listener, now) = (TcpListener::bind("127.0.0.1:0").unwrap(), Instant::now());
        listener.set_nonblocking(true).unwrap();
        let unit = Arc::new(Mutex::new(Unit {
            simulator: simulator(model),
            condition: Condition::Well,
            writes: Vec::new(),
            last_heard: now,
            known: 0,
            strikes_until: now,
        }));
        let (address, served) = (listener.local_addr().unwrap(), Arc::downgrade(&unit));
        thread::spawn(move || {
            let mut connections = Vec::new();
            while let Some(unit) = served.upgrade() {
                unit.lock().unwrap().turn(&listener, &mut connections);
                thread::sleep(Duration::from_millis(3));
            }
        });
        Self { address, unit }
    }

    pub fn unit(&self) -> MutexGuard<'_, Unit> {
        self.unit.lock().unwrap()
    }
}

impl Unit {
    pub fn swap_for(&mut self, model: Model) {
        (self.simulator, self.known) = (simulator(model), 0);
    }

    fn turn(&mut self, listener: &TcpListener, connections: &mut Vec<(TcpStream, SimLink)>) {
        if let Ok((stream, _)) = listener.accept() {
            stream.set_nonblocking(true).and_then(|()| stream.set_nodelay(true)).unwrap();
            connections.push((stream, self.simulator.link()));
        }
        if Instant::now() >= self.strikes_until {
            let is_up = self.condition != Condition::Down;
            connections.retain_mut(|(stream, link)| is_up && self.exchange(stream, link));
        }
    }

    /// Returns whether the connection is still open.
    fn exchange(&mut self, stream: &mut TcpStream, link: &mut SimLink) -> bool {
        let mut buffer = [0; 1024];
        match stream.read(&mut buffer) {
            Ok(1..) if self.condition == Condition::Deaf => {}
            Ok(count @ 1..) => {
                link.write(&buffer[..count]).unwrap();
                self.note_history();
            }
            Err(error) if error.kind() == ErrorKind::WouldBlock => {}
            _ => return false,
        }
        let count = link.read(&mut buffer, Millis(0)).unwrap();
        stream.write_all(&buffer[..count]).is_ok()
    }

    fn note_history(&mut self) {
        for command in self.simulator.history().drain(self.known..) {
            (self.known, self.last_heard) = (self.known + 1, Instant::now());
            if POWER_ON.iter().any(|words| command.starts_with(words)) {
                self.strikes_until = self.last_heard + STRIKE;
            }
            if !command.starts_with("get ") {
                self.writes.push((self.last_heard, command));
            }
        }
    }
}

fn simulator(model: Model) -> Simulator {
    Simulator::new(model).at_address(model.default_address(true))
}
