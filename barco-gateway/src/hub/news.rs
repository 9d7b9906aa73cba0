//! The changes of a projector's state that belong in the log.

use std::time::{Duration, Instant};

use barco_projector::{Power, Status};

/// A projector may still say "on" for this long after it has been told to switch off.
const SLOWEST_SWITCH: Duration = Duration::from_secs(30);

/// What the log has been told. It outlasts a silence, so that what happened meanwhile is told afterwards.
#[derive(Default)]
pub struct News {
    power: Option<Power>,
    troubles: Vec<(&'static str, String)>,
    /// When a cue last left that may have switched it off.
    pub switched: Option<Instant>,
    /// When a poll last found it lit.
    seen_lit: Option<Instant>,
    /// When a poll last found it dark.
    seen_dark: Option<Instant>,
}

impl News {
    /// Takes what the projector itself has said, in a poll that `began` then.
    pub fn note_poll(&mut self, power: Option<Power>, began: Instant) {
        match power {
            Some(Power::On | Power::Warming) => {
                // A cue that has been obeyed explains nothing after the next start.
                self.switched.take_if(|at| Some(*at) < self.seen_dark);
                self.seen_lit = Some(began);
            }
            Some(Power::Off | Power::Cooling) => self.seen_dark = Some(began),
            _ => {}
        }
    }

    /// A line for each way in which `status` differs from the last.
    pub fn lines(&mut self, status: &Status) -> Vec<String> {
        // Without it, the faults and the lamps are not known either.
        let (Some(power), mut lines) = (status.power, Vec::new()) else { return Vec::new() };
        if let Some(former) = self.power.replace(power).filter(|&former| former != power) {
            let is_dark = |power| matches!(power, Power::Off | Power::Cooling);
            let is_cued = self.switched.is_some_and(|at| Some(at + SLOWEST_SWITCH) > self.seen_lit);
            let is_uncued = is_dark(power) && !is_dark(former) && !is_cued;
            let why = if is_uncued { ", with no cue from this gateway" } else { "" };
            lines.push(format!("power {power}{why}"));
        }
        let faults = status.fault_list().into_iter().map(|fault| ("fault", fault));
        let troubles = Vec::from_iter(
            faults.chain(status.warnings.iter().map(|it| ("warning", it.to_string()))),
        );
        let gone = self.troubles.iter().filter(|it| !troubles.contains(it));
        lines.extend(gone.map(|(kind, name)| format!("{kind} gone: {name}")));
        let new = troubles.iter().filter(|it| !self.troubles.contains(it));
        lines.extend(new.map(|(kind, name)| format!("{kind}: {name}")));
        self.troubles = troubles;
        lines
    }
}
