//! The order in which settings are written.

use barco_catalog::{Entry, Section, Verb, handling::Turn, shape::Shape};

use crate::{
    Error, Model,
    files::backup::{Backup, Setting, files_table},
};

/// The files come first. It is an error if the settings would mean other things to `model`.
pub(super) fn in_order(backup: &Backup, model: Model) -> Result<Vec<&Setting>, Error> {
    let is_unlike = |setting: &Setting| has_another_unit(setting.entry, backup.model, model);
    if backup.model.family() != model.family() || backup.settings.iter().any(is_unlike) {
        return Err(Error::ForeignBackup { backup: backup.model, projector: model });
    }
    let mut settings: Vec<&Setting> = backup.settings.iter().collect();
    settings.sort_by_key(|it| {
        (files_table(it.entry).is_none(), !unblocks(it, model), turn(it, backup.model))
    });
    Ok(settings)
}

pub(super) fn turn(setting: &Setting, model: Model) -> Turn {
    setting.entry.restore_turn(model).unwrap_or(Turn::Usual)
}

/// Whether it selects the layout, the window or the input that other settings belong to.
pub(super) fn selects(setting: &Setting, model: Model) -> bool {
    turn(setting, model) <= Turn::Input
}

/// Picture mute is switched off first, because a W14 refuses other writes while it is on.
fn unblocks(setting: &Setting, model: Model) -> bool {
    setting.value == ["off"]
        && model.entries().any(|entry| entry.handling.blocked_by.contains(&setting.entry.name))
}

/// An HDX's gains are offsets from 0 to its input, where an XLM's are percentages of its white.
fn has_another_unit(entry: &Entry, from: Model, to: Model) -> bool {
    let unit = |model: Model| match model.entry(entry.name)?.operation(model, Verb::Set)?.value {
        Shape::Number(number) => Some(number.unit),
        _ => None,
    };
    entry.section() == Section::Color && unit(from).zip(unit(to)).is_some_and(|(a, b)| a != b)
}
