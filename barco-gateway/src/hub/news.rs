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
    pub seen_lit: Option<Instant>,
}

impl News {
    /// A line for each way in which `status` differs from the last.
    pub fn lines(&mut self, status: &Status) -> Vec<String> {
        let mut lines = Vec::new();
        if let Some(power) = status.power
            && let Some(former) = self.power.replace(power).filter(|&former| former != power)
        {
            let has_gone_off = matches!(
                (former, power),
                (Power::On | Power::Warming, Power::Off | Power::Cooling)
            );
            let is_cued = self.switched.is_some_and(|at| Some(at + SLOWEST_SWITCH) > self.seen_lit);
            let why = if has_gone_off && !is_cued { ", with no cue from this gateway" } else { "" };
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
