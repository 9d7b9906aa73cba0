use std::{
    io::{self, ErrorKind},
    slice, thread,
    time::{Duration, Instant},
};

use barco_codec::{Link, Millis, Pace};

use crate::{Simulator, wire::Wire};

/// Room for the longest frame with every byte escaped.
const LONGEST_BACKLOG: usize = 4 << 20;

/// A [`Link`] to simulated projectors in this process. It has no thread and no socket.
///
/// It behaves as a serial line that is always at the right rate: a late answer still comes after a time-out.
#[derive(Debug)]
pub struct SimLink {
    wire: Wire,
    first: Option<Simulator>,
    created: Instant,
}

impl Simulator {
    /// A link to it alone, in this process.
    pub fn link(&self) -> SimLink {
        SimLink::new(slice::from_ref(self))
    }
}

impl SimLink {
    pub(crate) fn new(simulators: &[Simulator]) -> Self {
        let first = simulators.first().cloned();
        Self { wire: Wire::new(simulators, false), first, created: Instant::now() }
    }

    fn hung_up(&mut self) -> bool {
        let hung_up = self.wire.take_hang_up();
        if hung_up {
            self.wire.clear_inbox();
        }
        hung_up
    }
}

impl Link for SimLink {
    type Error = io::Error;

    fn now(&mut self) -> Millis {
        Millis::reading(self.created.elapsed())
    }

    fn prepare(&mut self) -> io::Result<()> {
        self.wire.clear_inbox();
        self.wire.outbox.discard_due(Instant::now());
        self.hung_up();
        Ok(())
    }

    fn write(&mut self, bytes: &[u8]) -> io::Result<()> {
        if self.wire.backlog() > LONGEST_BACKLOG {
            return Err(io::Error::new(
                ErrorKind::TimedOut,
                "the answers so far have not been read",
            ));
        }
        self.wire.receive(bytes, Instant::now());
        Ok(())
    }

    fn read(&mut self, buffer: &mut [u8], timeout: Millis) -> io::Result<usize> {
        let now = Instant::now();
        self.wire.receive(&[], now);
        if self.hung_up() {
            return Err(io::Error::new(ErrorKind::UnexpectedEof, "the projector hung up"));
        }
        let deadline = now + Duration::from(timeout);
        let until = self.wire.outbox.next().map_or(deadline, |next| next.min(deadline));
        thread::sleep(until.saturating_duration_since(now));

        let due = self.wire.outbox.due(Instant::now());
        let count = due.len().min(buffer.len());
        buffer[..count].copy_from_slice(&due[..count]);
        self.wire.outbox.sent(count);
        Ok(count)
    }

    fn pace(&self) -> Pace {
        let baud = self.first.as_ref().and_then(|first| first.projector().baud);
        baud.map_or(Pace::INSTANT, Pace::baud)
    }
}
