//! An open TCP connection, whose reads behave alike on every system.

use std::{
    io::{self, ErrorKind, Read, Write},
    net::{SocketAddr, TcpStream},
    time::Duration,
};

use socket2::{Domain, SockRef, Socket, TcpKeepalive, Type};

use crate::timeout::not_zero;

/// The most reads spent on dropping old input. A peer that says more gets a new connection.
const MOST_STALE_READS: usize = 64;
const KEEP_ALIVE: TcpKeepalive =
    TcpKeepalive::new().with_time(Duration::from_secs(30)).with_interval(Duration::from_secs(10));
/// Linux gives up on bytes that were not acknowledged in this time, or a longer time-out, so that they never arrive late.
const LONGEST_RESENDING: Duration = Duration::from_secs(5);
/// More unanswered bytes than this are a file, for which a serial server may rightly have no room for a while.
const LONGEST_COMMAND: usize = 512;

#[derive(Debug)]
pub(crate) struct Connection {
    /// Unlike socket2's, the standard library's writes never raise SIGPIPE.
    stream: TcpStream,
    /// How many bytes were written since any came.
    unanswered: usize,
    /// The time-out that the socket is set to.
    #[cfg(unix)]
    read_timeout: Option<Duration>,
}

impl Connection {
    pub fn open(
        address: SocketAddr,
        timeout: Duration,
        write_timeout: Duration,
    ) -> io::Result<Self> {
        let socket = Socket::new(Domain::for_address(address), Type::STREAM, None)?;
        socket.connect_timeout(&address.into(), not_zero(timeout))?;
        socket.set_tcp_nodelay(true)?;
        socket.set_tcp_keepalive(&KEEP_ALIVE)?;
        socket.set_write_timeout(Some(not_zero(write_timeout)))?;
        // After an ordinary close the system goes on sending, even if the program has been killed.
        socket.set_linger(Some(Duration::ZERO))?;
        limit_resending(&socket, Some(write_timeout.max(LONGEST_RESENDING)));
        Ok(Self {
            stream: socket.into(),
            unanswered: 0,
            #[cfg(unix)]
            read_timeout: None,
        })
    }

    /// Ends it in the ordinary way. Merely dropping it discards whatever has not arrived yet.
    pub fn close(self) {
        let _ = SockRef::from(&self.stream).set_linger(None);
    }

    pub fn write(&mut self, bytes: &[u8]) -> io::Result<()> {
        self.unanswered = self.unanswered.saturating_add(bytes.len());
        if self.unanswered > LONGEST_COMMAND {
            limit_resending(&SockRef::from(&self.stream), None);
        }
        self.stream.write_all(bytes).map_err(|error| match error.kind() {
            ErrorKind::WouldBlock => ErrorKind::TimedOut.into(),
            _ => error,
        })
    }

    /// Returns 0 if nothing came in time. The end of the connection is an error.
    pub fn read(&mut self, buffer: &mut [u8], timeout: Duration) -> io::Result<usize> {
        match self.receive(buffer, timeout) {
            Ok(0) => Err(io::Error::new(ErrorKind::UnexpectedEof, "the other end hung up")),
            // `TimedOut` is not among these: it means that the peer has stopped acknowledging.
            Err(error)
                if matches!(error.kind(), ErrorKind::WouldBlock | ErrorKind::Interrupted) =>
            {
                Ok(0)
            }
            outcome => outcome.inspect(|_| self.unanswered = 0),
        }
    }

    /// Drops unread input, and returns whether the connection is still good.
    pub fn drain(&mut self) -> bool {
        let mut stale = [0; 4096];
        for _ in 0..MOST_STALE_READS {
            match self.read(&mut stale, Duration::ZERO) {
                Ok(1..) => {}
                outcome => return outcome.is_ok(),
            }
        }
        false
    }

    /// One system call, unless the time-out differs from the last one that was not zero.
    #[cfg(unix)]
    fn receive(&mut self, buffer: &mut [u8], timeout: Duration) -> io::Result<usize> {
        use rustix::net::{RecvFlags, recv};
        if timeout.is_zero() {
            return Ok(recv(&self.stream, buffer, RecvFlags::DONTWAIT)?.0);
        }
        if self.read_timeout != Some(timeout) {
            self.stream.set_read_timeout(Some(timeout))?;
            self.read_timeout = Some(timeout);
        }
        self.stream.read(buffer)
    }

    /// Windows can lose bytes once a receive has timed out, so this receives only what is known to be there.
    #[cfg(windows)]
    fn receive(&mut self, buffer: &mut [u8], timeout: Duration) -> io::Result<usize> {
        use rustix::event::{PollFd, PollFlags, Timespec, poll};
        let timeout = Timespec::try_from(timeout).map_err(io::Error::other)?;
        match poll(&mut [PollFd::new(&self.stream, PollFlags::RDNORM)], Some(&timeout))? {
            0 => Err(ErrorKind::WouldBlock.into()),
            _ => self.stream.read(buffer),
        }
    }
}

fn limit_resending(socket: &Socket, limit: Option<Duration>) {
    #[cfg(target_os = "linux")]
    let _ = socket.set_tcp_user_timeout(limit);
    #[cfg(not(target_os = "linux"))]
    let _ = (socket, limit);
}
