//! A call, while the scheduler has it.

use std::{
    io,
    time::{Duration, Instant},
};

use super::{
    request::{OwnedRequest, Route},
    time::Delay,
};

/// How far a link's clock may lag, which must not shorten a gap.
const TICK: Duration = Duration::from_millis(1);

/// Numbers the calls on a line, in the order that they came.
pub(super) type Ticket = u64;

pub(super) struct Job {
    pub ticket: Ticket,
    /// Its `send_by` is in the line's time.
    pub route: Route,
    pub request: OwnedRequest,
    /// Its place in the scheduler's units.
    pub unit: usize,
    pub stage: Stage,
    /// Its unit owed no answer when it began.
    pub began_in_step: bool,
    /// Its wait for a port that is in use.
    pub blocked: Delay,
    /// When it first had to wait for a cue.
    pub passed_at: Option<Instant>,
    /// Its request has left, and may have arrived.
    pub was_sent: bool,
    /// It has been taken back for a cue once.
    pub has_given_way: bool,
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
    pub end_of_turn: Instant,
    pub deadline: Instant,
    /// A sound frame has come from its address.
    pub is_acknowledged: bool,
    /// One has come from another projector that was called, so the line itself works.
    pub others_were_heard: bool,
}

impl Job {
    pub fn new(ticket: Ticket, route: Route, request: OwnedRequest, unit: usize) -> Self {
        Self {
            ticket,
            route,
            request,
            unit,
            stage: Stage::Queued,
            began_in_step: false,
            blocked: Delay::default(),
            passed_at: None,
            was_sent: false,
            has_given_way: false,
            link_error: None,
        }
    }

    pub fn is_read(&self) -> bool {
        self.request.is_read(self.route.recipient)
    }

    /// Whether it is a read that no cue waits for.
    pub fn is_poll(&self) -> bool {
        !self.route.is_cue && self.is_read()
    }

    pub fn has_begun(&self) -> bool {
        !matches!(self.stage, Stage::Queued)
    }

    pub fn listening(&self) -> Option<Listening> {
        if let Stage::Listening(listening) = self.stage { Some(listening) } else { None }
    }

    /// Whether it is too late to send it.
    pub fn has_expired(&self, now: Instant) -> bool {
        self.listening().is_none() && self.route.send_by.is_some_and(|by| now >= by)
    }

    /// How long it must wait for the port, and for its projector's gap after the traffic at `last_traffic`.
    pub fn pause(&self, now: Instant, last_traffic: Option<Instant>) -> Duration {
        let gap = self
            .route
            .gap
            .filter(|gap| !gap.is_zero())
            .zip(last_traffic)
            .map(|(gap, last)| gap.saturating_add(TICK).saturating_sub(now - last));
        gap.unwrap_or_default().max(self.blocked.left(now))
    }
}
