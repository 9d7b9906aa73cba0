//! When a line that shares its port with other programs lets go of it.

use std::time::{Duration, Instant};

/// How long it keeps the port, in turn. They differ, so that a slow answer does not fall in a break every time.
const HOLDS: [Duration; 3] =
    [Duration::from_millis(350), Duration::from_millis(150), Duration::from_millis(270)];
/// Long enough for a serial server to get ready, which takes some 0.3 s, and for the other program to try again.
const BREAK: Duration = Duration::from_millis(400);

#[derive(Default)]
pub(super) struct Breaks {
    /// When the port was first opened after its last whole break.
    held_since: Option<Instant>,
    closed_at: Option<Instant>,
    taken: usize,
}

impl Breaks {
    /// A write does not wait for a break to end, and begins a new hold, so that reads get their turns between cues.
    pub fn opened(&mut self, now: Instant, for_a_write: bool) {
        if self.closed_at.take().is_some_and(|closed| for_a_write || now - closed >= BREAK) {
            (self.held_since, self.taken) = (None, self.taken.wrapping_add(1));
        }
        self.held_since.get_or_insert(now);
    }

    pub fn closed(&mut self, now: Instant) {
        self.closed_at.get_or_insert(now);
    }

    pub fn is_closed(&self) -> bool {
        self.closed_at.is_some()
    }

    /// How long reads must still wait, if a break is due or under way.
    pub fn due(&self, now: Instant) -> Option<Duration> {
        let held = self.closed_at.unwrap_or(now) - self.held_since?;
        let left = self.closed_at.map_or(BREAK, |closed| BREAK.saturating_sub(now - closed));
        (held >= HOLDS[self.taken % HOLDS.len()] && !left.is_zero()).then_some(left)
    }
}
