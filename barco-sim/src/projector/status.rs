//! The `status` row, which is a phase on some models and flags on others.

use barco_catalog::shape::{Naming, Shape};

use super::{Projector, Row, Words, on_off, power::Phase, words};

/// The status flags that are also rows.
const SWITCHES: [&str; 3] = ["text", "picture-mute", "freeze"];

const PHASE_NAMES: [(Phase, &str); 5] = [
    (Phase::Off, "standby"),
    (Phase::Warming, "warming"),
    (Phase::On, "on"),
    (Phase::Cooling, "cooling"),
    (Phase::Fault, "fault"),
];

impl Projector {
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
