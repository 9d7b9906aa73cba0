//! One write, past whatever stands in its way.

use barco_catalog::{
    Verb,
    dynamic::{Command, Value},
};

use crate::{Error, Projector, error::unless_refused};

/// Whether the projector accepted `command`.
pub(super) fn accepts(projector: &mut Projector, command: &Command) -> Result<bool, Error> {
    Ok(write(projector, command)? || write_past_gates(projector, command)?)
}

fn write(projector: &mut Projector, command: &Command) -> Result<bool, Error> {
    match projector.execute(command) {
        Err(Error::Refused(_) | Error::BadRequest(_)) => Ok(false),
        // The read that follows tells whether it took.
        Err(Error::Unreadable(..)) => Ok(true),
        outcome => outcome.map(|_| true),
    }
}

/// Tries a refused write again, with whatever stands in its way off for that moment.
fn write_past_gates(projector: &mut Projector, command: &Command) -> Result<bool, Error> {
    // Everything is read before anything is switched, so that a failure here leaves nothing off.
    let mut in_the_way = Vec::new();
    for gate in command.entry().handling.blocked_by {
        let Ok(get) = projector.command(Verb::Get, gate, &[]) else { continue };
        if let Some(Value::Name(state)) = unless_refused(projector.execute(&get))?
            && state != "off"
        {
            let set = |state| projector.command(Verb::Set, gate, &[state]);
            in_the_way.push((set("off")?, set(state)?));
        }
    }
    if in_the_way.is_empty() {
        return Ok(false);
    }
    let lifted = in_the_way.iter().try_for_each(|(off, _)| write(projector, off).map(drop));
    let mut accepted = lifted.and_then(|()| write(projector, command));
    // Each is put back whatever has happened. If that fails, it is the failure that the user must hear of.
    for (_, back) in &in_the_way {
        accepted = projector.execute(back).and(accepted);
    }
    accepted
}
