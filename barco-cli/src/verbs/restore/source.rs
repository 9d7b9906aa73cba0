//! The file that a projector is restored from, and what the user should know about it.

use std::{
    collections::HashMap,
    path::{Path, PathBuf},
    sync::Arc,
};

use barco_catalog::{Model, Verb};
use barco_projector::{Backup, Member};

use super::selection::Selection;
use crate::{
    backup_folder::{files_of, shared, without_case},
    failure::Failure,
    output::note,
    text::escaped,
    verbs::backup::lost_alignment,
};

pub struct Source {
    pub backup: Backup,
    /// The names of all the settings in the file, chosen or not.
    pub labels: Vec<String>,
    pub notes: Vec<String>,
}

/// Each member's backup by the member's name, or why it has none.
pub fn in_folder(
    folder: &Path,
    members: &[Member],
    selection: &Selection,
) -> HashMap<String, Result<Arc<Source>, Failure>> {
    let (mut sources, mut owners) = (HashMap::new(), HashMap::new());
    for Member { name, .. } in members {
        let files = files_of(folder, name);
        let file = files.iter().find(|file| file.exists()).unwrap_or(&files[0]);
        let case_blind = cfg!(any(windows, target_os = "macos"));
        let identity = if case_blind { without_case(file) } else { file.display().to_string() };
        let source = match owners.insert(identity, name) {
            Some(other) if other == name => continue,
            // There is no telling whose backup it is.
            Some(other) => {
                sources.insert(other.clone(), Err(shared(other, name)));
                Err(shared(other, name))
            }
            None if file.try_exists().is_ok_and(|exists| !exists) => {
                Err(Failure::usage(format_args!("there is no backup {}", file.display())))
            }
            None => Source::load(file, &files, selection).map(Arc::new),
        };
        sources.insert(name.clone(), source);
    }
    sources
}

impl Source {
    /// Reads what `selection` has of `file`, and prints the notes on it. `others` may hold backups of the same projector.
    pub fn load(file: &Path, others: &[PathBuf], selection: &Selection) -> Result<Self, Failure> {
        let mut backup = Backup::load(file)?;
        let ignored = backup.ignored().iter();
        let mut notes: Vec<_> = ignored
            .map(|line| format!("{line}; {}", line.fix.as_deref().unwrap_or_default()))
            .collect();
        if backup.unread().iter().any(|(label, _)| is_missed(backup.model(), label)) {
            let (name, count) = (file.display(), backup.unread().len());
            notes.push(format!(
                "{name} lacks {count} of the settings, which could not be read when it was taken"
            ));
            notes.extend(fullest(&backup, file, others).map(|(count, fuller)| {
                format!(
                    "{} is fuller: it has {count}, and this one {}",
                    fuller.display(),
                    backup.count()
                )
            }));
        }
        let (model, mut labels) = (backup.model(), Vec::new());
        backup.retain(|entry, label| {
            labels.push(label.into());
            selection.has(model, entry, label)
        });
        let lost = lost_alignment(model, |entry| selection.has(model, entry, entry.name));
        notes.extend(lost.map(|text| format!("{}: {text}", file.display())));
        notes.iter().for_each(|text| note(format_args!("note: {}", escaped(text))));
        Ok(Self { backup, labels, notes })
    }
}

/// Whether a full backup would have this setting. An RLM W14 has some only on other inputs or in other modes.
fn is_missed(model: Model, label: &str) -> bool {
    /// The notes of TDE6643 that ask for a projector that is on, locked to a signal and not muted.
    const RUNNING: [u8; 3] = [1, 2, 3];
    let entry = model.entry(label.split(' ').next().unwrap_or_default());
    let get = entry.and_then(|entry| entry.operation(model, Verb::Get));
    get.is_none_or(|get| get.conditions.iter().all(|condition| RUNNING.contains(&condition.note)))
}

/// Of the same projector's backups beside `file` that have more settings, the one with the most, and then the newest.
fn fullest(backup: &Backup, file: &Path, others: &[PathBuf]) -> Option<(usize, PathBuf)> {
    // Stored folders may have a kept copy under this name.
    let olds =
        others.iter().map(PathBuf::as_path).chain([file]).map(|f| f.with_extension("old.toml"));
    let candidates = olds.chain(others.iter().cloned()).chain(Backup::kept_beside(file));
    let fuller = candidates.filter(|path| path.is_file()).filter_map(|path| {
        let other = Backup::load(&path).ok()?;
        let serials = other.serial_number().zip(backup.serial_number());
        let is_same = other.model() == backup.model() && serials.is_none_or(|(a, b)| a == b);
        (is_same && other.count() > backup.count()).then(|| (other.count(), other.taken(), path))
    });
    fuller.max().map(|(count, _, path)| (count, path))
}
