//! What is known of a projector: its latest poll, and the writes that it has accepted since.

use core::time::Duration;

use barco_ascii::{
    Model, Status,
    data::ShutterPosition,
    everyday::{Change, Power},
};
use heapless::Vec;

use crate::{LIFE, Trouble, details::Details};

/// One projector, as far as it has told.
#[derive(Clone, Debug)]
pub struct Bridge {
    model: Option<Model>,
    polled: Result<Status, Trouble>,
    /// The last that was told of each field, however long ago.
    pub(crate) last_told: Status,
    power: Option<Accepted<bool>>,
    shutter: Option<Accepted<ShutterPosition>>,
    input: Option<Accepted<u8>>,
    strike: Option<Strike>,
    /// Oldest first.
    promises: Vec<Change, 8>,
    pub(crate) details: Details,
}

#[derive(Clone, Copy, Debug)]
struct Accepted<T> {
    value: T,
    at: Duration,
}

/// The time after `power on` for which a projector may be silent.
#[derive(Clone, Copy, Debug)]
struct Strike {
    until: Duration,
    /// When it last kept a request waiting.
    waited: Duration,
    /// It has not answered the latest poll.
    is_silent: bool,
}

impl Bridge {
    /// A projector that has not been polled. Its model is `None` until it has been detected.
    pub fn new(model: Option<Model>) -> Self {
        Self {
            model,
            polled: Err(Trouble::Unsent),
            last_told: Status::default(),
            power: None,
            shutter: None,
            input: None,
            strike: None,
            promises: Vec::new(),
            details: Details::default(),
        }
    }

    /// The model that was given, or last detected.
    pub fn model(&self) -> Option<Model> {
        self.model
    }

    /// Takes the model that has been detected. All that another one has told is forgotten.
    pub fn note_model(&mut self, model: Model) {
        if self.model != Some(model) {
            let polled = self.polled.and(Err(Trouble::Unsent));
            *self = Self { polled, ..Self::new(Some(model)) };
        }
    }

    /// Takes the outcome of a poll that `began` then. A write that was accepted after that still shows.
    pub fn note_poll(&mut self, poll: Result<Status, Trouble>, began: Duration, now: Duration) {
        let is_excused = poll == Err(Trouble::Silent) && self.polled.is_ok() && self.note_wait(now);
        self.strike.iter_mut().for_each(|strike| strike.is_silent = is_excused);
        if is_excused {
            return;
        }
        // Most models say "off" until their lamp is lit.
        let warm_up = self.model.map(|model| model.warm_up().into()).unwrap_or_default();
        let power = poll.ok().and_then(|status| status.state.ok()).map(|state| state.power);
        let is_warming = power == Some(Power::Off)
            && self.power.is_some_and(|it| it.value && now.saturating_sub(it.at) < warm_up);
        let is_dark = matches!(power, Some(Power::Off | Power::Cooling)) && !is_warming;
        // Then it may have forgotten what it was told and cannot be asked for.
        let forgets = poll.is_err() || is_dark;
        let status = poll.unwrap_or_default();
        self.power.take_if(|it| it.at < began && poll.is_ok() && !is_warming);
        self.shutter.take_if(|it| it.at < began && (forgets || status.shutter.is_ok()));
        self.input.take_if(|it| it.at < began && (forgets || status.input.is_ok()));
        if let Some(model) = self.model.filter(|_| forgets) {
            self.details.forget_writes(model, began);
        }
        self.polled = poll;
        self.remember();
    }

    /// Takes the outcome of a write. One that was accepted shows until a later poll tells otherwise.
    pub fn note_write(&mut self, change: Change, outcome: Result<(), Trouble>, now: Duration) {
        let at = match (outcome, change) {
            (Ok(()), _) => Some(now),
            // The refusal of `power on` may follow its ACK.
            (Err(Trouble::Silent), _) | (Err(Trouble::Refused), Change::Power(true)) => None,
            (Err(_), _) => return,
        };
        match change {
            Change::Power(value) => {
                let shown = self.power_shown();
                // An earlier write that no poll has seen yet still counts, so off and then on is warming.
                if let (Ok(Status { state: Ok(state), .. }), Some(shown)) =
                    (&mut self.polled, shown.filter(|_| at.is_some()))
                {
                    state.power = shown;
                }
                let is_lit = shown == Some(Power::On);
                let until = now.saturating_add(Model::LONGEST_STRIKE.into());
                let new = Strike { until, waited: Duration::ZERO, is_silent: false };
                let strike = self.strike.filter(|it| now < it.until).or((!is_lit).then_some(new));
                self.strike = strike.filter(|_| value && outcome.is_ok());
                self.power = at.map(|at| Accepted { value, at });
            }
            Change::Shutter(value) => self.shutter = at.map(|at| Accepted { value, at }),
            Change::Input(value) => self.input = at.map(|at| Accepted { value, at }),
            _ => self.details.note_write(change, at),
        }
        self.remember();
    }

    /// Shows controllers a write that was answered `OK` before the projector had answered it. They ask straight after an `OK`.
    pub fn promise(&mut self, change: Change) {
        if self.promises.is_full() {
            self.promises.remove(0);
        }
        let _ = self.promises.push(change);
    }

    /// Ends the promise of a write whose outcome is known, if there is one.
    pub fn settle(&mut self, change: Change) {
        if let Some(at) = self.promises.iter().position(|promised| *promised == change) {
            self.promises.remove(at);
        }
    }

    /// The newest promise that `pick` takes.
    pub(crate) fn promised<T>(&self, pick: impl Fn(Change) -> Option<T>) -> Option<T> {
        self.promises.iter().rev().find_map(|&change| pick(change))
    }

    /// The latest poll, with the writes that were accepted since.
    pub fn status(&self) -> Result<Status, Trouble> {
        let mut status = self.polled?;
        if let Ok(state) = &mut status.state {
            let tells_cooling = self.model.is_some_and(Model::tells_cooling);
            state.power = match (self.power.map(|it| it.value), state.power) {
                _ if self.strike.is_some_and(|strike| strike.is_silent) => Power::Warming,
                (Some(true), Power::Off | Power::Cooling) => Power::Warming,
                (Some(false), Power::On | Power::Warming) if tells_cooling => Power::Cooling,
                (Some(false), Power::On | Power::Warming) => Power::Off,
                (_, power) => power,
            };
        }
        status.shutter = self.shutter.map_or(status.shutter, |it| Ok(it.value));
        status.input = self.input.map_or(status.input, |it| Ok(it.value));
        Ok(status)
    }

    pub(crate) fn power_shown(&self) -> Option<Power> {
        Some(self.status().ok()?.state.ok()?.power)
    }

    /// Whether a projector of a known model has answered the latest poll, even if that made no sense.
    pub fn is_reachable(&self) -> bool {
        self.model.is_some() && !matches!(self.polled, Err(Trouble::Unsent | Trouble::Silent))
    }

    /// The end of the time for which its lamp may be striking, if that is still to come. It may be silent until then.
    pub fn strikes_until(&self, now: Duration) -> Option<Duration> {
        self.strike.map(|strike| strike.until).filter(|&until| now < until)
    }

    /// Notes that it has kept a request waiting until `now`, and returns whether its lamp explains that.
    pub fn note_wait(&mut self, now: Duration) -> bool {
        let strike = self.strike.as_mut().filter(|strike| now < strike.until);
        strike.map(|strike| strike.waited = now).is_some()
    }

    /// When a write that was `received` then is too late. The time does not count for which the lamp kept it waiting.
    pub fn deadline(&self, received: Duration) -> Duration {
        self.strike.map_or(received, |strike| strike.waited.max(received)).saturating_add(LIFE)
    }

    fn remember(&mut self) {
        let (Ok(status), last) = (self.status(), &mut self.last_told) else { return };
        (last.shutter, last.input) = (status.shutter.or(last.shutter), status.input.or(last.input));
        if let [Ok(_), _] = status.lamp_hours {
            last.lamp_hours = status.lamp_hours;
        }
    }
}
