//! The time that deadlines are judged by.

use std::{
    sync::{
        Arc,
        atomic::{AtomicU64, Ordering::SeqCst},
    },
    time::{Duration, Instant},
};

/// The system's monotonic time, which a test can turn forward. It is shared with `barco-gateway`, and is no stable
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
/// projector.send_by(Some(clock.now() + Duration::from_secs(60)));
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
        Instant::now() + Duration::from_nanos(ahead)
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
