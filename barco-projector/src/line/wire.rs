//! When the next request may go out, without its answer running into another.

use std::time::{Duration, Instant};

use barco_codec::Pace;

/// How long a projector has the line to itself, once its request has arrived.
const TURN: Duration = Duration::from_millis(170);
/// A longer pause than this ends an answer. USB adapters gather bytes for 16 ms.
const PAUSE: Duration = Duration::from_millis(30);
/// How long an answer that was acknowledged may keep the line by going on. Other bytes get one turn, as they may be noise.
const LONGEST_ANSWER: Duration = Duration::from_secs(10);

/// The end of the turn that follows `count` bytes, sent just `now`.
pub(super) fn end_of_turn(now: Instant, pace: Pace, count: usize) -> Instant {
    now + TURN + pace.time_for(count + 1).into()
}

/// Bytes that keep arriving, and have not yet made an answer.
#[derive(Clone, Copy)]
pub(super) struct Burst {
    start: Instant,
    end: Instant,
}

impl Burst {
    /// `earlier`, or a new burst, after more bytes have come.
    pub fn extended(earlier: Option<Self>, now: Instant, pace: Pace) -> Self {
        let start = earlier.filter(|burst| now < burst.end).map_or(now, |burst| burst.start);
        Self { start, end: now + PAUSE + pace.time_for(2).into() }
    }

    pub fn holds_the_line(self, now: Instant, is_acknowledged: bool) -> bool {
        now < self.end && now - self.start < if is_acknowledged { LONGEST_ANSWER } else { TURN }
    }
}
