//! `backup`.

use std::{collections::HashMap, fs, path::Path};

use barco_catalog::{Entry, Model, Section, Verb, handling::Privacy};
use barco_projector::{Backup, Member};
use serde_json::json;

use crate::{
    args::Globals,
    backup_folder::{file_for, shared, without_case},
    failure::{Exit, Failure},
    output::{Report, note, print_reports, spinning},
    saving, targets,
    text::escaped,
};

pub fn run(path: &Path, globals: &Globals) -> Result<Exit, Failure> {
    let mut group = targets::group(globals)?;
    let in_folder = group.members().len() > 1 || path.is_dir();
    if in_folder {
        make_folder(path, group.members())?;
    }
    let outcomes = spinning("reading", || {
        group.each(|member, projector| {
            let file = if in_folder { file_for(path, &member.name) } else { path.into() };
            save(&Backup::take(projector)?, &file)
        })
    });
    print_reports(group.members(), &outcomes, globals.json)
}

fn make_folder(path: &Path, members: &[Member]) -> Result<(), Failure> {
    let mut files = HashMap::new();
    for Member { name, .. } in members {
        if let Some(other) = files.insert(without_case(&file_for(path, name)), name) {
            return Err(shared(other, name));
        }
    }
    fs::create_dir_all(path).map_err(|error| {
        Failure::usage(format_args!(
            "several backups need a folder, and {} cannot be one: {error}",
            path.display()
        ))
    })
}

fn save(backup: &Backup, file: &Path) -> Result<Report, Failure> {
    let shown = file.display().to_string();
    saving::spare_venue(file, "backup")?;
    if let Some(text) = lost_alignment(backup.model(), |_| true) {
        note(format_args!("note: {}: {text}", escaped(&shown)));
    }
    let names: Vec<&str> = backup.unread().iter().map(|(name, _)| name.as_str()).collect();
    let mut json = json!({ "file": shown, "settings": backup.count(), "unread": names });
    saving::report(backup.save_and_report(file), &mut json)?;

    let mut text = format!("saved {} settings to {shown}", backup.count());
    if !names.is_empty() {
        text += &format!("\nnot read: {}", escaped(&names.join(", ")));
    }
    let mut report = Report::new(text, json);
    saving::keep_out_of(file, &mut report);
    Ok(report)
}

/// A note on the alignment, among the `chosen` rows, that `model` can read but not write.
pub fn lost_alignment(model: Model, chosen: impl Fn(&Entry) -> bool) -> Option<String> {
    const MOST_NAMED: usize = 3;
    let is_lost = |entry: &&Entry| {
        let (get, set) = (entry.operation(model, Verb::Get), entry.operation(model, Verb::Set));
        matches!(entry.section(), Section::Geometry | Section::Blend)
            && get.is_some_and(|get| get.value.is_numbers())
            && set.is_none()
            && entry.privacy() != Privacy::Version
    };
    let lost = model.entries().filter(is_lost).filter(|entry| chosen(entry));
    let names = Vec::from_iter(lost.map(|entry| entry.name));
    let mut list = names.chunks(MOST_NAMED).next()?.join(", ");
    if names.len() > MOST_NAMED {
        list += &format!(" and {} more", names.len() - MOST_NAMED);
    }
    Some(format!("a backup cannot carry some of the {model}'s alignment: {list}"))
}
