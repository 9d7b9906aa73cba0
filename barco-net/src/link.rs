use std::{
    io::{self, ErrorKind},
    sync::{Arc, OnceLock},
    time::{Duration, Instant},
};

use barco_codec::{Link, Millis, Pace};

use crate::{Endpoint, PORT, connection::Connection};

/// Reads wait this long at most. With the same time-out each time, a read is one system call.
const LONGEST_READ: Duration = Duration::from_millis(250);
/// glibc gives each name server 5 s before it asks the next, and knows three at most.
const SLOWEST_LOOKUP: Duration = Duration::from_secs(12);

/// A TCP connection as a [`Link`]. It connects when first needed, and again after a failure, a time-out or a hang-up.
///
/// After a [`reset`](Link::reset), as after any call that failed, bytes that have not arrived yet never will.
///
/// A read with a time-out of 0 takes what has come, and never waits.
#[derive(Debug)]
pub struct TcpLink {
    endpoint: Endpoint,
    /// How long connecting may take, with the name look-up, and how long a write may stall. Defaults to 3 s.
    pub connect_timeout: Duration,
    /// The speed of the serial line behind a serial-to-TCP server, which deadlines allow for.
    pub pace: Pace,
    /// The look-up has a time of its own, which outlasts dead name servers. It is no stable interface.
    #[doc(hidden)]
    pub waits_for_name_servers: bool,
    /// For an endpoint with no port: one to try if [`PORT`] refuses, and whichever of the two accepted first, which is
    /// then kept to. It is no stable interface.
    #[doc(hidden)]
    pub second_port: Option<(u16, Arc<OnceLock<u16>>)>,
    connection: Option<Connection>,
    created: Instant,
}

impl TcpLink {
    /// A link to `endpoint`, on [`PORT`] unless it names another. Nothing is connected yet.
    pub fn new(endpoint: Endpoint) -> Self {
        Self {
            endpoint,
            connect_timeout: Duration::from_secs(3),
            pace: Pace::INSTANT,
            waits_for_name_servers: false,
            second_port: None,
            connection: None,
            created: Instant::now(),
        }
    }

    fn connect(&self) -> io::Result<Connection> {
        if self.waits_for_name_servers {
            // The answer is kept, so that it costs none of the time for connecting.
            self.endpoint.resolve(PORT, SLOWEST_LOOKUP)?;
        }
        let Some((second, chosen)) = &self.second_port else { return self.connect_on(PORT) };
        if let Some(&port) = chosen.get() {
            return self.connect_on(port);
        }
        let choose = |port| self.connect_on(port).inspect(|_| _ = chosen.set(port));
        choose(PORT).or_else(|error| match error.kind() {
            ErrorKind::ConnectionRefused => choose(*second).or(Err(error)),
            _ => Err(error),
        })
    }

    fn connect_on(&self, default_port: u16) -> io::Result<Connection> {
        let started = Instant::now();
        let addresses = self.endpoint.resolve(default_port, self.connect_timeout)?;
        let mut outcome = Err(ErrorKind::NotFound.into());
        for (tried, &address) in addresses.iter().enumerate() {
            // Each address gets its share, so that a dead IPv6 route cannot use up the time of IPv4.
            let left = self.connect_timeout.saturating_sub(started.elapsed());
            let share = left / (addresses.len() - tried) as u32;
            outcome = Connection::open(address, share, self.connect_timeout);
            if outcome.is_ok() {
                break;
            }
        }
        outcome
    }

    fn connection(&mut self) -> io::Result<&mut Connection> {
        self.connection.as_mut().ok_or(ErrorKind::NotConnected.into())
    }
}

impl Drop for TcpLink {
    fn drop(&mut self) {
        self.connection.take().into_iter().for_each(Connection::close);
    }
}

impl Link for TcpLink {
    type Error = io::Error;

    fn now(&mut self) -> Millis {
        Millis::reading(self.created.elapsed())
    }

    fn prepare(&mut self) -> io::Result<()> {
        // Finding a closed connection here, before anything is sent, keeps a step from ending as "outcome unknown".
        if !self.connection.as_mut().is_some_and(Connection::drain) {
            // Many projectors and servers take one connection only, so the old one goes first.
            self.connection = None;
            self.connection = Some(self.connect()?);
        }
        Ok(())
    }

    fn write(&mut self, bytes: &[u8]) -> io::Result<()> {
        self.connection()?.write(bytes)
    }

    fn read(&mut self, buffer: &mut [u8], timeout: Millis) -> io::Result<usize> {
        self.connection()?.read(buffer, LONGEST_READ.min(timeout.into()))
    }

    fn reset(&mut self) {
        self.connection = None;
    }

    fn pace(&self) -> Pace {
        self.pace
    }
}
