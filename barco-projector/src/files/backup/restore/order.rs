//! The order in which settings are written.

use barco_catalog::Dialect;

use super::write::GATES;
use crate::{
    Error, Model,
    files::backup::{Backup, Setting},
};

/// The picture settings belong to the selected layout, window and input, and the rest of this list decides what they mean.
const FIRST: [&str; 6] = ["pip-layout", "pip-focus", "input", "input-mode", "color-gamut", "pip"];
/// A preset goes after the values that would switch it to custom, and a window after its size. The rest of this list
/// stops other writes, or shows the picture, which should be ready by then.
const LAST: [&str; 7] = [
    "color-temperature",
    "pip-window",
    "test-pattern",
    "test-pattern-name",
    "freeze",
    "picture-mute",
    "shutter",
];

/// The files come first. It is an error if the settings would mean other things to `model`.
pub(super) fn in_order(backup: &Backup, model: Model) -> Result<Vec<&Setting>, Error> {
    // An HDX's gains are offsets from 0 to its input, where an XLM's are percentages of its white.
    let is_unlike =
        matches!((backup.model, model), (Model::Hdx, Model::Xlm) | (Model::Xlm, Model::Hdx))
            && backup.settings.iter().any(|setting| setting.row.ends_with("-gain"));
    if is_unlike || backup.model.family() != model.family() {
        return Err(Error::ForeignBackup { backup: backup.model, projector: model });
    }
    let mut settings: Vec<&Setting> = backup.settings.iter().collect();
    settings.sort_by_key(|setting| {
        let among = |rows: &[&str]| rows.iter().position(|row| *row == setting.row);
        // A gate that ends up off is out of the way of the writes behind it, if it goes first.
        let opens_gate = GATES.iter().any(|(_, gate)| *gate == setting.row)
            && model.dialect() == Dialect::Op
            && setting.value == ["off"];
        let place = (among(&LAST), among(&FIRST).unwrap_or(FIRST.len()));
        (setting.store().is_none(), !opens_gate, place)
    });
    Ok(settings)
}
