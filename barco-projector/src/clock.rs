//! The time that deadlines are judged by.

use std::{
    sync::{
        Arc,
        atomic::{AtomicU64, Ordering::SeqCst},
    },
    time::{Duration, Instant},
};

/// Time that goes on while the machine is suspended, and that a test can turn forward. It is shared with `barco-gateway`, and is no stable
/// interface.
///
/// A line takes it from the [`Options`](crate::Options) that it is made with, as a group's lines do from their members'.
/// `send_by` and the line's time-outs then run on it. Only connecting and a write that stalls are left to the system.
///
/// ```
/// use barco_projector::{Clock, Error, Model, Options, Projector};
/// use std::time::Duration;
///
/// let (clock, mut options) = (Clock::turnable(), Options::new().model(Model::Rlm));
/// options.clock = Some(clock.clone());
/// let mut projector = Projector::open_with("192.0.2.10", &options)?;
/// projector.send_by_clock(Some(clock.now() + Duration::from_secs(60)));
/// clock.turn(Duration::from_secs(61));
/// assert!(matches!(projector.close_shutter(), Err(Error::TooLate(_))));
/// # Ok::<(), Error>(())
/// ```
#[doc(hidden)]
#[derive(Clone, Debug, Default)]
pub struct Clock {
    /// How far it has been turned. The default clock cannot be.
    nanos_ahead: Option<Arc<AtomicU64>>,
}

impl Clock {
    /// A clock that can be turned, together with its clones.
    pub fn turnable() -> Self {
        Self { nanos_ahead: Some(Arc::default()) }
    }

    /// The time. Compare it only with other readings of this clock, so not by `Instant::elapsed`.
    pub fn now(&self) -> Instant {
        let ahead = self.nanos_ahead.as_ref().map_or(0, |ahead| ahead.load(SeqCst));
        through_suspends() + Duration::from_nanos(ahead)
    }

    /// Turns it forward. It panics unless the clock is [`turnable`](Self::turnable).
    pub fn turn(&self, by: Duration) {
        let ahead = self.nanos_ahead.as_ref().expect("the clock is turnable");
        ahead.fetch_add(by.as_nanos() as u64, SeqCst);
    }

    /// How much of `wait` to sleep before reading the clock again: all of it, or 10 ms at most if it may be turned.
    pub fn nap(&self, wait: Duration) -> Duration {
        if self.nanos_ahead.is_some() { wait.min(Duration::from_millis(10)) } else { wait }
    }
}

#[cfg(any(target_os = "linux", target_os = "macos"))]
fn through_suspends() -> Instant {
    use rustix::time::{ClockId, clock_gettime};

    fn uptime() -> Duration {
        #[cfg(target_os = "linux")]
        let time = clock_gettime(ClockId::Boottime);
        #[cfg(target_os = "macos")]
        let time = clock_gettime(ClockId::Monotonic);
        time.try_into().unwrap_or_default()
    }

    static START: std::sync::LazyLock<(Duration, Instant)> =
        std::sync::LazyLock::new(|| (uptime(), Instant::now()));
    let (then, start) = *START;
    start + uptime().saturating_sub(then)
}

/// On Windows, `Instant` counts them.
#[cfg(not(any(target_os = "linux", target_os = "macos")))]
fn through_suspends() -> Instant {
    Instant::now()
}
