//! A setting in the backup, beside the projector's.

use barco_catalog::dynamic::{Command, CommandError, Value};

use crate::{
    Error, Projector,
    files::backup::{Setting, read},
};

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

pub(super) fn difference(
    projector: &mut Projector,
    setting: &Setting,
) -> Result<Option<Difference>, Error> {
    let model = projector.model();
    let current = match setting.get(model).map(|get| read(projector, &get)) {
        Err(_) | Ok(Err(Error::Refused(_) | Error::Unreadable(..))) => None,
        Ok(read) => Some(read?),
    };
    let differs = current.as_ref().is_none_or(|current| current.words() != setting.value);
    Ok(differs.then(|| Difference { name: setting.label(), current, write: setting.set(model) }))
}
