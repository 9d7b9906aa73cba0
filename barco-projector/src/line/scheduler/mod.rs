//! Decides whose turn it is. It runs on one thread at a time, a short step at a time.

mod ending;
mod listening;
mod priority;
mod sending;
#[cfg(test)]
mod tests;

use std::{io, time::Duration};

use barco_codec::{Decoder, Growing, Millis};

use super::{
    Call, Expired, Port,
    call::Outcome,
    job::{Job, Ticket},
    release::Breaks,
    unit::{Answered, Unit},
    wire::Burst,
};

/// Bytes moved at a time.
const CHUNK: usize = 1024;
/// How long a step may block where another projector's call could be waiting for it.
const SHORT_STEP: Millis = Millis(10);
/// The same where no other projector is known. It is less than a turn.
const LONG_STEP: Millis = Millis(100);

pub(super) struct Scheduler {
    port: Port,
    units: Vec<Unit>,
    jobs: Vec<Job>,
    pub finished: Vec<(Ticket, Outcome)>,
    /// Projectors are known at several addresses.
    pub is_chain: bool,
    pub is_sharing: bool,
    breaks: Breaks,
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
            line_is_ended: !port.is_public,
            port,
            units: Vec::new(),
            jobs: Vec::new(),
            finished: Vec::new(),
            is_chain: false,
            is_sharing: false,
            breaks: Breaks::default(),
            frames: Decoder::new(),
            burst: None,
            wants_reset: false,
        }
    }

    pub fn admit(&mut self, ticket: Ticket, call: Call) {
        let (address, baud) = (call.route.address, call.route.baud.filter(|_| !self.port.is_tcp));
        let known = self.units.iter().position(|unit| (unit.address, unit.baud) == (address, baud));
        let unit = known.unwrap_or_else(|| {
            self.units.push(Unit::new(address, baud));
            self.units.len() - 1
        });
        self.jobs.push(Job::new(ticket, call, unit));
    }

    pub fn has(&self, ticket: Ticket) -> bool {
        self.jobs.iter().any(|job| job.ticket == ticket)
    }

    /// Drops a call whose caller has gone.
    pub fn abandon(&mut self, ticket: Ticket) {
        self.jobs.retain(|job| job.ticket != ticket);
    }

    pub fn is_idle(&self) -> bool {
        self.jobs.is_empty()
    }

    pub fn lend_port(&mut self) -> &mut Port {
        self.line_is_ended = false;
        self.breaks.opened(true);
        &mut self.port
    }

    pub fn close(&mut self) {
        self.port.close();
        self.breaks.closed();
        self.line_is_ended &= !self.port.is_public;
    }

    /// Sends a request or listens. If there is nothing to do but wait, it returns for how long.
    pub fn step(&mut self) -> Option<Duration> {
        while let Some(at) = self.jobs.iter().position(Job::has_expired) {
            let error = self.jobs[at].link_error.take();
            self.end(at, Some(error.unwrap_or_else(|| io::Error::other(Expired))));
        }
        if self.is_listening() && self.next(None).is_some() {
            // What has come already must not pass for the next request's answer.
            self.drain();
            self.advance();
        }
        if !self.finished.is_empty() {
            return None;
        }

        let wire_is_free = self.wire_is_free();
        if wire_is_free {
            self.give_way();
        }
        let in_break = self.take_break(wire_is_free);
        match self.next(in_break) {
            Some((at, Duration::ZERO)) if wire_is_free => self.send(at),
            _ if self.is_listening() => return self.listen(in_break.is_some()),
            next => return next.map(|(_, pause)| pause.min(LONG_STEP.into())),
        }
        None
    }

    fn is_listening(&self) -> bool {
        self.jobs.iter().any(|job| job.listening().is_some())
    }

    fn wire_is_free(&mut self) -> bool {
        if !self.is_listening() {
            return true;
        }
        let now = self.port.now();
        self.jobs.iter().filter_map(Job::listening).all(|listening| {
            let holds = |burst: Burst| burst.holds_the_line(now, listening.is_acknowledged);
            listening.turn.is_over(now) && !self.burst.is_some_and(holds)
        })
    }

    /// Lets go of a shared port if it is time to, and returns how long reads must wait.
    fn take_break(&mut self, wire_is_free: bool) -> Option<Duration> {
        let left = self.is_sharing.then(|| self.breaks.due())??;
        let needs_the_port = |job: &Job| {
            // A server passes an answer on to whoever is connected by then. A projector's own port does not.
            let is_alone_on_tcp =
                self.port.is_tcp && !self.is_chain && job.call.route.address.is_none_or(|a| a == 0);
            let would_be_missed =
                self.units[job.unit].last_read == Answered::Late || is_alone_on_tcp;
            !job.call.is_read() || (job.listening().is_some() && would_be_missed)
        };
        if wire_is_free && !self.breaks.is_closed() && !self.jobs.iter().any(needs_the_port) {
            self.close();
        }
        Some(left)
    }
}
