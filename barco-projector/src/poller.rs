//! Polling one projector: how, and how soon again. `watch` and the gateway differ only in how they wait.

use std::time::{Duration, Instant};

use barco_catalog::Model;

use crate::{
    Error, Line, Options, Power, Projector, Status, Watch, detect::ask_again, health::Health,
};

/// However long the interval, a poll comes this soon while the lamp warms or cools.
const SOON: Duration = Duration::from_secs(1);
/// A projector that was detected, and has been silent for this long, is looked for at every address and in both protocols.
const SWAP_TIME: Duration = Duration::from_secs(5);

#[doc(hidden)]
#[derive(Debug)]
pub struct Poller {
    line: Line,
    options: Options,
    watch: Watch,
    /// `None` until its model is known.
    pub projector: Option<Projector>,
    /// What it first said when it was asked for its model again.
    told: Option<Model>,
    silent_since: Option<Instant>,
    health: Health,
    /// The interval, or longer after failures.
    pause: Duration,
}

impl Poller {
    pub fn new(line: &Line, options: &Options, watch: Watch) -> Self {
        let (line, options, pause) = (line.clone(), options.clone(), watch.interval);
        Self {
            line,
            options,
            watch,
            projector: None,
            told: None,
            silent_since: None,
            health: Health::default(),
            pause,
        }
    }

    /// Whether it is open, and answered the last poll.
    pub fn is_in_touch(&self) -> bool {
        self.projector.is_some() && self.silent_since.is_none()
    }

    /// Whether its model is detected, and so is in doubt while it does not answer: the projector may be swapped.
    fn detects(&self) -> bool {
        self.options.model.or(self.line.simulated_model()).is_none()
    }

    /// Reads the status. The projector is handed to `opened` when it is new, and when it answers again.
    pub fn poll(&mut self, opened: impl FnMut(&mut Projector)) -> Result<Status, Error> {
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
            self.projector = self.projector.take().filter(|_| !self.detects());
        }
        status
    }

    /// How long to wait before the next poll, given the power state that is shown.
    pub fn pause(&self, power: Option<Power>) -> Duration {
        let is_switching = matches!(power, Some(Power::Warming | Power::Cooling));
        if is_switching { self.pause.min(SOON) } else { self.pause }
    }

    fn status(&mut self, mut opened: impl FnMut(&mut Projector)) -> Result<Status, Error> {
        // Only a cue tries again at once.
        let was_silent = self.silent_since.is_some();
        self.options.connects_once = was_silent;
        if self.detects() && !self.is_same()? {
            (self.projector, self.told) = (None, None);
        }
        let is_new = self.projector.is_none();
        let projector = match &mut self.projector {
            Some(projector) => projector,
            empty => empty.insert(self.line.projector(&self.options)?),
        };
        if is_new {
            opened(projector);
        }
        projector.channel.route.connects_once = was_silent;
        let now = self.options.clock.clone().unwrap_or_default().now();
        if is_new || was_silent {
            self.health = Health::default();
        }
        let status =
            projector.status_without_warnings().map(|it| self.health.complete(it, projector, now));
        projector.channel.route.connects_once = false;
        if was_silent && !is_new && matches!(status, Ok(_) | Err(Error::Refused(_))) {
            opened(projector);
        }
        status
    }

    /// Whether the model that was detected is still there, as far as the projector tells just now.
    fn is_same(&mut self) -> Result<bool, Error> {
        let Some(projector) = &self.projector else { return Ok(false) };
        match ask_again(projector, &self.options) {
            Ok(model) if model.family() != projector.model().family() => Ok(false),
            Ok(model) => Ok(*self.told.get_or_insert(model) == model),
            Err(Error::UnknownModel(_, name)) => Ok(name.is_none()),
            Err(error) => Err(error),
        }
    }
}
