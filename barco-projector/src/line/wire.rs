//! When the next request may go out, without its answer running into another.

use barco_codec::{Millis, Pace};

/// How long a projector has the line to itself, once its request has arrived.
pub(super) const TURN: Millis = Millis(170);
/// A longer pause than this ends an answer. USB adapters gather bytes for 16 ms.
const PAUSE: Millis = Millis(30);
/// How long an answer that was acknowledged may keep the line by going on. Other bytes get one turn, as they may be noise.
const LONGEST_ANSWER: Millis = Millis(10_000);

/// A stretch of time on a clock that wraps.
#[derive(Clone, Copy)]
pub(super) struct Span {
    start: Millis,
    length: Millis,
}

impl Span {
    pub fn new(start: Millis, length: Millis) -> Self {
        Self { start, length }
    }

    /// The turn that follows `count` bytes, sent just `now`.
    pub fn turn(now: Millis, pace: Pace, count: usize) -> Self {
        Self::new(now, Millis(TURN.0.saturating_add(pace.time_for(count + 1).0)))
    }

    pub fn longer(self, by: Millis) -> Self {
        Self::new(self.start, Millis(self.length.0.saturating_add(by.0)))
    }

    pub fn left(self, now: Millis) -> Millis {
        Millis(self.length.0.saturating_sub(now.since(self.start).0))
    }

    pub fn is_over(self, now: Millis) -> bool {
        self.left(now) == Millis(0)
    }
}

/// Bytes that keep arriving, and have not yet made an answer.
#[derive(Clone, Copy)]
pub(super) struct Burst {
    start: Millis,
    pause: Span,
}

impl Burst {
    /// `earlier`, or a new burst, after more bytes have come.
    pub fn extended(earlier: Option<Self>, now: Millis, pace: Pace) -> Self {
        let start = earlier.filter(|burst| !burst.pause.is_over(now)).map_or(now, |b| b.start);
        Self { start, pause: Span::new(now, Millis(PAUSE.0 + pace.time_for(2).0)) }
    }

    pub fn holds_the_line(self, now: Millis, is_acknowledged: bool) -> bool {
        let longest = if is_acknowledged { LONGEST_ANSWER } else { TURN };
        !self.pause.is_over(now) && now.since(self.start) < longest
    }
}
