//! A call, while the scheduler has it.

use std::{
    io,
    time::{Duration, Instant},
};

use barco_codec::Millis;

use super::{Call, wire::Span};

/// Numbers the calls on a line, in the order that they came.
pub(super) type Ticket = u64;

pub(super) struct Job {
    pub ticket: Ticket,
    pub call: Call,
    /// Its place in the scheduler's units.
    pub unit: usize,
    pub stage: Stage,
    /// Its unit owed no answer when it began.
    pub began_in_step: bool,
    /// When the port was first found in use, and when to try again.
    pub blocked: Option<(Instant, Instant)>,
    /// For a read, when it first made way for a write that might follow another, and until when it does.
    pub deferred: Option<(Instant, Instant)>,
    /// What broke the link under it, while it waits to be sent again.
    pub link_error: Option<io::Error>,
}

#[derive(Clone, Copy)]
pub(super) enum Stage {
    /// Its exchange has not begun.
    Queued,
    /// Its exchange needs another turn, after a probe or a broken link.
    Ready,
    Listening(Listening),
}

#[derive(Clone, Copy)]
pub(super) struct Listening {
    pub turn: Span,
    pub deadline: Span,
    /// A sound frame has come from its address.
    pub is_acknowledged: bool,
    /// One has come from another projector that was called, so the line itself works.
    pub others_were_heard: bool,
}

impl Job {
    pub fn new(ticket: Ticket, call: Call, unit: usize) -> Self {
        let stage = Stage::Queued;
        Self {
            ticket,
            call,
            unit,
            stage,
            began_in_step: false,
            blocked: None,
            deferred: None,
            link_error: None,
        }
    }

    pub fn has_begun(&self) -> bool {
        !matches!(self.stage, Stage::Queued)
    }

    pub fn listening(&self) -> Option<Listening> {
        if let Stage::Listening(listening) = self.stage { Some(listening) } else { None }
    }

    pub fn is_due(&self, now: Millis) -> bool {
        self.listening().is_some_and(|listening| listening.deadline.is_over(now))
    }

    /// Whether it is too late to send it.
    pub fn has_expired(&self) -> bool {
        self.listening().is_none() && self.call.route.send_by.is_some_and(|by| Instant::now() > by)
    }

    /// How long it must wait for the port, for writes, and for its projector's gap after the traffic at `last_traffic`.
    pub fn pause(&self, last_traffic: Option<Instant>) -> Duration {
        let until = |wait: Option<(Instant, Instant)>| wait.map(|(_, until)| until);
        let retry = until(self.blocked).max(until(self.deferred));
        let retry = retry.map(|retry| retry.saturating_duration_since(Instant::now()));
        let gap = self.call.route.gap.zip(last_traffic);
        retry.max(gap.map(|(gap, last)| gap.saturating_sub(last.elapsed()))).unwrap_or_default()
    }
}
