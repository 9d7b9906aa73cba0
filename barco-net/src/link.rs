use std::{
    io::{self, ErrorKind, Read, Write},
    mem::MaybeUninit,
    net::SocketAddr,
    time::{Duration, Instant},
};

use barco_codec::{Link, Millis, Pace};
use socket2::{Domain, Socket, TcpKeepalive, Type};

use crate::{Endpoint, PORT};

/// Reads wait this long at most. With the same time-out each time, a read is one system call.
const READ_SLICE: Duration = Duration::from_millis(250);
/// The most reads spent on dropping old input. A peer that says more gets a new connection.
const MOST_STALE_READS: usize = 64;
const KEEP_ALIVE: TcpKeepalive =
    TcpKeepalive::new().with_time(Duration::from_secs(30)).with_interval(Duration::from_secs(10));

/// A TCP connection as a [`Link`]. It connects when first needed, and again after a failure, a time-out or a hang-up.
#[derive(Debug)]
pub struct TcpLink {
    endpoint: Endpoint,
    /// How long connecting may take, with the name look-up, and how long a write may stall. At first 3 s.
    pub connect_timeout: Duration,
    /// The speed of the serial line behind a serial-to-TCP server, which deadlines allow for.
    pub pace: Pace,
    /// The socket, and its read time-out.
    connection: Option<(Socket, Duration)>,
    created: Instant,
}

impl TcpLink {
    /// A link to `endpoint`, on [`PORT`] unless it names another. Nothing is connected yet.
    pub fn new(endpoint: Endpoint) -> Self {
        Self {
            endpoint,
            connect_timeout: Duration::from_secs(3),
            pace: Pace::INSTANT,
            connection: None,
            created: Instant::now(),
        }
    }

    fn connect(&self) -> io::Result<Socket> {
        let started = Instant::now();
        let addresses = self.endpoint.resolve(PORT, self.connect_timeout)?;
        let mut outcome = Err(ErrorKind::NotFound.into());
        for (tried, &address) in addresses.iter().enumerate() {
            // Each address gets its share, so that a dead IPv6 route cannot use up the time of IPv4.
            let left = self.connect_timeout.saturating_sub(started.elapsed());
            outcome = self.connect_to(address, left / (addresses.len() - tried) as u32);
            if outcome.is_ok() {
                break;
            }
        }
        outcome
    }

    fn connect_to(&self, address: SocketAddr, timeout: Duration) -> io::Result<Socket> {
        let socket = Socket::new(Domain::for_address(address), Type::STREAM, None)?;
        socket.connect_timeout(&address.into(), not_zero(timeout))?;
        socket.set_tcp_nodelay(true)?;
        socket.set_tcp_keepalive(&KEEP_ALIVE)?;
        socket.set_write_timeout(Some(not_zero(self.connect_timeout)))?;
        Ok(socket)
    }

    fn connection(&mut self) -> io::Result<&mut (Socket, Duration)> {
        self.connection.as_mut().ok_or(ErrorKind::NotConnected.into())
    }
}

impl Link for TcpLink {
    type Error = io::Error;

    fn now(&mut self) -> Millis {
        Millis::reading(self.created.elapsed())
    }

    fn prepare(&mut self) -> io::Result<()> {
        // Finding a closed connection here, before anything is sent, keeps a step from ending as "outcome unknown".
        if !self.connection.as_ref().is_some_and(|(socket, _)| drain(socket)) {
            // Many projectors and servers take one connection only, so the old one goes first.
            self.connection = None;
            self.connection = Some((self.connect()?, Duration::ZERO));
        }
        Ok(())
    }

    fn write(&mut self, bytes: &[u8]) -> io::Result<()> {
        self.connection()?.0.write_all(bytes).map_err(|error| match error.kind() {
            ErrorKind::WouldBlock => ErrorKind::TimedOut.into(),
            _ => error,
        })
    }

    fn read(&mut self, buffer: &mut [u8], timeout: Millis) -> io::Result<usize> {
        let (socket, current) = self.connection()?;
        let timeout = not_zero(READ_SLICE.min(timeout.into()));
        if *current != timeout {
            socket.set_read_timeout(Some(timeout))?;
            *current = timeout;
        }
        match socket.read(buffer) {
            Ok(0) => Err(io::Error::new(ErrorKind::UnexpectedEof, "the other end hung up")),
            Err(error) if is_expiry(&error) => Ok(0),
            outcome => outcome,
        }
    }

    fn reset(&mut self) {
        self.connection = None;
    }

    fn pace(&self) -> Pace {
        self.pace
    }
}

/// A socket takes a time-out of zero to mean for ever.
pub(crate) fn not_zero(timeout: Duration) -> Duration {
    timeout.max(Duration::from_millis(1))
}

pub(crate) fn is_expiry(error: &io::Error) -> bool {
    matches!(error.kind(), ErrorKind::WouldBlock | ErrorKind::TimedOut | ErrorKind::Interrupted)
}

/// Drops unread input, and returns whether the connection is still good.
fn drain(socket: &Socket) -> bool {
    for _ in 0..MOST_STALE_READS {
        match receive_now(socket, &mut [MaybeUninit::uninit(); 4096]) {
            Ok(1..) => {}
            Ok(0) => return false,
            Err(error) => return error.kind() == ErrorKind::WouldBlock,
        }
    }
    false
}

#[cfg(unix)]
fn receive_now(socket: &Socket, buffer: &mut [MaybeUninit<u8>]) -> io::Result<usize> {
    socket.recv_with_flags(buffer, libc::MSG_DONTWAIT)
}

#[cfg(not(unix))]
fn receive_now(socket: &Socket, buffer: &mut [MaybeUninit<u8>]) -> io::Result<usize> {
    socket.set_nonblocking(true)?;
    let received = socket.recv(buffer);
    socket.set_nonblocking(false).and(received)
}
