//! Warming up and cooling down, and how each model tells of it.

use std::time::{Duration, Instant};

use barco_catalog::{
    Family,
    shape::{Naming, Shape},
};

use super::{Projector, Refused, Row, Words, on_off, require, words};

/// The status flags that are also rows.
const SWITCHES: [&str; 3] = ["text", "picture-mute", "freeze"];

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Phase {
    Off,
    Warming,
    On,
    Cooling,
    Fault,
}

const PHASE_NAMES: [(Phase, &str); 5] = [
    (Phase::Off, "standby"),
    (Phase::Warming, "warming"),
    (Phase::On, "on"),
    (Phase::Cooling, "cooling"),
    (Phase::Fault, "fault"),
];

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

    pub(super) fn status(&self, row: &Row) -> Words {
        let phase = self.power.phase();
        let Some(flags) = flags(row) else {
            return words(
                PHASE_NAMES.iter().filter(|(own, _)| *own == phase).map(|(_, name)| name),
            );
        };
        let lamp_is_apart = flags.iter().any(|&(flag, _)| flag == "lamp-on");
        let preset = self.settings.get_named("status").concat();
        let applies = |flag: &str| match flag {
            "on" if lamp_is_apart => self.power.awake,
            "on" | "lamp-on" => self.power.is_lit(),
            "cooling" => phase == Phase::Cooling,
            _ if SWITCHES.contains(&flag) && self.model.entry(flag).is_some() => {
                self.settings.is(flag, "on")
            }
            _ => preset.split(',').any(|own| own == flag),
        };
        let mask = row.arguments.first().and_then(|mask| mask.parse().ok()).unwrap_or(-1);
        let set = flags.iter().filter(|&&(flag, bit)| bit & mask != 0 && applies(flag));
        words([words(set.map(|(flag, _)| flag).chain([&"none"])).join(",")])
    }

    /// Brings about the state that `status` describes.
    pub(super) fn preset_status(&mut self, row: &Row, status: Words) {
        let text = status.concat();
        let has = |name: &str| text.split(',').any(|own| own == name);
        let Some(flags) = flags(row) else {
            let phase = PHASE_NAMES.iter().find(|(_, name)| has(name));
            return self.power.enter(phase.map_or(Phase::Fault, |&(phase, _)| phase));
        };
        let knows = |name: &str| flags.iter().any(|&(flag, _)| flag == name);
        self.power.cut();
        self.power.awake = has("on");
        if has(if knows("lamp-on") { "lamp-on" } else { "on" }) {
            self.power.enter(Phase::On);
        } else if has("cooling") {
            self.power.enter(Phase::Cooling);
        }
        for name in SWITCHES.into_iter().filter(|name| knows(name)) {
            self.settings.put_named(name, on_off(has(name)));
        }
        self.settings.put_named("status", status);
    }
}

/// The names and bits of a status that is made of flags.
fn flags(row: &Row) -> Option<&'static [(&'static str, i64)]> {
    match row.shape() {
        Shape::Number(number) if matches!(number.naming, Naming::Flags(_)) => Some(number.names),
        _ => None,
    }
}
