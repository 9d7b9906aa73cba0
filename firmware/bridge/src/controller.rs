//! The network side: one controller's connection after another.

use core::{mem::take, time::Duration};

use barco_bridge::{Change, Labels, PATIENCE, Step, Trouble};
use barco_pjlink::{Connection, Event, IDLE_TIMEOUT, Line, PORT, Request};
use embassy_net::{Stack, tcp::TcpSocket};
use embassy_time::Timer;
use embedded_io_async::Write;

use crate::{Order, Outcome, Shared, before, now};

/// How long the other end may take over opening or closing a connection.
const HANDSHAKE: Duration = Duration::from_secs(3);

/// `place` is this one's among the controllers. While all are taken, the stack refuses a further one.
pub async fn serve(stack: Stack<'_>, shared: &Shared, place: usize) {
    let (mut incoming, mut outgoing) = ([0; 512], [0; 512]);
    loop {
        let mut socket = TcpSocket::new(stack, &mut incoming, &mut outgoing);
        socket.set_nagle_enabled(false);
        socket.set_timeout(HANDSHAKE.try_into().ok());
        // Home Assistant takes only a reset for "unavailable".
        if socket.accept(PORT).await.is_ok() && is_reachable(shared, now() + PATIENCE).await {
            socket.set_timeout(None);
            converse(&mut socket, shared, place).await;
            socket.close();
            before(now() + HANDSHAKE, socket.flush()).await;
        }
        socket.abort();
        before(now() + HANDSHAKE, socket.flush()).await;
    }
}

async fn is_reachable(shared: &Shared, due: Duration) -> bool {
    let comes_back = async {
        while !shared.bridge.borrow().is_reachable() {
            Timer::after_millis(20).await;
        }
    };
    before(due, comes_back).await.is_some()
}

/// Only a command that gets past the password keeps a connection open, so garbage takes no place for long.
async fn converse(socket: &mut TcpSocket<'_>, shared: &Shared, place: usize) -> Option<()> {
    let (mut connection, greeting) = match &shared.settings.password {
        Some(password) => Connection::with_password(password, shared.random()),
        None => Connection::without_password(),
    };
    let (mut buffer, mut received, mut idle_at) = ([0; 128], now(), now() + IDLE_TIMEOUT);
    send(socket, greeting, idle_at).await?;
    let mut is_first = true;
    while now() < idle_at {
        // What is there already came while the last command was dealt with, and is as old.
        let waits = !socket.can_recv();
        let count = before(idle_at, socket.read(&mut buffer)).await?.ok().filter(|&it| it > 0)?;
        received = if waits { now() } else { received };
        let mut bytes = &buffer[..count];
        // A web page can make a browser send lines here.
        if take(&mut is_first) && bytes.starts_with(b"POST ") {
            return None;
        }
        while let Some(event) = connection.feed(&mut bytes) {
            let line = match event {
                Event::Request(request) => answer(request, received, shared, place).await,
                Event::Send(line) => line,
                Event::Denied(line) => {
                    Timer::after_secs(1).await;
                    return send(socket, line, idle_at).await;
                }
                Event::TooLong => return None,
                _ => continue,
            };
            if line.as_bytes().starts_with(b"%") {
                idle_at = now() + IDLE_TIMEOUT;
            }
            send(socket, line, idle_at).await?;
        }
    }
    None
}

/// It fails only if the controller does not read. The lines of one that has gone are still carried out.
async fn send(socket: &mut TcpSocket<'_>, line: Line, deadline: Duration) -> Option<()> {
    before(deadline, socket.write_all(line.as_bytes())).await.map(drop)
}

async fn answer(request: Request, received: Duration, shared: &Shared, place: usize) -> Line {
    let (mut labels, due) = (Labels::new(shared.settings.name), now() + PATIENCE);
    labels.info = "barco bridge";
    let mut step = shared.bridge.borrow().answer(request, &labels, now());
    loop {
        step = match step {
            Step::Reply(line) => return line,
            Step::Write(write) => {
                let outcome = order(write.change(), received, due, shared, place).await;
                shared.bridge.borrow().resume(write, outcome)
            }
        };
    }
}

/// A write that a slow projector has not answered when the reply is `due` counts as accepted.
async fn order(
    change: Change,
    received: Duration,
    due: Duration,
    shared: &Shared,
    controller: usize,
) -> Outcome {
    if !is_reachable(shared, received + PATIENCE).await {
        return Err(Trouble::Silent);
    }
    let number = shared.next_number();
    shared
        .orders
        .try_send(Order { change, received, controller, number })
        .or(Err(Trouble::Unsent))?;
    while let Some((ended, outcome)) = before(due, shared.outcomes[controller].wait()).await {
        if ended == number {
            return outcome;
        }
    }
    shared.bridge.borrow_mut().promise(change);
    Ok(())
}
