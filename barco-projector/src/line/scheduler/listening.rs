//! Passing what arrives to every exchange that awaits an answer. Each picks out its own by the address.

use std::time::Duration;

use barco_codec::{Expect, exchange::Step};

use super::{CHUNK, LONG_STEP, SHORT_STEP, Scheduler};
use crate::line::{
    Recipient,
    job::{Job, Stage},
    unit::Answered,
    wire::Burst,
};

impl Scheduler {
    /// Listens for a moment. If the port cannot be had just now, it returns how long to wait instead.
    pub(super) fn listen(&mut self, in_break: bool) -> Option<Duration> {
        let listeners = || self.jobs.iter().filter(|job| job.listening().is_some());
        let unheard = !listeners().any(|job| self.port.hears(job.route.baud));
        let baud = listeners().next().and_then(|job| job.route.baud);
        if unheard && ((in_break && self.breaks.is_closed()) || self.open(baud, false).is_err()) {
            self.advance();
            return Some(SHORT_STEP);
        }

        let is_crowded = self.is_chain || self.is_sharing || self.jobs.len() > 1;
        let (now, step) = (self.port.now(), if is_crowded { SHORT_STEP } else { LONG_STEP });
        let lefts = self.jobs.iter().filter_map(Job::listening).map(|it| it.deadline - now);
        self.read(lefts.fold(step, Duration::min));
        self.advance();
        None
    }

    /// Reads what has arrived, unless it never ends.
    pub(super) fn drain(&mut self) {
        const MOST_READS: usize = 64;
        for _ in 0..MOST_READS {
            if !self.port.is_open() || !self.read(Duration::ZERO) {
                break;
            }
        }
    }

    /// Moves on the exchanges that have been answered, or whose time is up.
    pub(super) fn advance(&mut self) {
        let now = self.port.now();
        if self.jobs.iter().filter_map(Job::listening).any(|it| now >= it.deadline) {
            // An answer that has arrived by its deadline counts, however late this thread is.
            self.drain();
        }
        self.poll_listeners();
    }

    fn poll_listeners(&mut self) {
        let now = self.port.now();
        for at in (0..self.jobs.len()).rev() {
            let job = &mut self.jobs[at];
            let (is_read, expect) = (job.is_read(), job.request.borrowed().expect);
            let Stage::Listening(listening) = &mut job.stage else { continue };
            let unit = &mut self.units[job.unit];
            let is_accepted = expect == Expect::MaybeWriteResult && unit.exchange.is_acknowledged();
            let hook = job.route.when_accepted.as_ref().filter(|_| is_accepted);
            let is_enough = hook.is_some_and(|hook| hook.0()) && now >= listening.end_of_turn;
            let then = if is_enough { listening.deadline.max(now) } else { now };
            let (step, deadline) = unit.poll(then, &mut [0; 2]);
            if let Step::Listen(_) = step {
                listening.deadline = deadline;
                continue;
            }
            let was_answered = now < listening.deadline;
            if was_answered {
                self.burst = None;
            }
            if is_read {
                unit.last_read = match (was_answered, now >= listening.end_of_turn) {
                    (false, _) => Answered::Never,
                    (true, false) => Answered::InItsTurn,
                    (true, true) => Answered::Late,
                };
            }
            unit.last_traffic = job.route.gap.map(|_| now).or(unit.last_traffic);
            match step {
                Step::Prepare => job.stage = Stage::Ready,
                _ => self.end(at, None),
            }
        }
    }

    /// Returns whether any bytes came.
    fn read(&mut self, timeout: Duration) -> bool {
        let mut chunk = [0; CHUNK];
        let bytes = match self.port.read(&mut chunk, timeout) {
            Ok([]) => return false,
            Ok(bytes) => bytes,
            Err(error) => {
                // What was answered before the link broke stands.
                self.poll_listeners();
                self.link_broke(error);
                return false;
            }
        };
        let now = self.port.now();
        for job in self.jobs.iter().filter(|job| job.listening().is_some()) {
            self.units[job.unit].receive(bytes, now);
            self.burst = Some(Burst::extended(self.burst, now, self.port.pace(job.route.baud)));
        }
        if self.is_chain || self.is_sharing {
            self.note_senders(bytes);
        }
        true
    }

    fn note_senders(&mut self, mut bytes: &[u8]) {
        while let Some(frame) = self.frames.feed(&mut bytes) {
            let Ok(frame) = frame else { continue };
            let sender = Recipient::Binary(frame.address);
            if !self.units.iter().any(|unit| unit.recipient == sender) {
                continue;
            }
            self.wants_reset = false;
            for job in &mut self.jobs {
                if let Stage::Listening(listening) = &mut job.stage {
                    if job.route.recipient == sender {
                        listening.is_acknowledged = true;
                        let answered = &mut self.unsettled.answered_turn;
                        *answered = (*answered).max(Some(listening.end_of_turn));
                    }
                    listening.others_were_heard |= job.route.recipient != sender;
                }
            }
        }
    }
}
