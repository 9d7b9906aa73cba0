//! Lines on sockets and pseudo-terminals.

mod discovery;
mod event_loop;
#[cfg(unix)]
mod pty;
mod stream;
mod tcp;

use std::{
    io::{self, ErrorKind},
    net::SocketAddr,
    sync::{
        Arc, Mutex,
        atomic::{AtomicUsize, Ordering},
    },
};

use self::{discovery::Listing, event_loop::Running};
use crate::{Line, lock};

/// A [`Line`] that is being served. Dropping it closes its port and its connections.
///
/// All the servers of a process share one thread.
#[derive(Debug)]
#[must_use = "dropping a server stops it"]
pub struct Server {
    line: Line,
    target: String,
    tcp_address: Option<SocketAddr>,
    accepted: Arc<AtomicUsize>,
    listings: Mutex<Vec<Listing>>,
    _running: Running,
}

impl Line {
    /// Serves the line on a TCP address. Port 0 picks a free one.
    ///
    /// A model with a network port of its own, alone on the line, answers at address 0. Anything else answers as it
    /// would behind a serial-to-TCP server.
    pub fn serve_tcp(&self, address: SocketAddr) -> io::Result<Server> {
        let accepted = Arc::default();
        let (address, running) = tcp::listen(self.clone(), address, Arc::clone(&accepted))?;
        let server = Server::new(self, address.to_string(), running);
        Ok(Server { tcp_address: Some(address), accepted, ..server })
    }

    /// Serves the line on a new pseudo-terminal, which a client opens as a serial port.
    #[cfg(unix)]
    pub fn serve_pty(&self) -> io::Result<Server> {
        pty::open(self).map(|(path, running)| Server::new(self, path, running))
    }
}

impl Server {
    fn new(line: &Line, target: String, running: Running) -> Self {
        Self {
            line: line.clone(),
            target,
            tcp_address: None,
            accepted: Arc::default(),
            listings: Mutex::default(),
            _running: running,
        }
    }

    /// What a client opens: `127.0.0.1:PORT`, or the path of the pseudo-terminal.
    pub fn target(&self) -> String {
        self.target.clone()
    }

    /// How many TCP connections it has accepted so far.
    pub fn connections(&self) -> usize {
        self.accepted.load(Ordering::SeqCst)
    }

    /// Answers discovery on a UDP address for as long as it runs, and returns that address. Port 0 picks a free one.
    ///
    /// Any number of servers in a process can answer on the same address. Each has the host name `MODEL-PORT`, such
    /// as `flm-43680`. A server on a pseudo-terminal gives [`ErrorKind::Unsupported`].
    pub fn answer_discovery(&self, address: SocketAddr) -> io::Result<SocketAddr> {
        let (Some(own), Some(first)) = (self.tcp_address, self.line.simulators.first()) else {
            let problem = "only a projector on TCP can answer discovery";
            return Err(io::Error::new(ErrorKind::Unsupported, problem));
        };
        let listing = Listing::new(address, own, first.model())?;
        let address = listing.address;
        lock(&self.listings).push(listing);
        Ok(address)
    }
}
