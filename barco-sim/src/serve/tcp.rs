use std::{
    io::{self, ErrorKind},
    net::SocketAddr,
    sync::{
        Arc,
        atomic::{AtomicUsize, Ordering},
    },
    time::{Duration, Instant},
};

use mio::{
    Interest, Registry, Token,
    net::{TcpListener, TcpStream},
};

use super::{
    event_loop::{Next, Running, Task},
    stream::pump,
};
use crate::{Line, wire::Wire};

/// Each can hold a long frame, so their number is bounded too. Further clients wait in the system's queue.
const MOST_CONNECTIONS: usize = 64;
/// How long to wait when there is no room, or no file descriptor, for another connection.
const RETRY: Duration = Duration::from_millis(20);

pub(super) fn listen(
    line: Line,
    address: SocketAddr,
    accepted: Arc<AtomicUsize>,
) -> io::Result<(SocketAddr, Running)> {
    let socket = TcpListener::bind(address)?;
    let address = socket.local_addr()?;
    Ok((address, Running::start(Listener { socket, line, accepted, open: Arc::default() })?))
}

struct Listener {
    socket: TcpListener,
    line: Line,
    accepted: Arc<AtomicUsize>,
    /// Each connection holds a clone.
    open: Arc<()>,
}

impl Task for Listener {
    fn register(&mut self, registry: &Registry, token: Token) -> io::Result<()> {
        registry.register(&mut self.socket, token, Interest::READABLE)
    }

    fn turn(&mut self, now: Instant, children: &mut Vec<Box<dyn Task>>) -> Next {
        while Arc::strong_count(&self.open) <= MOST_CONNECTIONS {
            let socket = match self.socket.accept() {
                Ok((socket, _)) => socket,
                Err(error) if error.kind() == ErrorKind::WouldBlock => return Next::WhenReady,
                Err(_) => break,
            };
            self.accepted.fetch_add(1, Ordering::SeqCst);
            let wire = Wire::new(&self.line.simulators, true);
            children.push(Box::new(Connection { socket, wire, _open: Arc::clone(&self.open) }));
        }
        Next::At(now + RETRY)
    }
}

struct Connection {
    socket: TcpStream,
    wire: Wire,
    _open: Arc<()>,
}

impl Task for Connection {
    fn register(&mut self, registry: &Registry, token: Token) -> io::Result<()> {
        self.socket.set_nodelay(true)?;
        registry.register(&mut self.socket, token, Interest::READABLE | Interest::WRITABLE)
    }

    fn turn(&mut self, now: Instant, _: &mut Vec<Box<dyn Task>>) -> Next {
        let Ok(flow) = pump(&self.socket, &mut self.wire, now, |_| {}) else { return Next::Never };
        // A client that has closed only its sending side still gets its answers.
        if self.wire.take_hang_up() || (flow.ended && self.wire.outbox.next().is_none()) {
            return Next::Never;
        }
        flow.again.map_or(Next::WhenReady, Next::At)
    }
}
