//! `backup` and `restore`.

use std::{
    collections::HashMap,
    fs,
    path::{Path, PathBuf},
};

use barco_catalog::dynamic::{Command, Value};
use barco_projector::{Backup, Difference, Member, Projector, Venue};
use serde_json::{Value as Json, json};

use crate::{
    args::Globals,
    consent::{self, Progress, note_if_inferred},
    failure::{Exit, Failure},
    output::{Report, note, print_reports, spinning},
    targets,
    text::escaped,
};

pub fn backup(path: &Path, globals: &Globals) -> Result<Exit, Failure> {
    let mut group = targets::group(globals)?;
    let in_folder = group.members().len() > 1 || path.is_dir();
    if in_folder {
        let mut files = HashMap::new();
        for member in group.members() {
            // Windows and macOS do not tell file names apart by case.
            let file = file_in(path, member).to_string_lossy().to_lowercase();
            if let Some(other) = files.insert(file, &member.name) {
                let message = format_args!("`{other}` and `{}` would share a file", member.name);
                return Err(Failure::usage(message).hint("give them distinct names in barco.toml"));
            }
        }
        fs::create_dir_all(path).map_err(|error| {
            Failure::usage(format_args!(
                "several backups need a folder, and {} cannot be one: {error}",
                path.display()
            ))
        })?;
    }
    let outcomes = spinning("reading", || {
        group.each(|member, projector| {
            let backup = Backup::take(projector)?;
            let file = if in_folder { file_in(path, member) } else { path.into() };
            spare_old_file(&file, &backup)?;
            backup.save(&file).map_err(|error| Failure::new(Exit::Other, error))?;
            let (count, unread, file) =
                (backup.count(), backup.unread(), file.display().to_string());
            let names: Vec<&str> = unread.iter().map(|(name, _)| name.as_str()).collect();
            let mut text = format!("saved {count} settings to {file}");
            if !names.is_empty() {
                text += &format!("\nnot read: {}", escaped(&names.join(", ")));
            }
            Ok(Report::new(text, json!({ "file": file, "settings": count, "unread": names })))
        })
    });
    print_reports(group.members(), &outcomes, globals.json)
}

/// Keeps a backup from costing the file that it replaces: a venue's names, or settings that cannot be read just now.
fn spare_old_file(file: &Path, new: &Backup) -> Result<(), Failure> {
    // Reading a device or a pipe would wait for ever.
    if !file.is_file() {
        return Ok(());
    }
    if Venue::load(file).is_ok_and(|venue| venue.names().next().is_some()) {
        let message = format_args!("{} names projectors, and is not a backup", file.display());
        return Err(Failure::usage(message).hint("give the backup a file of its own"));
    }
    if !new.unread().is_empty() && Backup::load(file).is_ok_and(|old| old.count() > new.count()) {
        let kept = file.with_extension("old.toml");
        fs::copy(file, &kept)?;
        note(format_args!(
            "note: the old backup has more settings, and is kept as {}",
            kept.display()
        ));
    }
    Ok(())
}

pub fn restore(path: &Path, dry_run: bool, globals: &Globals) -> Result<Exit, Failure> {
    let mut group = targets::group(globals)?;
    // Every file is checked before any projector is sent anything.
    let file_of = |member: &Member| if path.is_dir() { file_in(path, member) } else { path.into() };
    let mut backups = HashMap::new();
    for file in group.members().iter().map(file_of) {
        if !backups.contains_key(&file) {
            backups.insert(file.clone(), Backup::load(file)?);
        }
    }
    let outcomes =
        consent::run(&mut group, globals.yes, Some("comparing"), |member, projector, consent| {
            let backup = backups
                .get(&file_of(member))
                .ok_or_else(|| Failure::new(Exit::Other, "the folder has gone"))?;
            restore_one(backup, projector, dry_run, consent)
        });
    print_reports(group.members(), &outcomes, globals.json)
}

fn restore_one(
    backup: &Backup,
    projector: &mut Projector,
    dry_run: bool,
    consent: bool,
) -> Result<Progress, Failure> {
    let differences = backup.compare(projector)?;
    if dry_run || differences.is_empty() {
        let text = if differences.is_empty() {
            "nothing differs".into()
        } else {
            lines(&differences, "").join("\n")
        };
        let json = if dry_run {
            json!({ "differences": objects(&differences) })
        } else {
            json!({ "changed": [], "failed": [] })
        };
        return Ok(Progress::Done(Report::new(text, json)));
    }
    let writes = || differences.iter().filter_map(|difference| difference.write.as_ref().ok());
    let disruptive: Vec<_> =
        writes().filter(|write| write.operation().disruptive).map(Command::to_string).collect();
    if !consent && !disruptive.is_empty() {
        return Ok(Progress::NeedsConsent(disruptive));
    }
    writes().for_each(note_if_inferred);

    let restored = backup.restore(projector).map_err(|error| {
        Failure::from(error).hint("the restore is not complete; running it again finishes it")
    })?;
    let text = [lines(&restored.changed, ""), lines(&restored.failed, "did not take: ")].concat();
    let json =
        json!({ "changed": objects(&restored.changed), "failed": objects(&restored.failed) });
    let mut report = Report::new(text.join("\n"), json);
    if !restored.failed.is_empty() {
        let message = format!("{} of the settings did not take", restored.failed.len());
        report.json["error"] = message.as_str().into();
        report.shortfall = Some(
            Failure::new(Exit::Refused, message).hint("many need the projector on, with a signal"),
        );
    }
    Ok(Progress::Done(report))
}

fn lines(differences: &[Difference], prefix: &str) -> Vec<String> {
    let shown = |value: &Value| match value {
        Value::Contents(bytes) => format!("{} bytes", bytes.len()),
        _ => value.to_string(),
    };
    let line = |Difference { name, current, write, .. }: &Difference| match write {
        Ok(write) => {
            let current = current.as_ref().map_or("unknown".into(), shown);
            format!("{prefix}{}: {current} -> {}", escaped(name), shown(&write.value()))
        }
        Err(error) => format!("{prefix}{}: {error}", escaped(name)),
    };
    differences.iter().map(line).collect()
}

fn objects(differences: &[Difference]) -> Vec<Json> {
    let object = |Difference { name, current, write, .. }: &Difference| {
        let wanted = write.as_ref().ok().map(|write| write.value());
        json!({ "name": name, "from": current, "to": wanted })
    };
    differences.iter().map(object).collect()
}

/// The member's own file in `folder`, under a name that any system takes.
fn file_in(folder: &Path, member: &Member) -> PathBuf {
    let name = member.name.replace(|c: char| !c.is_alphanumeric() && !"-_.".contains(c), "-");
    folder.join(format!("{}.toml", name.trim_start_matches(['-', '.'])))
}
