//! A backup as a TOML file. `docs/backup.md` gives the format.

use std::{collections::HashSet, path::Path};

use barco_catalog::{Model, Verb, dynamic::Problem};
use toml::{Table, Value as Toml, de::DeTable};

use super::{
    Backup, FileError,
    backup::{STORES, Setting, is_restorable},
    document::{Document, Item, Key, word},
    source::Source,
    text,
};
use crate::CommandError;

const FORMAT: u32 = 1;
const KEYS: [&str; 7] = ["format", "model", "settings", "files", "layouts", "reference", "unread"];
const HEADING: &str =
    "# `barco restore` puts back all of this but the tables reference and unread.\n";

impl Backup {
    /// Writes it to `path`. The old file stays whole until the new one is.
    pub fn save(&self, path: impl AsRef<Path>) -> Result<(), FileError> {
        let (path, text) = (path.as_ref(), self.to_toml());
        if text.len() as u64 > text::LARGEST {
            return Err(FileError::new(
                path,
                None,
                "the backup is over 16 MiB, and could not be read back",
            ));
        }
        text::replace(path, &text).map_err(|error| FileError::io(path, error))
    }

    /// Reads a backup, and checks every value in it against its own model.
    pub fn load(path: impl AsRef<Path>) -> Result<Self, FileError> {
        let path = path.as_ref();
        let file = Document { path, source: &Source::read(path)? };
        let root = file.parse()?;
        let model = header(file, &root)?;
        let mut backup = Self { model, settings: vec![], reference: vec![], unread: vec![] };
        let mut seen = HashSet::new();
        for (table, item) in &root {
            let name = table.get_ref().as_ref();
            match name {
                "format" | "model" => continue,
                _ if !KEYS.contains(&name) => return Err(file.unknown_key(table, &KEYS)),
                _ => {}
            }
            for (key, item) in file.table(table, item)? {
                let setting = match (name, STORES.iter().find(|store| store.table == name)) {
                    ("unread", _) => {
                        backup.unread.push((key.to_string(), file.string(key, item)?.into()));
                        continue;
                    }
                    ("reference", _) => {
                        backup.reference.push(setting(file, model, key, item)?);
                        continue;
                    }
                    (_, Some(store)) => {
                        let value = vec![file.string(key, item)?.into()];
                        Setting { row: store.row, arguments: vec![key.to_string()], value }
                    }
                    (_, None) => restorable(file, model, key, setting(file, model, key, item)?)?,
                };
                let setting = checked(file, model, item, setting)?;
                if !seen.insert(setting.label()) {
                    let error = file
                        .error(key.span(), format_args!("`{}` is there twice", setting.label()));
                    return Err(error.with_fix("remove one of the lines"));
                }
                backup.settings.push(setting);
            }
        }
        Ok(backup)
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
        for setting in self.settings.iter().filter(|setting| setting.store().is_none()) {
            add("settings", setting.label(), to_toml(&setting.value));
        }
        for setting in &self.reference {
            add("reference", setting.label(), to_toml(&setting.value));
        }
        for (label, reason) in &self.unread {
            add("unread", label.clone(), reason.as_str().into());
        }
        for (store, file) in self.settings.iter().filter_map(|file| Some((file.store()?, file))) {
            add(store.table, file.arguments.concat(), to_toml(&file.value));
        }
        format!("{HEADING}{root}")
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

/// Checks the format before all else: a newer one may have keys that mean nothing here.
fn header<'t>(file: Document<'t>, root: &DeTable<'t>) -> Result<Model, FileError> {
    let required = |name: &str| {
        root.iter().find(|(key, _)| key.get_ref() == name).ok_or_else(|| {
            let error = file.error(0..0, format_args!("this is not a backup: it has no `{name}`"));
            error.with_fix("make one with `barco backup`")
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

fn setting(
    file: Document<'_>,
    model: Model,
    key: &Key<'_>,
    item: &Item<'_>,
) -> Result<Setting, FileError> {
    let mut words = key.get_ref().split_whitespace();
    let name = words.next().unwrap_or_default();
    let entry = model.entry(name).ok_or_else(|| {
        let error = file.error(key.span(), CommandError::UnknownName { model, name: name.into() });
        let settings = model.entries().filter(|entry| entry.operation(model, Verb::Set).is_some());
        error.suggesting(name, settings.map(|entry| entry.name))
    })?;
    let value = match item.get_ref().as_array() {
        Some(items) => items.iter().map(word).collect(),
        None => word(item).map(|word| vec![word]),
    };
    let value =
        value.ok_or_else(|| file.expected(key, item, "a number, a name or a list of them"))?;
    Ok(Setting { row: entry.name, arguments: words.map(Into::into).collect(), value })
}

fn restorable(
    file: Document<'_>,
    model: Model,
    key: &Key<'_>,
    setting: Setting,
) -> Result<Setting, FileError> {
    if model.entry(setting.row).is_some_and(|entry| is_restorable(model, entry)) {
        return Ok(setting);
    }
    let error = file.error(key.span(), format_args!("`{}` is never restored", setting.row));
    Err(error.with_fix("remove the line"))
}

/// The setting in the words that a read gives, so that the two can be compared.
fn checked(
    file: Document<'_>,
    model: Model,
    item: &Item<'_>,
    setting: Setting,
) -> Result<Setting, FileError> {
    let commands = setting.get(model).and_then(|get| Ok((get, setting.set(model)?)));
    let (get, set) = commands.map_err(|error| match &error {
        CommandError::BadValue { problem: Problem::Invalid { word, choices, .. }, .. } => {
            file.error(item.span(), &error).suggesting(word, choices.iter().copied())
        }
        _ => file.error(item.span(), error),
    })?;
    Ok(Setting { arguments: get.arguments().words(), value: set.value().words(), ..setting })
}
