//! Faults, sorted into PJLink's six parts.

use core::time::Duration;

use barco_ascii::everyday::{Faults, Lamps, Part, Power, fault_part};
use barco_pjlink::{Health, Refusal, Severity};

use crate::Bridge;

impl Bridge {
    /// A projector that does not answer has an error of the kind "other".
    pub(crate) fn health(&self, now: Duration) -> Result<Health, Refusal> {
        let mut health = Health::default();
        let status = match self.status().map_err(Refusal::from) {
            Err(Refusal::Failure) => return Ok(Health { other: Severity::Error, ..health }),
            status => status?,
        };
        let Some((state, model)) = status.state.ok().zip(self.model()) else { return Ok(health) };
        let mut lamps = Lamps::default();
        for detail in Lamps::ALL {
            lamps.note(detail, self.detail(detail, now).unwrap_or_default());
        }
        let mut warnings =
            lamps.warnings(state.power == Power::On, status.lamp_hours.map(Result::ok), None);
        if self.details.has_lamp_warning.unwrap_or(warnings.next().is_some()) {
            health.lamp = Severity::Warning;
        }
        match state.faults {
            Faults::Code(code) => {
                *match fault_part(model, code) {
                    Part::Fan => &mut health.fan,
                    Part::Lamp => &mut health.lamp,
                    Part::Temperature => &mut health.temperature,
                    Part::Cover => &mut health.cover,
                    Part::Other => &mut health.other,
                } = Severity::Error;
            }
            Faults::Counts { errors: 0, .. } => health.other = Severity::Warning,
            Faults::Counts { .. } => health.other = Severity::Error,
            _ if state.power == Power::Fault => health.other = Severity::Error,
            _ => {}
        }
        Ok(health)
    }
}
