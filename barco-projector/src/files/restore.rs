//! Putting a backup back.

use barco_catalog::{
    Dialect, Verb,
    dynamic::{Command, CommandError, Value},
};

use super::{Backup, backup::Setting};
use crate::{Error, Projector, error::unless_refused};

/// The picture settings belong to the selected input, and the rest of this list decides what they mean.
const FIRST: [&str; 4] = ["input", "input-mode", "color-gamut", "pip"];
/// A preset goes after the values that would switch it to custom, and a window after its size. The rest of this list stops other writes, or shows the
/// picture, which should be ready by then.
const LAST: [&str; 6] =
    ["color-temperature", "pip-window", "test-pattern", "freeze", "picture-mute", "shutter"];
/// An RLM W14 may refuse the first of each pair unless the second is off.
const GATES: [(&str, &str); 3] =
    [("input", "picture-mute"), ("input", "pip"), ("text", "test-pattern")];
/// A later write may undo an earlier one, so each gets a second chance.
const MOST_WRITES: u8 = 2;

/// A setting whose value in the projector is not the backup's.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Difference {
    /// The row, with its arguments.
    pub name: String,
    /// The projector's value, unless it refuses to tell or has no such file.
    pub current: Option<Value>,
    /// The write that gives it the backup's value, or why this model has none.
    pub write: Result<Command, CommandError>,
}

/// What a restore did.
#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub struct Restored {
    /// What was written and read back right, each with its value from before.
    pub changed: Vec<Difference>,
    /// What is not known to be right: refused, not kept, not possible on this model, or not readable.
    pub failed: Vec<Difference>,
}

impl Backup {
    /// Reads the projector, and returns what differs, in the order in which it would be written.
    ///
    /// A backup of another family is refused.
    pub fn compare(&self, projector: &mut Projector) -> Result<Vec<Difference>, Error> {
        let settings = self.in_order(projector)?.into_iter();
        settings.filter_map(|setting| difference(projector, setting).transpose()).collect()
    }

    /// Writes what differs, and reads it back. Power, address, baud rate and network settings are never touched. Files
    /// are overwritten, and none is deleted.
    ///
    /// Projectors refuse some writes until others have been made, so it goes round until a round changes nothing.
    pub fn restore(&self, projector: &mut Projector) -> Result<Restored, Error> {
        let settings = self.in_order(projector)?;
        let mut written: Vec<(u8, Option<Difference>)> = vec![(0, None); settings.len()];
        loop {
            let (mut failed, mut progress) = (Vec::new(), false);
            for (setting, (writes, first)) in settings.iter().zip(&mut written) {
                let Some(difference) = difference(projector, setting)? else { continue };
                // What was accepted and cannot be read back gains nothing from a second write.
                let most = if difference.current.is_some() { MOST_WRITES } else { 1 };
                if let (Ok(command), true) = (&difference.write, *writes < most)
                    && (write(projector, command)? || write_past_gates(projector, command)?)
                {
                    (*writes, progress) = (*writes + 1, true);
                    first.get_or_insert(difference);
                } else {
                    failed.push(difference);
                }
            }
            if !progress {
                let took = |change: &Difference| failed.iter().all(|f| f.name != change.name);
                let changed =
                    written.into_iter().filter_map(|(_, first)| first).filter(took).collect();
                return Ok(Restored { changed, failed });
            }
        }
    }

    fn in_order(&self, projector: &Projector) -> Result<Vec<&Setting>, Error> {
        if self.model.family() != projector.model().family() {
            return Err(Error::ForeignBackup { backup: self.model, projector: projector.model() });
        }
        let mut settings: Vec<&Setting> = self.settings.iter().collect();
        settings.sort_by_key(|setting| {
            let among = |rows: &[&str]| rows.iter().position(|row| *row == setting.row);
            // A gate that ends up off is out of the way of the writes behind it, if it goes first.
            let opens_gate = GATES.iter().any(|(_, gate)| *gate == setting.row)
                && self.model.dialect() == Dialect::Op
                && setting.value == ["off"];
            let place = (among(&LAST), among(&FIRST).unwrap_or(FIRST.len()));
            (setting.store().is_none(), !opens_gate, place)
        });
        Ok(settings)
    }
}

fn difference(projector: &mut Projector, setting: &Setting) -> Result<Option<Difference>, Error> {
    let model = projector.model();
    let current = match setting.get(model).map(|get| projector.read(&get)) {
        Err(_) | Ok(Err(Error::Refused(_) | Error::Unreadable(..))) => None,
        Ok(read) => Some(read?),
    };
    let differs = current.as_ref().is_none_or(|current| current.words() != setting.value);
    Ok(differs.then(|| Difference { name: setting.label(), current, write: setting.set(model) }))
}

/// Whether the projector accepted `command`.
fn write(projector: &mut Projector, command: &Command) -> Result<bool, Error> {
    match projector.execute(command) {
        Err(Error::Refused(_) | Error::BadRequest(_)) => Ok(false),
        outcome => outcome.map(|_| true),
    }
}

/// Tries a refused write again, with whatever stands in its way off for that moment.
fn write_past_gates(projector: &mut Projector, command: &Command) -> Result<bool, Error> {
    // Everything is read before anything is switched, so that a failure here leaves nothing off.
    let mut in_the_way = Vec::new();
    let gates = GATES.iter().filter(|(row, _)| *row == command.entry().name);
    for (_, gate) in gates.filter(|_| command.model().dialect() == Dialect::Op) {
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
