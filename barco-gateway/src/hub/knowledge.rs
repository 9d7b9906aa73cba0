//! What is known of one projector: its latest poll, and the commands that it has accepted since.

use std::{
    collections::BTreeMap,
    sync::Arc,
    time::{Duration, Instant},
};

use barco_catalog::{
    Dialect,
    everyday::{self, Change},
};
use barco_projector::{Clock, Command, Model, Power, Status, Value, Verb, shutter_value};

use super::{
    cue::{Failure, FailureKind, LIFE},
    report::Report,
};

/// The most characters of a value that is remembered, which leaves out lists and documents.
const LONGEST_REMEMBERED: usize = 256;

pub struct Knowledge {
    pub report: Arc<Report>,
    /// The model that was given, or last detected.
    pub model: Option<Model>,
    /// The last that was told of each field, however long ago.
    pub last_told: Option<Status>,
    clock: Clock,
    /// When the latest poll began.
    polled: Option<Instant>,
    /// When its state is too old to show, unless another poll has ended.
    pub good_until: Option<Instant>,
    /// Until when it may be silent, because it has been switched on; and the last time that it was.
    strike: Option<(Instant, Option<Instant>)>,
    has_missed_a_cue: bool,
    power: Option<Accepted<bool>>,
    shutter: Option<Accepted<Value>>,
    input: Option<Accepted<Value>>,
    /// Values beyond the status that were read or written, by row.
    rows: BTreeMap<&'static str, Accepted<Value>>,
}

#[derive(Clone)]
struct Accepted<T> {
    value: T,
    at: Instant,
}

impl Knowledge {
    pub fn new(name: &str, model: Option<Model>, clock: &Clock) -> Self {
        Self {
            report: Report::new(
                name,
                Err(Failure::new(FailureKind::NotYetPolled, "no answer yet")),
            ),
            model,
            last_told: None,
            clock: clock.clone(),
            polled: None,
            good_until: None,
            strike: None,
            has_missed_a_cue: false,
            power: None,
            shutter: None,
            input: None,
            rows: BTreeMap::new(),
        }
    }

    /// How long ago the latest poll began.
    pub fn age(&self) -> Option<Duration> {
        self.polled.map(|polled| self.clock.now() - polled)
    }

    /// A row's value as it was last read or written, and how long ago that was.
    pub fn row(&self, name: &str) -> Option<(Value, Duration)> {
        self.rows.get(name).map(|row| (row.value.clone(), self.clock.now() - row.at))
    }

    /// Takes the model that is there. What another one was told is forgotten.
    pub fn note_model(&mut self, model: Model) {
        if self.model.replace(model).is_some_and(|former| former != model) {
            (self.power, self.shutter, self.input, self.strike) = (None, None, None, None);
            self.rows.clear();
        }
    }

    /// Takes the outcome of a poll that `began` then.
    pub fn note_poll(&mut self, began: Instant, mut state: Result<Status, Failure>) {
        if state.as_ref().is_err_and(|it| it.kind == FailureKind::Unanswered)
            && let Ok(mut warming) = self.report.state.clone()
            && self.note_wait()
        {
            warming.power = Some(Power::Warming);
            return self.show(Ok(warming));
        }
        (self.polled, self.has_missed_a_cue) = (Some(began), false);
        let is_running = state.as_ref().is_ok_and(|status| match status.power {
            Some(Power::Off) => self.is_warming(status.model),
            power => power != Some(Power::Cooling),
        });
        if !is_running {
            // It may have forgotten what it was told, and cannot be asked.
            self.rows.clear();
            self.shutter.take_if(|accepted| accepted.at < began);
            self.input.take_if(|accepted| accepted.at < began);
        }
        if let Ok(status) = &mut state {
            let has_switched = status.power != Some(Power::Off) || !self.is_warming(status.model);
            self.power.take_if(|accepted| accepted.at < began && has_switched);
            self.shutter.take_if(|accepted| accepted.at < began && status.shutter.is_some());
            self.input.take_if(|accepted| accepted.at < began && status.input.is_some());
        }
        self.show(state);
    }

    /// The end of the time for which its lamp may be striking, if that is still to come.
    pub fn strikes_until(&self) -> Option<Instant> {
        self.strike.map(|(until, _)| until).filter(|&until| self.clock.now() < until)
    }

    /// Notes that it has kept a request waiting until now, and returns whether its lamp explains that.
    pub fn note_wait(&mut self) -> bool {
        let until = self.strikes_until();
        until.inspect(|&until| self.strike = Some((until, Some(self.clock.now())))).is_some()
    }

    /// When a cue that was `received` then is too late. The time does not count for which the lamp kept it waiting.
    pub fn deadline(&self, received: Instant) -> Instant {
        self.strike.and_then(|(_, silent)| silent).unwrap_or(received).max(received) + LIFE
    }

    /// Makes a state that has not been polled for too long an error.
    pub fn expire(&mut self) {
        let is_old = self.good_until.is_some_and(|until| self.clock.now() > until);
        if is_old && self.report.state.is_ok() && self.strikes_until().is_none() {
            self.show(Err(Failure::new(FailureKind::Stale, "it has not been polled for too long")));
        }
    }

    /// Takes a write that has failed, though it was shown as accepted or may have been carried out.
    pub fn note_doubt(&mut self, command: &Command) {
        match Change::of(command, &command.value()) {
            Some(Change::Power(_)) => (self.power, self.strike) = (None, None),
            Some(Change::Shutter(_)) => self.shutter = None,
            Some(Change::Input(_)) => self.input = None,
            None => _ = self.rows.remove(command.entry().name),
        }
    }

    /// Takes a cue that got no answer. Two in a row count as a failed poll, as a stream of cues keeps polls waiting.
    pub fn note_silence(&mut self, failure: &Failure) {
        if std::mem::replace(&mut self.has_missed_a_cue, true) && self.report.state.is_ok() {
            self.note_poll(self.clock.now(), Err(failure.clone()));
        }
    }

    /// Takes a command that the projector has accepted, and its reply.
    pub fn note_reply(&mut self, command: &Command, reply: &Value) {
        self.has_missed_a_cue = false;
        let (model, verb) = (command.model(), command.operation().verb());
        // An `op` projector answers a write with the value that it has now.
        let is_told =
            *reply != Value::Nothing && (verb == Verb::Get || model.dialect() == Dialect::Op);
        let value = if is_told { reply.clone() } else { command.value() };
        if !verb.is_read() {
            // Flags repeat other rows.
            self.rows.retain(|_, row| !matches!(row.value, Value::Flags(_)));
        }
        let at = self.clock.now();
        match Change::of(command, &value) {
            Some(Change::Power(on)) => {
                let is_lit = self.report.state.as_ref().is_ok_and(|it| it.power == Some(Power::On));
                let strike = (on && !is_lit).then(|| (at + Model::LONGEST_STRIKE.into(), None));
                self.strike = self.strike.filter(|&(until, _)| on && at < until).or(strike);
                self.power = Some(Accepted { value: on, at });
            }
            Some(Change::Shutter(to)) => {
                self.shutter = Some(Accepted { value: shutter_value(to), at })
            }
            Some(Change::Input(input)) => {
                self.input = Some(Accepted { value: everyday::input_value(model, input), at });
            }
            None => {}
        }
        if matches!(verb, Verb::Get | Verb::Set)
            && command.arguments().words().is_empty()
            && value.to_string().len() <= LONGEST_REMEMBERED
        {
            self.rows.insert(command.entry().name, Accepted { value, at });
        }
        self.show(self.report.state.clone());
    }

    /// Most models say "off" until their lamp is lit. For that long after `power on`, it is taken for warming.
    fn is_warming(&self, model: Model) -> bool {
        let longest = model.warm_up().into();
        self.power
            .as_ref()
            .is_some_and(|accepted| accepted.value && self.clock.now() - accepted.at < longest)
    }

    /// Makes `state`, with what was accepted since, the one to report.
    fn show(&mut self, mut state: Result<Status, Failure>) {
        if let Ok(status) = &mut state {
            let tells_cooling = status.model.tells_cooling();
            status.power = match (self.power.as_ref().map(|it| it.value), status.power) {
                (Some(true), Some(Power::Off | Power::Cooling)) => Some(Power::Warming),
                (Some(false), Some(Power::On | Power::Warming)) if tells_cooling => {
                    Some(Power::Cooling)
                }
                (Some(false), Some(Power::On | Power::Warming)) => Some(Power::Off),
                (_, power) => power,
            };
            status.shutter = self.shutter.clone().map(|it| it.value).or(status.shutter.take());
            status.input = self.input.clone().map(|it| it.value).or(status.input.take());
        }
        if state != self.report.state {
            state.iter().for_each(|status| self.remember(status.clone()));
            self.report = Report::new(&self.report.name, state);
        }
    }

    fn remember(&mut self, mut status: Status) {
        if let Some(last) = self.last_told.take().filter(|last| last.model == status.model) {
            status.serial_number = status.serial_number.or(last.serial_number);
            status.shutter = status.shutter.or(last.shutter);
            status.input = status.input.or(last.input);
            if status.lamp_hours.is_empty() {
                status.lamp_hours = last.lamp_hours;
            }
        }
        self.last_told = Some(status);
    }
}
