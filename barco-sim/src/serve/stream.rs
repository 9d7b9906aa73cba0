//! Moves bytes between a non-blocking stream and a [`Wire`].

use std::{
    io::{self, ErrorKind, Read, Write},
    time::{Duration, Instant},
};

use crate::wire::Wire;

/// The most that is read in a turn. It is small, so that a flood does not hold up other clients.
const CHUNK: usize = 512;
/// How far reading may run ahead of a paced line.
const READ_AHEAD: Duration = Duration::from_millis(50);

/// What came of one turn.
#[derive(Default)]
pub(super) struct Flow {
    /// When there is more to do, other than by the stream becoming ready.
    pub again: Option<Instant>,
    /// The client has closed its sending side.
    pub ended: bool,
    /// The client is not reading.
    pub blocked: bool,
    /// The client has taken some bytes.
    pub wrote: bool,
}

/// Reads once and writes once. `before_receive` is called between reading bytes and acting on them.
pub(super) fn pump(
    mut stream: impl Read + Write,
    wire: &mut Wire,
    now: Instant,
    before_receive: impl FnOnce(&mut Wire),
) -> io::Result<Flow> {
    let mut flow = Flow::default();
    let mut chunk = [0; CHUNK];
    let mut count = 0;
    if wire.backlog() == 0 {
        match wire.heard_at().filter(|&heard_at| heard_at > now + READ_AHEAD) {
            Some(heard_at) => flow.again = Some(heard_at - READ_AHEAD),
            None => match unless_blocked(|| stream.read(&mut chunk))? {
                Some(0) => flow.ended = true,
                Some(read) => {
                    (count, flow.again) = (read, Some(now));
                    before_receive(wire);
                }
                None => {}
            },
        }
    }
    let was_behind = wire.backlog() > 0;
    wire.receive(&chunk[..count], now);

    let due = wire.outbox.due(now);
    if !due.is_empty() {
        match unless_blocked(|| stream.write(due))? {
            Some(written) => {
                wire.outbox.sent(written);
                flow.wrote = true;
            }
            None => flow.blocked = true,
        }
    }
    let sending = wire.outbox.next().filter(|_| !flow.blocked);
    let catching_up = (was_behind && wire.has_room()).then_some(now);
    flow.again = [flow.again, sending, catching_up].into_iter().flatten().min();
    Ok(flow)
}

fn unless_blocked(mut transfer: impl FnMut() -> io::Result<usize>) -> io::Result<Option<usize>> {
    loop {
        match transfer() {
            Err(error) if error.kind() == ErrorKind::Interrupted => {}
            Err(error) if error.kind() == ErrorKind::WouldBlock => return Ok(None),
            result => return result.map(Some),
        }
    }
}
