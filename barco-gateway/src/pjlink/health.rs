//! Faults, sorted into PJLink's six parts.

use barco_pjlink::{Health, Refusal, Severity};
use barco_projector::{Power, Status};

/// A projector that does not answer has an error of the kind "other".
pub fn health(status: Result<Status, Refusal>) -> Result<Health, Refusal> {
    let mut health = Health::default();
    let status = match status {
        Err(Refusal::Failure) => return Ok(Health { other: Severity::Error, ..health }),
        status => status?,
    };
    let faults = status.faults.unwrap_or_default();
    for fault in &faults {
        let parts = [
            (&["fan"][..], &mut health.fan),
            (&["too-hot", "temperature"], &mut health.temperature),
            (&["lamp", "ballast"], &mut health.lamp),
            (&["interlock"], &mut health.cover),
        ];
        let named =
            parts.into_iter().find(|(words, _)| words.iter().any(|word| fault.contains(word)));
        let part = named.map_or(&mut health.other, |(_, part)| part);
        let is_error = *part == Severity::Error || !fault.starts_with("warnings");
        *part = if is_error { Severity::Error } else { Severity::Warning };
    }
    if faults.is_empty() && status.power == Some(Power::Fault) {
        health.other = Severity::Error;
    }
    Ok(health)
}
