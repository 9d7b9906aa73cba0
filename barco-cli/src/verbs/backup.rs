//! `backup`.

use std::{collections::HashMap, fs, mem, path::Path};

use barco_projector::{Backup, Member, Venue};
use serde_json::json;

use crate::{
    args::Globals,
    backup_folder::{file_for, shared, without_case},
    failure::{Exit, Failure},
    output::{Report, note, print_reports, spinning},
    saving, targets,
    text::escaped,
};

const STANDARD_OUTPUT: [&str; 3] = ["/dev/stdout", "/dev/fd/1", "/proc/self/fd/1"];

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
    // It would be kept like any other file, but every name in it would stop working. Reading a pipe would wait for ever.
    if file.is_file() && Venue::load(file).is_ok_and(|venue| venue.names().next().is_some()) {
        let message = format_args!("{shown} names projectors, and is not a backup");
        return Err(Failure::usage(message).hint("give the backup a file of its own"));
    }
    let names: Vec<&str> = backup.unread().iter().map(|(name, _)| name.as_str()).collect();
    let mut json = json!({ "file": shown, "settings": backup.count(), "unread": names });
    saving::report(backup.save_and_report(file), &mut json)?;

    let mut text = format!("saved {} settings to {shown}", backup.count());
    if !names.is_empty() {
        text += &format!("\nnot read: {}", escaped(&names.join(", ")));
    }
    if STANDARD_OUTPUT.contains(&shown.as_str()) {
        // There it would become a line of the backup.
        note(mem::take(&mut text));
    }
    Ok(Report::new(text, json))
}
