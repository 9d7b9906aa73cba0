//! A line's link: opening it, letting go of it, and what passes over it.

use std::{
    io::{self, ErrorKind},
    thread,
    time::{Duration, Instant},
};

use barco_codec::{Link, Pace};

use super::{
    Route,
    greeting::{Greeting, telnet_error},
    time::Time,
};
use crate::{Clock, Target, trace::Tracer};

pub(super) type AnyLink = Box<dyn Link<Error = io::Error> + Send>;
pub(super) type MakeLink = Box<dyn Fn() -> AnyLink + Send>;

pub(crate) struct Port {
    link: AnyLink,
    /// Makes a link that is not open yet. A user's own link cannot be made again.
    make: Option<MakeLink>,
    time: Time,
    pub(super) is_tcp: bool,
    /// Other programs may send on it while it is closed.
    pub(super) others_can_open: bool,
    /// The rate that it was opened at, while it is open.
    open_at: Option<Option<u32>>,
    pub(super) tracer: Tracer,
    greeting: Greeting,
    /// Bytes have come since it was last reset.
    has_been_heard: bool,
    has_been_answered: bool,
    has_spoken_telnet: bool,
}

impl Port {
    pub(super) fn at(target: &Target, make: MakeLink, clock: Clock) -> Self {
        let port = Self::on_link(&target.to_string(), make());
        let (is_tcp, others_can_open) =
            (matches!(target, Target::Tcp(_)), !matches!(target, Target::Sim(_)));
        Self { make: Some(make), time: Time::Clock(clock), is_tcp, others_can_open, ..port }
    }

    pub(super) fn on_link(name: &str, mut link: AnyLink) -> Self {
        Self {
            time: Time::of_link(&mut link),
            link,
            make: None,
            is_tcp: false,
            others_can_open: false,
            open_at: None,
            tracer: Tracer::new(name),
            greeting: Greeting::default(),
            has_been_heard: false,
            has_been_answered: false,
            has_spoken_telnet: false,
        }
    }

    pub fn now(&mut self) -> Instant {
        self.time.now(&mut self.link)
    }

    pub(super) fn in_own_time(&mut self, deadline: Instant) -> Option<Instant> {
        self.time.adopt(&mut self.link, deadline)
    }

    pub(super) fn rest(&mut self, wait: Duration, sleep: impl FnOnce(Duration)) {
        self.time.rest(&mut self.link, wait, sleep);
    }

    pub fn pace(&self, baud: Option<u32>) -> Pace {
        baud.map_or_else(|| self.link.pace(), Pace::baud)
    }

    pub(super) fn is_open(&self) -> bool {
        self.open_at.is_some()
    }

    /// Whether what a projector sends at this rate can be heard. A server sets its rate itself.
    pub(super) fn hears(&self, baud: Option<u32>) -> bool {
        self.open_at.is_some_and(|rate| self.is_tcp || baud.is_none() || rate == baud)
    }

    /// Opens it if need be, sets the rate, and drops unread input.
    pub(super) fn prepare(&mut self, baud: Option<u32>) -> io::Result<()> {
        if let Some(rate) = baud {
            self.link.set_baud(rate);
        }
        self.greeting.clear();
        self.link.prepare().inspect_err(|_| self.reset())?;
        self.open_at = Some(baud);
        Ok(())
    }

    /// Runs `work` on the open port, and again while it is in use and the route's time for connecting lasts.
    pub fn when_free<T>(
        &mut self,
        route: &Route,
        mut work: impl FnMut(&mut Self) -> io::Result<T>,
    ) -> io::Result<T> {
        self.tracer.follow(route.trace.as_ref(), route.recipient.dialect());
        let started = self.now();
        loop {
            let outcome = self.prepare(route.baud).and_then(|()| work(self));
            self.tracer.flush();
            let waited = self.now() - started;
            match outcome.inspect_err(|_| self.reset()) {
                Err(error) if may_pass(&error) && waited < route.retry_time() => {
                    self.rest(retry_pause(waited), thread::sleep);
                }
                outcome => return outcome,
            }
        }
    }

    pub fn write(&mut self, bytes: &[u8]) -> io::Result<()> {
        if let Err(error) = self.link.write(bytes) {
            // A server that has turned us away may have said why.
            let reason = self.is_tcp.then(|| self.read(&mut [0; 256], Duration::ZERO).err());
            return Err(reason.flatten().filter(may_pass).unwrap_or(error));
        }
        self.tracer.sent(bytes);
        Ok(())
    }

    /// An error that [may pass](may_pass) means that nothing has got through since the port was prepared.
    pub fn read<'b>(&mut self, buffer: &'b mut [u8], timeout: Duration) -> io::Result<&'b [u8]> {
        let count = self.link.read(buffer, self.time.nap(timeout).into())?;
        let bytes = buffer.get(..count).unwrap_or_default();
        self.tracer.received(bytes);
        self.has_been_heard |= !bytes.is_empty();
        if self.is_tcp {
            self.greeting.hear(bytes);
            self.has_spoken_telnet |= self.greeting.is_telnet();
        }
        self.greeting.port_is_taken().map_or(Ok(bytes), Err)
    }

    pub(super) fn is_taken(&self) -> bool {
        self.greeting.port_is_taken().is_some()
    }

    /// Whether a link that has just broken never carried a byte to us.
    pub(super) fn turned_us_away(&self) -> bool {
        self.is_tcp && !self.has_been_heard
    }

    pub(super) fn note_answer(&mut self) {
        self.has_been_answered = true;
    }

    /// Why no answer can come, if that is known. `op` lines do get through telnet.
    pub fn cause_of_silence(&self) -> Option<io::Error> {
        (self.has_spoken_telnet && !self.has_been_answered).then(telnet_error)
    }

    /// Drops a connection, so that the next is a new one. A serial port stays ours.
    pub(super) fn reset(&mut self) {
        self.link.reset();
        (self.open_at, self.has_been_heard) = (None, false);
    }

    /// Lets go of it.
    pub(super) fn close(&mut self) {
        match &self.make {
            // Without a reset, a connection ends in the ordinary way.
            Some(make) => self.link = make(),
            None => self.link.reset(),
        }
        (self.open_at, self.has_been_heard) = (None, false);
    }
}

/// Whether waiting may help: another program has the port, or a server needs a moment between two connections.
pub(super) fn may_pass(error: &io::Error) -> bool {
    matches!(error.kind(), ErrorKind::ResourceBusy | ErrorKind::ConnectionRefused)
}

/// Quick at first, for a cue's sake, and slower for what is more likely switched off.
pub(super) fn retry_pause(waited: Duration) -> Duration {
    (Duration::from_millis(10) + waited / 16).min(Duration::from_millis(100))
}
