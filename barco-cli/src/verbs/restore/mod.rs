//! `restore`.

mod source;

use std::{path::Path, sync::Arc};

use barco_catalog::dynamic::{Command, Value};
use barco_projector::{Backup, Difference, Error, Group, Projector, Restore, Restored};
use serde_json::{Value as Json, json};

use self::source::Source;
use crate::{
    aliases::Called,
    args::Globals,
    consent::{self, Attempted, note_if_inferred},
    failure::{Exit, Failure},
    output::{Report, print_reports},
    targets,
    text::escaped,
};

const NOTHING: &str = "nothing differs";

pub fn run(path: &Path, dry_run: bool, globals: &Globals) -> Result<Exit, Failure> {
    let members = targets::group(globals)?.members().to_vec();
    // Every file is checked before any projector is sent anything.
    let sources = if path.is_dir() {
        source::in_folder(path, &members)
    } else {
        let source = Arc::new(Source::load(path, &[])?);
        members.iter().map(|member| (member.name.clone(), Ok(source.clone()))).collect()
    };
    let source_of = |name: &String| sources[name].as_ref().map_err(Failure::clone);

    let ready = members.iter().filter(|member| source_of(&member.name).is_ok());
    let mut ready = Group::new(ready.cloned())?;
    let called = Called::default();
    let doing = if dry_run { "comparing" } else { "restoring" };
    let mut outcomes =
        consent::run(&mut ready, globals.yes, Some(doing), |member, projector, consent| {
            let source = source_of(&member.name)?;
            let mut attempted = if dry_run {
                compare(&source.backup, projector)?
            } else if members.len() == 1 || called.is_first(member, projector) {
                restore(&source.backup, projector, consent)?
            } else {
                Attempted::Done(Report::default())
            };
            if let Attempted::Done(report) = &mut attempted {
                source.add_notes(&mut report.json);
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

fn compare(backup: &Backup, projector: &mut Projector) -> Result<Attempted, Failure> {
    let differences = backup.compare(projector)?;
    let text =
        if differences.is_empty() { NOTHING.into() } else { lines(&differences, "").join("\n") };
    Ok(Attempted::Done(Report::new(text, json!({ "differences": objects(&differences) }))))
}

fn restore(
    backup: &Backup,
    projector: &mut Projector,
    consent: bool,
) -> Result<Attempted, Failure> {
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
