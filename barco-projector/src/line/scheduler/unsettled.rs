//! A write is not reported as failed while the system may still deliver it.
//!
//! Only dropping the connection discards what it has not delivered, and that would cut off the neighbours that are still
//! listened for. So the report waits for them. An answer to any request that was sent later shows that the write has left.

use std::{
    io::ErrorKind,
    time::{Duration, Instant},
};

use super::Scheduler;
use crate::line::{
    job::{Job, Ticket},
    request::Outcome,
};

const LONGEST_WAIT: Duration = Duration::from_secs(3);

#[derive(Default)]
pub(super) struct Unsettled {
    /// Each with the end of its turn, which tells the order of sending.
    writes: Vec<(Ticket, Outcome, Instant)>,
    give_up_at: Option<Instant>,
    /// The end of the latest turn that got an answer.
    pub answered_turn: Option<Instant>,
}

impl Unsettled {
    pub fn is_empty(&self) -> bool {
        self.writes.is_empty()
    }

    pub fn has(&self, ticket: Ticket) -> bool {
        self.writes.iter().any(|write| write.0 == ticket)
    }
}

impl Scheduler {
    /// Reports the `outcome` of a write that got no answer in the turn that ended then, once that is safe.
    pub(super) fn report_when_settled(&mut self, ticket: Ticket, outcome: Outcome, turn: Instant) {
        let now = self.port.now();
        let last = self.jobs.iter().filter_map(Job::listening).map(|it| it.deadline).max();
        self.unsettled.give_up_at.get_or_insert(last.unwrap_or(now).min(now + LONGEST_WAIT));
        self.unsettled.writes.push((ticket, outcome, turn));
    }

    pub(super) fn settle(&mut self, now: Instant) {
        let Unsettled { writes, give_up_at: Some(give_up_at), answered_turn } = &self.unsettled
        else {
            return;
        };
        if self.port.is_open() && writes.iter().any(|write| Some(write.2) > *answered_turn) {
            if self.is_listening() && (now < *give_up_at || !self.wire_is_free(now)) {
                return;
            }
            self.drop_link(ErrorKind::ConnectionAborted.into(), false);
        }
        self.unsettled.give_up_at = None;
        self.finished.extend(self.unsettled.writes.drain(..).map(|write| (write.0, write.1)));
    }
}
