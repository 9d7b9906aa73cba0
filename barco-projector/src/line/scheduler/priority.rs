//! Commands come before polls.

use std::time::{Duration, Instant};

use barco_codec::Millis;

use super::Scheduler;
use crate::line::{
    job::{Job, Stage},
    unit::Answered,
};

/// How long past its turn a prompt projector's answer to a read may keep a write from it.
const OVERDUE: Duration = Duration::from_millis(800);
/// How long waiting reads leave the line free after a write, for the caller to hand in the next.
const NEXT_WRITE: Duration = Duration::from_millis(20);
/// A read does that for no longer than this, so that a stream of writes does not end the polling.
const LONGEST_DEFERRAL: Duration = Duration::from_secs(5);

impl Scheduler {
    /// The job to send next, and how long it must still wait.
    pub(super) fn next(
        &self,
        now: Instant,
        in_break: Option<Duration>,
    ) -> Option<(usize, Duration)> {
        let is_behind_another = |job: &Job| {
            let same_address = |other: &Job| other.route.recipient == job.route.recipient;
            !job.has_begun() && self.jobs.iter().any(|it| it.has_begun() && same_address(it))
        };
        let waiting = self.jobs.iter().enumerate();
        let waiting =
            waiting.filter(|(_, job)| job.listening().is_none() && !is_behind_another(job));
        let ranked = waiting.map(|(at, job)| {
            let (unit, is_read) = (&self.units[job.unit], job.is_read());
            let in_break = in_break.filter(|_| is_read).unwrap_or_default();
            // Of the cues for a group, those to projectors that seem dead go last.
            let seems_dead = !is_read && !unit.session_is_in_step();
            (job.pause(now, unit.last_traffic).max(in_break), is_read, seems_dead, job.ticket, at)
        });
        ranked.min().map(|(pause, .., at)| (at, pause))
    }

    /// Takes back a read whose answer seems lost, if a write waits for the same projector. The write gets back in step
    /// first, as after a time-out, and the read is sent again behind it.
    pub(super) fn give_way(&mut self, now: Instant) {
        for at in 0..self.jobs.len() {
            let (job, units) = (&self.jobs[at], &mut self.units);
            let is_its_write = |other: &Job| other.unit == job.unit && !other.is_read();
            let is_quick = job.is_read() && job.request.borrowed().patience == Millis(0);
            if let Some(listening) = job.listening()
                && is_quick
                && units[job.unit].last_read == Answered::InItsTurn
                && self.jobs.iter().any(is_its_write)
                && now >= listening.end_of_turn + OVERDUE
            {
                units[job.unit].last_read = Answered::Never;
                self.jobs[at].stage = Stage::Queued;
            }
        }
    }

    /// Keeps the reads that are waiting from getting between a write and the next.
    pub(super) fn defer_reads(&mut self) {
        for job in self.jobs.iter_mut().filter(|job| job.is_read()) {
            job.deferred.renew(self.port.now(), LONGEST_DEFERRAL, |_| NEXT_WRITE);
        }
    }
}
