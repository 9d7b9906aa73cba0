use std::{io, net::SocketAddr, sync::Arc};

use crate::{Server, SimLink, Simulator};

/// The projectors on one wire: a daisy chain. Each hears every request, and answers those to its address.
#[derive(Clone, Debug)]
pub struct Line {
    pub(crate) simulators: Arc<[Simulator]>,
}

impl Line {
    /// A line with these projectors on it.
    pub fn new(simulators: impl IntoIterator<Item = Simulator>) -> Self {
        Self { simulators: simulators.into_iter().collect() }
    }

    /// A link to the line, in this process.
    pub fn link(&self) -> SimLink {
        SimLink::new(&self.simulators)
    }

    /// Serves the line on a TCP address. Port 0 picks a free one.
    ///
    /// A model with a network port of its own, alone on the line, answers at address 0. Anything else answers as it
    /// would behind a serial-to-TCP server.
    pub fn serve_tcp(&self, address: SocketAddr) -> io::Result<Server> {
        Server::tcp(self, address)
    }

    /// Serves the line on a new pseudo-terminal, which a client opens as a serial port.
    #[cfg(unix)]
    pub fn serve_pty(&self) -> io::Result<Server> {
        Server::pty(self)
    }
}

impl From<Simulator> for Line {
    fn from(simulator: Simulator) -> Self {
        Self::new([simulator])
    }
}
