//! `restore`.

mod selection;
mod source;

use std::{path::Path, sync::Arc};

use barco_catalog::dynamic::{Command, Value};
use barco_projector::{Backup, Difference, Error, Group, Model, Projector, Restore, Restored};
use serde_json::{Value as Json, json};

use self::{selection::Selection, source::Source};
use crate::{
    aliases::Called,
    args::Globals,
    consent::{self, Attempted, note_if_inferred},
    failure::{Exit, Failure},
    output::{Report, note, print_reports},
    targets,
    text::escaped,
};

const NOTHING: &str = "nothing differs";
const NONE_CHOSEN: &str = "the backup has none of the chosen settings";

pub fn run(
    path: &Path,
    dry_run: bool,
    only: &[String],
    except: &[String],
    globals: &Globals,
) -> Result<Exit, Failure> {
    let selection = Selection { only, except };
    let members = targets::group(globals)?.members().to_vec();
    // Every file is checked before any projector is sent anything.
    let sources = if path.is_dir() {
        source::in_folder(path, &members, &selection)
    } else {
        let source = Arc::new(Source::load(path, &[], &selection)?);
        members.iter().map(|member| (member.name.clone(), Ok(source.clone()))).collect()
    };
    let source_of = |name: &String| sources[name].as_ref().map_err(Failure::clone);
    check(&selection, &Vec::from_iter(members.iter().map(|it| sources[&it.name].as_deref().ok())))?;

    let ready = members.iter().filter(|member| source_of(&member.name).is_ok());
    let mut ready = Group::new(ready.cloned())?;
    let called = Called::default();
    let doing = if dry_run { "comparing" } else { "restoring" };
    let mut outcomes =
        consent::run(&mut ready, globals.yes, Some(doing), |member, projector, consent| {
            let source = source_of(&member.name)?;
            let mut notes = Vec::new();
            let mut attempted = if source.backup.count() == 0 && !selection.is_everything() {
                let json = if dry_run {
                    json!({ "differences": [] })
                } else {
                    json!({ "changed": [], "failed": [] })
                };
                Attempted::Done(Report::new(NONE_CHOSEN, json))
            } else if dry_run {
                compare(&source.backup, projector, &mut notes)?
            } else if members.len() == 1 || called.is_first(member, projector) {
                restore(&source.backup, projector, consent, &mut notes)?
            } else {
                Attempted::Done(Report::default())
            };
            if let Attempted::Done(report) = &mut attempted {
                notes
                    .iter()
                    .for_each(|text| note(format_args!("note: {}: {text}", escaped(&member.name))));
                let notes = [&source.notes[..], &notes].concat();
                if !notes.is_empty() {
                    report.json["notes"] = json!(notes);
                }
            }
            Ok(attempted)
        });
    for (at, member) in members.iter().enumerate() {
        if let Err(failure) = source_of(&member.name) {
            outcomes.insert(at, Err(failure));
        }
    }
    let (members, outcomes) = called.merge(&members, outcomes);
    print_reports(&members, &outcomes, globals.json)
}

/// Refuses a word that names nothing, and a selection that leaves nothing. A file that could not be read is `None`.
fn check(selection: &Selection, sources: &[Option<&Source>]) -> Result<(), Failure> {
    let labels = sources.iter().flatten().flat_map(|source| &source.labels);
    let models: Option<Vec<_>> = sources.iter().map(|it| Some((*it)?.backup.model())).collect();
    // A word may be meant for the missing file, which must not hold up the other projectors.
    selection.check(
        models.as_deref().unwrap_or(Model::ALL),
        &Vec::from_iter(labels.map(String::as_str)),
    )?;
    let is_empty = |source: &Option<&Source>| source.is_some_and(|it| it.backup.count() == 0);
    if !selection.is_everything() && sources.iter().all(is_empty) {
        return Err(Failure::usage(NONE_CHOSEN)
            .hint("`barco commands --json` gives each setting's section"));
    }
    Ok(())
}

fn notes_on_left_out(backup: &Backup, projector: &mut Projector) -> Vec<String> {
    let text = |Difference { name, current, write, .. }| {
        let (current, saved) = (current?, write.ok()?.value());
        Some(format!(
            "`{name}` is left out and stays {current}, but the backup was taken with {saved}, \
             and other settings may depend on it"
        ))
    };
    backup.left_out_selectors(projector).into_iter().filter_map(text).collect()
}

fn compare(
    backup: &Backup,
    projector: &mut Projector,
    notes: &mut Vec<String>,
) -> Result<Attempted, Failure> {
    let differences = backup.compare(projector)?;
    notes.extend(notes_on_left_out(backup, projector));
    let text =
        if differences.is_empty() { NOTHING.into() } else { lines(&differences, "").join("\n") };
    Ok(Attempted::Done(Report::new(text, json!({ "differences": objects(&differences) }))))
}

fn restore(
    backup: &Backup,
    projector: &mut Projector,
    consent: bool,
    notes: &mut Vec<String>,
) -> Result<Attempted, Failure> {
    // Another family's backup is refused before anything is sent.
    Restore::new(backup, projector)?;
    let serials = backup.serial_number().zip(backup.other_serial_number(projector));
    notes.extend(serials.as_ref().map(|(saved, own)| {
        format!("the backup is of serial number {saved}, and this projector is {own}")
    }));
    notes.extend(notes_on_left_out(backup, projector));
    if serials.is_some() && !consent && consent::can_ask() {
        let changes = lines(&backup.compare(projector)?, "");
        if !changes.is_empty() {
            return Ok(Attempted::OtherUnit([notes.clone(), changes].concat()));
        }
    }

    let mut restore = Restore::new(backup, projector)?;
    let files = if consent { Vec::new() } else { restore.files()? };
    let disruptive = writes(files.iter()).filter(|write| write.operation().disruptive);
    let disruptive: Vec<_> = disruptive.map(Command::to_string).collect();
    if !disruptive.is_empty() {
        return Ok(Attempted::NeedsConsent(disruptive));
    }
    let (restored, ended) = restore.run();
    writes(restored.changed.iter().chain(&restored.failed)).for_each(note_if_inferred);
    match ended {
        // Nothing answered, so there is nothing to tell but that.
        Err(error) if restored.unreached.len() == backup.count() => Err(error.into()),
        ended => Ok(Attempted::Done(report(&restored, ended))),
    }
}

fn writes<'d>(
    differences: impl Iterator<Item = &'d Difference>,
) -> impl Iterator<Item = &'d Command> {
    differences.filter_map(|difference| difference.write.as_ref().ok())
}

fn report(restored: &Restored, ended: Result<(), Error>) -> Report {
    let Restored { changed, failed, unreached, no_signal, .. } = restored;
    let mut text = [lines(changed, ""), lines(failed, "did not take: ")].concat();
    let mut json = json!({ "changed": objects(changed), "failed": objects(failed) });
    let shortfall = match ended {
        Err(error) => {
            let hint = "the restore is not complete; running it again finishes it";
            Some(Failure::from(error).hint(hint))
        }
        Ok(()) if failed.is_empty() => None,
        Ok(()) => {
            let message = format_args!("{} of the settings did not take", failed.len());
            Some(
                Failure::new(Exit::Refused, message)
                    .hint("many need the projector on, with a signal"),
            )
        }
    };
    if *no_signal {
        text.push("no signal came on the new input: restore again when there is one".into());
        json["no_signal"] = true.into();
    }
    if !unreached.is_empty() {
        text.push(format!("not reached: {}", escaped(&unreached.join(", "))));
        json["unreached"] = json!(unreached);
    }
    if let Some(failure) = &shortfall {
        json["error"] = failure.message.as_str().into();
    }
    let text = if text.is_empty() { NOTHING.into() } else { text.join("\n") };
    Report { text, json, shortfall }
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
