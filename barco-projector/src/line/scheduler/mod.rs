//! Decides whose turn it is. It runs on one thread at a time, a short step at a time.

mod ending;
mod listening;
mod priority;
mod sending;
#[cfg(test)]
mod tests;
mod unsettled;

use std::{
    io,
    time::{Duration, Instant},
};

use barco_codec::{Decoder, Growing};

use self::{priority::Turns, unsettled::Unsettled};
use super::{
    Expired, Port, Recipient, Route,
    job::{Job, Ticket},
    release::Breaks,
    request::{Outcome, OwnedRequest},
    unit::{Answered, Unit},
    wire::Burst,
};

/// Bytes moved at a time.
const CHUNK: usize = 1024;
/// How long a step may block where another projector's call could be waiting for it.
const SHORT_STEP: Duration = Duration::from_millis(10);
/// The same where no other projector is known. It is less than a turn.
const LONG_STEP: Duration = Duration::from_millis(100);

pub(super) struct Scheduler {
    pub port: Port,
    units: Vec<Unit>,
    jobs: Vec<Job>,
    pub finished: Vec<(Ticket, Outcome)>,
    /// Projectors are known at several addresses.
    pub is_chain: bool,
    pub is_sharing: bool,
    breaks: Breaks,
    turns: Turns,
    unsettled: Unsettled,
    /// Tells whose frames arrive, on a chain.
    frames: Decoder<Growing>,
    burst: Option<Burst>,
    /// A request went unanswered and nobody else was heard, so the connection may be dead.
    wants_reset: bool,
    /// The last that an `op` projector on this line got is the end of a line.
    line_is_ended: bool,
}

impl Scheduler {
    pub fn new(port: Port) -> Self {
        Self {
            line_is_ended: !port.others_can_open,
            port,
            units: Vec::new(),
            jobs: Vec::new(),
            finished: Vec::new(),
            is_chain: false,
            is_sharing: false,
            breaks: Breaks::default(),
            turns: Turns::default(),
            unsettled: Unsettled::default(),
            frames: Decoder::new(),
            burst: None,
            wants_reset: false,
        }
    }

    pub fn admit(&mut self, ticket: Ticket, mut route: Route, request: OwnedRequest) {
        let (recipient, baud) = (route.recipient, route.baud.filter(|_| !self.port.is_tcp));
        let known = self.units.iter().position(|it| (it.recipient, it.baud) == (recipient, baud));
        let unit = known.unwrap_or_else(|| {
            self.units.push(Unit::new(recipient, baud, self.port.now()));
            self.units.len() - 1
        });
        route.send_by = route.send_by.and_then(|deadline| self.port.in_own_time(deadline));
        self.jobs.push(Job::new(ticket, route, request, unit));
    }

    pub fn has(&self, ticket: Ticket) -> bool {
        self.jobs.iter().any(|job| job.ticket == ticket) || self.unsettled.has(ticket)
    }

    /// Drops a call whose caller has gone.
    pub fn abandon(&mut self, ticket: Ticket) {
        self.jobs.retain(|job| job.ticket != ticket);
    }

    pub fn is_idle(&self) -> bool {
        self.jobs.is_empty() && self.unsettled.is_empty()
    }

    pub fn lend_port(&mut self) -> &mut Port {
        self.line_is_ended = false;
        self.breaks.opened(self.port.now(), true);
        &mut self.port
    }

    pub fn close(&mut self) {
        self.port.close();
        self.breaks.closed(self.port.now());
        self.line_is_ended &= !self.port.others_can_open;
    }

    /// Sends a request or listens. If there is nothing to do but wait, it returns for how long.
    pub fn step(&mut self) -> Option<Duration> {
        let mut now = self.port.now();
        while let Some(at) = self.jobs.iter().position(|job| job.has_expired(now)) {
            let error = self.jobs[at].link_error.take();
            self.end(at, Some(error.unwrap_or_else(|| io::Error::other(Expired))));
        }
        if self.is_listening() && self.next(now, None).is_some() {
            // What has come already must not pass for the next request's answer.
            self.drain();
            self.advance();
            now = self.port.now();
        }
        self.settle(now);
        if !self.finished.is_empty() {
            return None;
        }

        let wire_is_free = self.wire_is_free(now);
        if wire_is_free {
            self.give_way();
        }
        let in_break = self.take_break(now, wire_is_free);
        match self.next(now, in_break) {
            Some((at, Duration::ZERO)) if wire_is_free => self.send(at),
            _ if self.is_listening() => return self.listen(in_break.is_some()),
            next => return next.map(|(_, pause)| pause.min(LONG_STEP)),
        }
        None
    }

    fn is_listening(&self) -> bool {
        self.jobs.iter().any(|job| job.listening().is_some())
    }

    fn wire_is_free(&self, now: Instant) -> bool {
        self.jobs.iter().filter_map(Job::listening).all(|listening| {
            let holds = |burst: Burst| burst.holds_the_line(now, listening.is_acknowledged);
            now >= listening.end_of_turn && !self.burst.is_some_and(holds)
        })
    }

    /// Lets go of a shared port if it is time to, and returns how long reads must wait.
    fn take_break(&mut self, now: Instant, wire_is_free: bool) -> Option<Duration> {
        let left = self.is_sharing.then(|| self.breaks.due(now))??;
        let needs_the_port = |job: &Job| {
            // A server passes an answer on to whoever is connected by then. A projector's own port does not.
            let is_alone_on_tcp = self.port.is_tcp
                && !self.is_chain
                && matches!(job.route.recipient, Recipient::Binary(0) | Recipient::Op);
            let would_be_missed =
                self.units[job.unit].last_read == Answered::Late || is_alone_on_tcp;
            !job.is_poll() || (job.listening().is_some() && would_be_missed)
        };
        if wire_is_free && !self.breaks.is_closed() && !self.jobs.iter().any(needs_the_port) {
            self.close();
        }
        Some(left)
    }
}
