//! What is known of one projector. barco-bridge decides what shows, and this adds the words and the gateway's clock.

use std::{
    sync::Arc,
    time::{Duration, Instant},
};

use barco_bridge::{Bridge, Change, Trouble};
use barco_catalog::Dialect;
use barco_projector::{Clock, Command, Model, Status, Value};

use super::{
    cue::{Failure, FailureKind},
    news::News,
    report::Report,
};

pub struct Knowledge {
    pub report: Arc<Report>,
    pub bridge: Bridge,
    pub news: News,
    clock: Clock,
    /// Where the bridge's times count from.
    start: Instant,
    /// When the latest poll began.
    polled: Option<Instant>,
    /// When its state is too old to show, unless another poll has ended.
    pub good_until: Option<Instant>,
    has_missed_a_cue: bool,
}

impl Knowledge {
    pub fn new(name: &str, model: Option<Model>, clock: &Clock) -> Self {
        let state = Err(Failure::new(FailureKind::NotYetPolled, "no answer yet"));
        Self {
            report: Report::new(name, state),
            bridge: Bridge::new(model),
            news: News::default(),
            clock: clock.clone(),
            start: clock.now(),
            polled: None,
            good_until: None,
            has_missed_a_cue: false,
        }
    }

    /// The time, as the bridge takes it.
    pub fn now(&self) -> Duration {
        self.clock.now() - self.start
    }

    /// How long ago the latest poll began.
    pub fn age(&self) -> Option<Duration> {
        self.polled.map(|polled| self.clock.now() - polled)
    }

    /// Takes the outcome of a poll that `began` then.
    pub fn note_poll(&mut self, began: Instant, state: Result<Status, Failure>) {
        let typed = state.as_ref().map(|status| status.typed).map_err(Trouble::from);
        self.bridge.note_poll(typed, began - self.start, self.now());
        if let Ok(Status { serial_number: Some(serial_number), .. }) = &state {
            self.bridge.note_serial_number(serial_number);
        }
        self.news.note_poll(state.as_ref().map_or(None, |it| it.power), began);
        if state.is_err() && self.bridge.status().is_ok() {
            // Its lamp explains the silence.
            return self.show(self.report.state.clone());
        }
        (self.polled, self.has_missed_a_cue) = (Some(began), false);
        self.show(state);
    }

    /// The end of the time for which its lamp may be striking, if that is still to come.
    pub fn strikes_until(&self) -> Option<Instant> {
        self.bridge.strikes_until(self.now()).map(|until| self.start + until)
    }

    /// When a cue that was `received` then is too late.
    pub fn deadline(&self, received: Instant) -> Instant {
        self.start + self.bridge.deadline(received - self.start)
    }

    /// Makes a state that has not been polled for too long an error.
    pub fn expire(&mut self) {
        let is_old = self.good_until.is_some_and(|until| self.clock.now() > until);
        if is_old && self.report.state.is_ok() && self.strikes_until().is_none() {
            self.bridge.note_poll(Err(Trouble::Silent), Duration::ZERO, self.now());
            self.show(Err(Failure::new(FailureKind::Stale, "it has not been polled for too long")));
        }
    }

    /// Takes a cue that got no answer. Two in a row count as a failed poll, as a stream of cues keeps polls waiting.
    pub fn note_silence(&mut self, failure: &Failure) {
        if std::mem::replace(&mut self.has_missed_a_cue, true) && self.report.state.is_ok() {
            self.note_poll(self.clock.now(), Err(failure.clone()));
        }
    }

    /// Takes a command that has been sent, and what came of it.
    pub fn note_cue(&mut self, command: &Command, outcome: Result<&Value, Trouble>) {
        self.has_missed_a_cue &= outcome.is_err();
        let value = match outcome {
            // An `op` projector answers a write with the value that it has now.
            Ok(reply) if *reply != Value::Nothing && command.model().dialect() == Dialect::Op => {
                reply
            }
            _ => &command.value(),
        };
        let change =
            Change::of(command, value).filter(|_| self.bridge.model() == Some(command.model()));
        if let Some(change) = change {
            self.bridge.note_write(change, outcome.map(drop), self.now());
            self.show(self.report.state.clone());
        }
    }

    /// Makes `state`, with what was accepted since, the one to report.
    fn show(&mut self, mut state: Result<Status, Failure>) {
        if let Ok(shown) = self.bridge.status() {
            state = state.map(|status| status.showing(&shown));
            self.bridge.note_lamp_warning(state.as_ref().is_ok_and(|it| !it.warnings.is_empty()));
        }
        if state != self.report.state {
            self.report = Report::new(&self.report.name, state);
        }
    }
}
