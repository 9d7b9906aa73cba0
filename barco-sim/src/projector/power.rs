//! Warming up and cooling down.

use std::time::{Duration, Instant};

use barco_catalog::Family;

use super::{Projector, Refused, require};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Phase {
    Off,
    Warming,
    On,
    Cooling,
    Fault,
}

#[derive(Debug)]
pub(crate) struct Power {
    pub warm_up: Duration,
    pub cool_down: Duration,
    /// It is out of standby or sleep, on models where the lamp can be off all the same.
    pub(super) awake: bool,
    entered: Phase,
    /// When warming or cooling is over.
    until: Instant,
}

impl Power {
    pub(super) fn new() -> Self {
        let time = Duration::from_secs(2);
        Self {
            warm_up: time,
            cool_down: time,
            awake: true,
            entered: Phase::On,
            until: Instant::now(),
        }
    }

    pub(super) fn phase(&self) -> Phase {
        match self.entered {
            Phase::Warming if self.until <= Instant::now() => Phase::On,
            Phase::Cooling if self.until <= Instant::now() => Phase::Off,
            phase => phase,
        }
    }

    pub(super) fn is_lit(&self) -> bool {
        matches!(self.phase(), Phase::On | Phase::Fault)
    }

    /// Whether it was last switched on, and not off.
    pub(super) fn is_switched_on(&self) -> bool {
        !matches!(self.entered, Phase::Off | Phase::Cooling)
    }

    pub(super) fn warm_up_left(&self) -> Duration {
        match self.entered {
            Phase::Warming => self.until.saturating_duration_since(Instant::now()),
            _ => Duration::ZERO,
        }
    }

    pub(super) fn enter(&mut self, phase: Phase) {
        let time = if phase == Phase::Warming { self.warm_up } else { self.cool_down };
        (self.entered, self.until) = (phase, Instant::now() + time);
        self.awake |= self.is_switched_on();
    }

    /// Goes to standby without cooling.
    pub fn cut(&mut self) {
        self.enter(Phase::Off);
        self.awake = false;
    }
}

impl Projector {
    pub(super) fn switch(&mut self, on: bool) -> Result<(), Refused> {
        let cooling = self.power.phase() == Phase::Cooling;
        require(!(on && cooling && self.model.family() == Family::Rlm))?;
        if on != self.power.is_switched_on() {
            self.power.enter(if on { Phase::Warming } else { Phase::Cooling });
        }
        Ok(())
    }
}
