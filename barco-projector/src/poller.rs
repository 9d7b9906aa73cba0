//! Polling one projector: how, and how soon again. `watch` and the gateway differ only in how they wait.

use std::time::{Duration, Instant};

use crate::{Error, Line, Options, Power, Projector, Status, Watch};

/// However long the interval, a poll comes this soon while the lamp warms or cools.
const SOON: Duration = Duration::from_secs(1);
/// A projector that was silent for this long may have been swapped, so a detected model is detected again.
const SWAP_TIME: Duration = Duration::from_secs(30);

#[doc(hidden)]
#[derive(Debug)]
pub struct Poller {
    line: Line,
    options: Options,
    watch: Watch,
    /// `None` until its model is known.
    pub projector: Option<Projector>,
    silent_since: Option<Instant>,
    /// The interval, or longer after failures.
    pause: Duration,
}

impl Poller {
    pub fn new(line: &Line, options: &Options, watch: Watch) -> Self {
        let (line, options, pause) = (line.clone(), options.clone(), watch.interval);
        Self { line, options, watch, projector: None, silent_since: None, pause }
    }

    /// Whether it is open, and answered the last poll.
    pub fn is_in_touch(&self) -> bool {
        self.projector.is_some() && self.silent_since.is_none()
    }

    /// Opens the projector if need be, hands a newly opened one to `opened`, and reads its status.
    pub fn poll(&mut self, opened: impl FnOnce(&mut Projector)) -> Result<Status, Error> {
        let status = self.status(opened);
        if self.watch.release {
            self.line.release();
        }
        let Watch { interval, longest_backoff, .. } = self.watch;
        let backoff = self.pause.saturating_mul(2).min(longest_backoff).max(interval);
        self.pause = if status.is_ok() { interval } else { backoff };
        let now = self.options.clock.clone().unwrap_or_default().now();
        if matches!(status, Ok(_) | Err(Error::Refused(_))) {
            self.silent_since = None;
        } else if now - *self.silent_since.get_or_insert(now) > SWAP_TIME {
            self.projector.take_if(|_| self.options.model.is_none());
        }
        status
    }

    /// How long to wait before the next poll, given the power state that is shown.
    pub fn pause(&self, power: Option<Power>) -> Duration {
        let is_switching = matches!(power, Some(Power::Warming | Power::Cooling));
        if is_switching { self.pause.min(SOON) } else { self.pause }
    }

    fn status(&mut self, opened: impl FnOnce(&mut Projector)) -> Result<Status, Error> {
        if let Some(projector) = &mut self.projector {
            return projector.status();
        }
        let projector = self.projector.insert(self.line.projector(&self.options)?);
        opened(projector);
        projector.status()
    }
}
