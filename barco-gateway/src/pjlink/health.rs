//! Faults, sorted into PJLink's six parts.

use barco_catalog::everyday::{Faults, Part, fault_part};
use barco_pjlink::{Health, Refusal, Severity};
use barco_projector::{Power, Status};

/// A projector that does not answer has an error of the kind "other".
pub fn health(status: Result<Status, Refusal>) -> Result<Health, Refusal> {
    let mut health = Health::default();
    let status = match status {
        Err(Refusal::Failure) => return Ok(Health { other: Severity::Error, ..health }),
        status => status?,
    };
    match status.typed_faults {
        Faults::Code(code) => {
            *match fault_part(status.model, code) {
                Part::Fan => &mut health.fan,
                Part::Lamp => &mut health.lamp,
                Part::Temperature => &mut health.temperature,
                Part::Cover => &mut health.cover,
                Part::Other => &mut health.other,
            } = Severity::Error;
        }
        Faults::Counts { errors: 0, .. } => health.other = Severity::Warning,
        Faults::Counts { .. } => health.other = Severity::Error,
        _ if status.power == Some(Power::Fault) => health.other = Severity::Error,
        _ => {}
    }
    Ok(health)
}
