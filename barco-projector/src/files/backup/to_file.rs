//! Saving a backup, and what that would cost of the file that is there.

use std::{
    collections::{HashMap, HashSet},
    error::Error,
    io,
    path::{Path, PathBuf},
};

use toml::{Table, Value as Toml};

use super::{Backup, FORMAT, REFUSED, Setting, UNREADABLE, UNWRITABLE, comments, files_table};
use crate::files::{FileError, Kept, error::shown, save, toml_file::LARGEST};

impl Backup {
    /// Writes it to `path`. The old file stays whole until the new one is.
    ///
    /// If the old file has anything that this backup lacks, it is kept beside it under another name.
    /// [`save_and_report`](Self::save_and_report) tells which.
    pub fn save(&self, path: impl AsRef<Path>) -> Result<(), FileError> {
        self.save_and_report(path).map(drop)
    }

    /// As [`save`](Self::save), and returns where the old file is kept and why, if it had to be.
    ///
    /// Only a backup of the same projector, with nothing but older values, is replaced outright. A symbolic link is
    /// followed, a pipe or a device is appended to, and a read-only file is an error.
    pub fn save_and_report(&self, path: impl AsRef<Path>) -> Result<Option<Kept>, FileError> {
        let (path, text) = (path.as_ref(), self.to_toml());
        if text.len() as u64 > LARGEST {
            let message = "the backup is over 16 MiB, and could not be read back";
            return Err(FileError::new(path, None, message));
        }
        let loss = |old: &Path| match Self::load(old) {
            Ok(old) => self.lacks_of(&old),
            Err(error) if error.source().is_some_and(<dyn Error>::is::<io::Error>) => {
                Some("cannot be read".into())
            }
            Err(_) => Some("is not a backup that can be restored".into()),
        };
        save::write(path, text.as_bytes(), loss, comments::is_time)
    }

    /// The old files that saving to `path` has kept, oldest first. Not all need be backups.
    pub fn kept_beside(path: impl AsRef<Path>) -> Vec<PathBuf> {
        save::copies_of(path.as_ref())
    }

    /// What `old` has that this one lacks, in words that follow "the old file".
    fn lacks_of(&self, old: &Self) -> Option<String> {
        if old.model != self.model {
            return Some(format!("is of another model ({})", old.model));
        }
        let labels: HashSet<_> = self.settings.iter().map(Setting::label).collect();
        let reference: HashSet<_> = self.reference.iter().map(|(label, _)| label).collect();
        let unread: HashMap<_, _> = self.unread.iter().map(|(label, why)| (label, why)).collect();
        // A reason holds nothing, unless it quotes a value or someone else wrote it.
        let holds_more = |(label, why): &&(String, String)| match unread.get(label) {
            _ if why == REFUSED || why.starts_with(UNREADABLE) => false,
            Some(new) => *new != why && !(why.ends_with(UNWRITABLE) && new.ends_with(UNWRITABLE)),
            None => !(why.ends_with(UNWRITABLE) && labels.contains(label)),
        };
        let mut lacking = (old.settings.iter().map(Setting::label))
            .filter(|label| !labels.contains(label))
            .chain(old.reference.iter().map(|(l, _)| l).filter(|l| !reference.contains(l)).cloned())
            .chain(old.unread.iter().filter(holds_more).map(|(label, _)| label.clone()));

        match (old.serial_number(), self.serial_number(), lacking.next().map(shown)) {
            (Some(old), Some(new), _) if old != new => {
                Some(format!("is of another projector (serial number {old})"))
            }
            (_, _, Some(first)) => Some(match lacking.count() {
                0 => format!("has `{first}`, which the new one lacks"),
                more => format!("has `{first}` and {more} more that the new one lacks"),
            }),
            (Some(_), None, _) => Some("has a serial number, which the new one lacks".into()),
            _ => old.origin.has_other_comments.then(|| "has comments of its own".into()),
        }
    }

    fn to_toml(&self) -> String {
        let mut root = Table::new();
        root.insert("format".into(), FORMAT.into());
        root.insert("model".into(), self.model.name().into());
        let mut add = |table: &str, key: String, value: Toml| {
            if let Toml::Table(table) = root.entry(table).or_insert(Table::new().into()) {
                table.insert(key, value);
            }
        };
        for setting in self.settings.iter().filter(|setting| files_table(setting.entry).is_none()) {
            add("settings", setting.label(), to_toml(&setting.value));
        }
        for (label, value) in &self.reference {
            add("reference", label.clone(), to_toml(value));
        }
        for (label, reason) in &self.unread {
            add("unread", label.clone(), reason.as_str().into());
        }
        for (table, file) in
            self.settings.iter().filter_map(|it| Some((files_table(it.entry)?, it)))
        {
            add(table, file.arguments.concat(), to_toml(&file.value));
        }
        format!("{}{root}", self.origin)
    }
}

fn to_toml(words: &[String]) -> Toml {
    let one = |word: &String| match word.parse::<i64>() {
        Ok(number) if number.to_string() == *word => Toml::from(number),
        _ => word.as_str().into(),
    };
    match words {
        [word] => one(word),
        _ => Toml::Array(words.iter().map(one).collect()),
    }
}
