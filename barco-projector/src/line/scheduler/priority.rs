//! Cues come before polls, and polls get their share.

use std::time::{Duration, Instant};

use barco_codec::Millis;

use super::Scheduler;
use crate::line::{
    job::{Job, Stage, Ticket},
    unit::Answered,
};

/// How long the line is kept free after a cue's request, for the caller to hand in the next.
const NEXT_REQUEST: Duration = Duration::from_millis(20);
/// A stream of cues lets one poll's read through when it has had the line for this long.
const SHARE: Duration = Duration::from_millis(100);

/// Who has had the line lately.
#[derive(Default)]
pub(super) struct Turns {
    /// When the first cue since the last poll was sent.
    cues_since: Option<Instant>,
    last_poll_seemed_dead: bool,
    kept_free: Option<(Instant, KeptFor)>,
}

#[derive(Clone, Copy)]
enum KeptFor {
    /// After a write, for anything but the polls that were waiting, of which this is the last.
    AllButPolls(Ticket),
    /// After a cue's read, for the write of this unit that depends on it.
    Unit(usize),
}

#[derive(PartialEq, Eq, PartialOrd, Ord)]
enum Rank {
    Cue,
    OverduePoll,
    /// A cue to a projector that has had one while the overdue poll waited.
    FurtherCue,
    Poll,
}

impl Scheduler {
    /// The job to send next, and how long it must still wait.
    pub(super) fn next(
        &self,
        now: Instant,
        in_break: Option<Duration>,
    ) -> Option<(usize, Duration)> {
        let is_waiting = |job: &Job| {
            let same_address = |other: &Job| other.route.recipient == job.route.recipient;
            job.listening().is_none()
                && (job.has_begun()
                    || !self.jobs.iter().any(|it| it.has_begun() && same_address(it)))
        };
        let is_over = |since: &Instant| now - *since >= SHARE;
        let overdue_since =
            |job: &Job| self.turns.cues_since.filter(is_over).and(job.passed_at).filter(is_over);
        let overdue =
            self.jobs.iter().filter_map(overdue_since).filter(|_| in_break.is_none()).min();
        let waiting = self.jobs.iter().enumerate().filter(|(_, job)| is_waiting(job));
        let ranked = waiting.map(|(at, job)| {
            let (unit, is_poll) = (&self.units[job.unit], job.is_poll());
            let rank = match is_poll {
                true if overdue_since(job).is_some() => Rank::OverduePoll,
                true => Rank::Poll,
                false if overdue.is_some() && unit.last_cue >= overdue => Rank::FurtherCue,
                false => Rank::Cue,
            };
            let kept_free = self.turns.kept_free.filter(|&(_, kept_for)| match kept_for {
                KeptFor::AllButPolls(last) => rank == Rank::Poll && job.ticket <= last,
                KeptFor::Unit(unit) => is_poll || job.unit != unit,
            });
            let pause = (job.pause(now, unit.last_traffic))
                .max(kept_free.map_or(Duration::ZERO, |(until, _)| until - now))
                .max(in_break.filter(|_| is_poll).unwrap_or_default());
            // Of the cues for a group, those to projectors that seem dead go last. Polls of the two kinds take turns.
            let seems_dead = !unit.session_is_in_step();
            let goes_last =
                if is_poll { seems_dead == self.turns.last_poll_seemed_dead } else { seems_dead };
            (pause, rank, goes_last, job.ticket, at)
        });
        ranked.min().map(|(pause, .., at)| (at, pause))
    }

    /// The job `at` is about to be sent.
    pub(super) fn note_turn(&mut self, at: usize, now: Instant) {
        let job = &mut self.jobs[at];
        let unit = &mut self.units[job.unit];
        self.turns.kept_free = None;
        if job.is_poll() {
            (job.passed_at, self.turns.cues_since) = (None, None);
            self.turns.last_poll_seemed_dead = !unit.session_is_in_step();
            return;
        }
        unit.last_cue = Some(now);
        self.turns.cues_since.get_or_insert(now);
        for poll in self.jobs.iter_mut().filter(|job| job.is_poll() && job.listening().is_none()) {
            poll.passed_at.get_or_insert(now);
        }
    }

    /// Keeps the line free for what may follow `job`, which has just ended.
    pub(super) fn expect_more(&mut self, job: &Job, now: Instant) {
        if job.listening().is_some_and(|it| now < it.end_of_turn) && !job.is_poll() {
            let last = self.jobs.last().map_or(0, |job| job.ticket);
            let kept_for =
                if job.is_read() { KeptFor::Unit(job.unit) } else { KeptFor::AllButPolls(last) };
            self.turns.kept_free = Some((now + NEXT_REQUEST, kept_for));
        }
    }

    /// Takes back a poll's read that has had its turn, if a cue waits for the same projector and that is not known to be
    /// slow. The cue gets back in step first, as after a time-out, and the read is sent again behind it.
    pub(super) fn give_way(&mut self) {
        for at in 0..self.jobs.len() {
            let (job, unit) = (&self.jobs[at], &mut self.units[self.jobs[at].unit]);
            let is_its_cue = |other: &Job| other.unit == job.unit && !other.is_poll();
            if job.has_begun()
                && !job.has_given_way
                && matches!(unit.last_read, Answered::InItsTurn | Answered::Never)
                && job.is_poll()
                && job.request.borrowed().patience == Millis(0)
                && self.jobs.iter().any(is_its_cue)
            {
                (self.jobs[at].stage, self.jobs[at].has_given_way) = (Stage::Queued, true);
            }
        }
    }
}
