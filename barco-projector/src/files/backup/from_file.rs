//! Reading a backup. `docs/backup.md` gives the format.

use std::{collections::HashSet, ops::Range, path::Path};

use barco_catalog::{Entry, Model, Verb, dynamic::Problem};
use toml::{Spanned, de::DeTable};

use super::{
    Backup, FORMAT, REFUSED, Setting, UNREADABLE, UNWRITABLE, comments::Origin, files_table,
};
use crate::{
    CommandError,
    files::{
        FileError,
        toml_file::{self, Compact, Document, Item, Key, word},
    },
};

const KEYS: [&str; 7] = ["format", "model", "settings", "files", "layouts", "reference", "unread"];
/// Longer than any name up to its last dot. It is copied for each key under it.
const LONGEST_PREFIX: usize = 64;
/// More than any row takes.
const MOST_ARGUMENTS: usize = 16;
const MOST_IGNORED: usize = 200;

impl Backup {
    /// Reads a backup, and checks every value in it against its own model.
    pub fn load(path: impl AsRef<Path>) -> Result<Self, FileError> {
        let path = path.as_ref();
        let text = toml_file::read_text(path)?;
        let origin = Origin::read(&text);
        let file = Document { path, source: &Compact::new(path, text)? };
        let root = file.parse()?;
        let backup = Self::empty(header(file, &root)?, origin);
        let mut loader = Loader { file, backup, seen: HashSet::new() };
        for (table, item) in &root {
            match table.get_ref().as_ref() {
                "format" | "model" => {}
                name if KEYS.contains(&name) => loader.table(name, "", file.table(table, item)?)?,
                name if loader.is_setting(name) => {
                    let error = file.error(table.span(), format_args!("`{name}` is in no table"));
                    return Err(error.with_fix("move the line under [settings]"));
                }
                _ => return Err(file.unknown_key(table, &KEYS)),
            }
        }
        Ok(loader.backup)
    }
}

/// Checks the format before all else: a newer one may have keys that mean nothing here.
fn header<'t>(file: Document<'t>, root: &DeTable<'t>) -> Result<Model, FileError> {
    if root.is_empty() {
        let error = file.error(0..0, "this is not a backup: it is empty");
        return Err(error.with_fix("make one with `barco backup`"));
    }
    let required = |name: &str| {
        root.iter().find(|(key, _)| key.get_ref() == name).ok_or_else(|| {
            let error = file.error(0..0, format_args!("this is not a backup: it has no `{name}`"));
            if root.keys().any(|key| KEYS.contains(&key.get_ref().as_ref())) {
                error.with_fix(
                    "`format = 1` and a line like model = \"rlm\" go above the first table",
                )
            } else {
                error.with_fix("make one with `barco backup`")
            }
        })
    };
    let (key, item) = required("format")?;
    match word(item).and_then(|format| format.parse::<u64>().ok()) {
        Some(1) => {}
        Some(newer @ 2..) => {
            let message = format_args!(
                "format {newer} is newer than this program, which reads format {FORMAT}"
            );
            return Err(file.error(item.span(), message).with_fix("update barco"));
        }
        _ => return Err(file.expected(key, item, "a number from 1")),
    }
    let (key, item) = required("model")?;
    file.model(key, item)
}

struct Loader<'t> {
    file: Document<'t>,
    backup: Backup,
    seen: HashSet<String>,
}

impl Loader<'_> {
    /// To TOML, `h.keystone = 20` is a table `h`. Here it is a name with a dot in it.
    fn table(&mut self, table: &str, prefix: &str, items: &DeTable<'_>) -> Result<(), FileError> {
        for (key, item) in items {
            let name = format!("{prefix}{key}");
            match item.get_ref().as_table() {
                Some(inner) if !inner.is_empty() && name.len() < LONGEST_PREFIX => {
                    self.table(table, &(name + "."), inner)?;
                }
                _ => self.line(table, &Spanned::new(key.span(), name.into()), item)?,
            }
        }
        Ok(())
    }

    fn line(&mut self, table: &str, key: &Key<'_>, item: &Item<'_>) -> Result<(), FileError> {
        let (file, name) = (self.file, key.get_ref().as_ref());
        let text = item.get_ref().as_str();
        let belongs = match (table, text) {
            ("settings", _) => true,
            ("unread", Some(why)) => {
                why == REFUSED || why.starts_with(UNREADABLE) || why.ends_with(UNWRITABLE)
            }
            ("files" | "layouts", Some(contents)) => contents.starts_with("hex:"),
            _ => false,
        };
        // A line that is added at the end of a backup lands in whichever table is last.
        let strayed = !belongs && self.is_setting(name);
        if strayed && self.backup.ignored.len() < MOST_IGNORED {
            let message = format_args!("`{name}` is not restored, as it is under [{table}]");
            let note = file.error(key.span(), message);
            self.backup.ignored.push(note.with_fix("move the line under [settings]"));
        }

        let model = self.backup.model;
        match table {
            "unread" if text.is_some() || !strayed => {
                self.backup.unread.push((name.into(), file.string(key, item)?.into()));
            }
            _ if table == "reference" || strayed => {
                let setting = self.setting(key, item)?;
                self.backup.reference.push((setting.label(), setting.value));
            }
            "files" | "layouts" => {
                let entry = model.entries().find(|entry| files_table(entry) == Some(table));
                let lacking = || file.error(key.span(), format_args!("the {model} has no {table}"));
                let (entry, value) = (entry.ok_or_else(lacking)?, file.string(key, item)?.into());
                let (arguments, value) = (vec![name.into()], vec![value]);
                self.add(key, item, Setting { entry, arguments, value })?;
            }
            _ => {
                let setting = self.setting(key, item)?;
                if !self.is_setting(setting.entry.name) {
                    let message = format_args!("`{}` is never restored", setting.entry.name);
                    return Err(file.error(key.span(), message).with_fix("remove the line"));
                }
                self.add(key, item, setting)?;
            }
        }
        Ok(())
    }

    fn is_setting(&self, key: &str) -> bool {
        let model = self.backup.model;
        row_of(model, key).is_some_and(|(entry, _)| {
            entry.restore_turn(model).is_some() && files_table(entry).is_none()
        })
    }

    fn setting(&self, key: &Key<'_>, item: &Item<'_>) -> Result<Setting, FileError> {
        let (file, model) = (self.file, self.backup.model);
        let (entry, arguments) = row_of(model, key.get_ref()).ok_or_else(|| {
            let name = key.get_ref().split_whitespace().next().unwrap_or_default();
            let error =
                file.error(key.span(), CommandError::UnknownName { model, name: name.into() });
            let settings =
                model.entries().filter(|entry| entry.operation(model, Verb::Set).is_some());
            error.suggesting(name, settings.map(|entry| entry.name))
        })?;
        if arguments.len() > MOST_ARGUMENTS {
            return Err(file.error(key.span(), format_args!("`{key}` has too many words")));
        }
        let value = match item.get_ref().as_array() {
            Some(items) => items.iter().map(word).collect(),
            None => word(item).map(|word| vec![word]),
        };
        let value =
            value.ok_or_else(|| file.expected(key, item, "a number, a name or a list of them"))?;
        Ok(Setting { entry, arguments, value })
    }

    /// Adds the setting in the words that a read gives, so that the two can be compared.
    fn add(&mut self, key: &Key<'_>, item: &Item<'_>, setting: Setting) -> Result<(), FileError> {
        let model = self.backup.model;
        let commands = setting.get(model).and_then(|get| Ok((get, setting.set(model)?)));
        let (get, set) = commands.map_err(|error| self.bad_value(item.span(), error))?;
        let setting =
            Setting { arguments: get.arguments().words(), value: set.value().words(), ..setting };
        if !self.seen.insert(setting.label()) {
            let message = format_args!("`{}` is there twice", setting.label());
            return Err(self.file.error(key.span(), message).with_fix("remove one of the lines"));
        }
        self.backup.settings.push(setting);
        Ok(())
    }

    fn bad_value(&self, span: Range<usize>, cause: CommandError) -> FileError {
        let mut error = self.file.error(span, &cause);
        if let CommandError::BadValue { problem: Problem::Invalid { word, choices, .. }, .. } =
            &cause
        {
            error = error.suggesting(word, choices.iter().copied());
        }
        error.caused_by(cause)
    }
}

/// The row that a key names, and its arguments, which follow a space or a dot.
fn row_of(model: Model, key: &str) -> Option<(&'static Entry, Vec<String>)> {
    let mut words = key.split_whitespace();
    let name = words.next().filter(|name| name.len() < 2 * LONGEST_PREFIX)?;
    if model.entry(name).is_none() && model.entry_in_any_spelling(name).is_some() {
        let arguments: Vec<_> = words.take(MOST_ARGUMENTS + 1).collect();
        let get = crate::Command::new(model, Verb::Get, name, &arguments).ok()?;
        return Some((get.entry(), get.arguments().words()));
    }
    let (entry, dotted) = model.entry(name).map(|entry| (entry, None)).or_else(|| {
        let (name, argument) = name.split_once('.')?;
        let takes_one = |entry: &&Entry| {
            entry.operation(model, Verb::Get).is_some_and(|get| !get.arguments.is_empty())
        };
        Some((model.entry(name).filter(takes_one)?, Some(argument)))
    })?;
    Some((
        entry,
        dotted.into_iter().chain(words).take(MOST_ARGUMENTS + 1).map(Into::into).collect(),
    ))
}
