//! Where a line's time comes from. Nothing else in a line reads a clock.

use std::time::{Duration, Instant};

use barco_codec::Millis;

use super::port::AnyLink;
use crate::Clock;

pub(super) enum Time {
    Clock(Clock),
    /// A link of the user's own brings its clock, which need not run as the system's does.
    Link {
        now: Instant,
        reading: Millis,
    },
}

impl Time {
    pub fn of_link(link: &mut AnyLink) -> Self {
        Self::Link { now: Instant::now(), reading: link.now() }
    }

    pub fn now(&mut self, link: &mut AnyLink) -> Instant {
        match self {
            Self::Clock(clock) => clock.now(),
            Self::Link { now, reading } => {
                let earlier = std::mem::replace(reading, link.now());
                *now += reading.since(earlier).into();
                *now
            }
        }
    }

    /// A caller's `deadline` in the line's time, unless it is too far off to tell.
    pub fn adopt(&mut self, link: &mut AnyLink, deadline: Instant) -> Option<Instant> {
        match self {
            Self::Clock(_) => Some(deadline),
            Self::Link { .. } => self.now(link).checked_add(deadline - Clock::default().now()),
        }
    }

    /// How much of `wait` may be spent blocked.
    pub fn nap(&self, wait: Duration) -> Duration {
        if let Self::Clock(clock) = self { clock.nap(wait) } else { wait }
    }

    /// Has `sleep` spend up to `wait`. That counts even on a link whose clock runs only while it is read.
    pub fn rest(&mut self, link: &mut AnyLink, wait: Duration, sleep: impl FnOnce(Duration)) {
        let (before, started) = (self.now(link), Instant::now());
        sleep(self.nap(wait));
        let after = self.now(link);
        if let Self::Link { now, .. } = self {
            *now = after.max(before + started.elapsed());
        }
    }
}

/// A wait that is renewed again and again, up to a limit.
#[derive(Default)]
pub(super) struct Delay {
    since: Option<Instant>,
    until: Option<Instant>,
}

impl Delay {
    /// Goes on for the `pause` that suits the time waited so far, and returns true, unless that has reached `limit`.
    pub fn renew(
        &mut self,
        now: Instant,
        limit: Duration,
        pause: fn(Duration) -> Duration,
    ) -> bool {
        let waited = now - *self.since.get_or_insert(now);
        if waited < limit {
            self.until = Some(now + pause(waited));
        }
        waited < limit
    }

    pub fn left(&self, now: Instant) -> Duration {
        self.until.map_or(Duration::ZERO, |until| until - now)
    }
}
