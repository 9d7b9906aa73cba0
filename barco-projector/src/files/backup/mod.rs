//! Reading everything that can be put back.

mod comments;
mod from_file;
mod restore;
mod to_file;

use std::time::SystemTime;

use barco_catalog::{
    Entry, Model, Section, Verb,
    dynamic::{Command, CommandError, Value},
    handling::Role,
    shape::{Naming, Shape},
};
use barco_codec::field::FileName;

use self::comments::Origin;
pub use self::restore::{Difference, Restore, Restored};
use super::FileError;
use crate::{Error, Projector};

const FORMAT: u32 = 1;
/// The reasons under `[unread]`: a whole one, the start of one and the end of one. Stored files have these very words.
const REFUSED: &str = "the projector refused to tell";
const UNREADABLE: &str = "the answer cannot be read";
const UNWRITABLE: &str = "which cannot be written";

/// More files than a projector holds. It bounds the time and the memory that a wrong list can cost.
const MOST_FILES: usize = 1000;

/// A projector's settings, custom image files and PiP layouts.
///
/// Two are equal if they hold the same, whenever and of whichever unit they were taken.
///
/// ```no_run
/// use barco_projector::{Backup, Projector};
///
/// let mut projector = Projector::open("192.0.2.10")?;
/// Backup::take(&mut projector)?.save("left.toml")?;
/// // After the show:
/// let restored = Backup::load("left.toml")?.restore(&mut projector)?;
/// assert!(restored.failed.is_empty());
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Debug)]
pub struct Backup {
    model: Model,
    settings: Vec<Setting>,
    /// What [`retain`](Self::retain) took out of `settings`.
    left_out: Vec<Setting>,
    /// Power and network settings: worth knowing, and never restored.
    reference: Vec<(String, Vec<String>)>,
    unread: Vec<(String, String)>,
    origin: Origin,
    ignored: Vec<FileError>,
}

impl PartialEq for Backup {
    fn eq(&self, other: &Self) -> bool {
        (self.model, &self.settings, &self.reference, &self.unread)
            == (other.model, &other.settings, &other.reference, &other.unread)
    }
}

impl Eq for Backup {}

/// One value of a row, in words. A file is a setting too, whose argument is its name.
#[derive(Clone, Debug)]
struct Setting {
    pub entry: &'static Entry,
    pub arguments: Vec<String>,
    pub value: Vec<String>,
}

impl PartialEq for Setting {
    fn eq(&self, other: &Self) -> bool {
        (self.entry.name, &self.arguments, &self.value)
            == (other.entry.name, &other.arguments, &other.value)
    }
}

impl Setting {
    pub fn label(&self) -> String {
        self.arguments.iter().fold(self.entry.name.into(), |label, word| format!("{label} {word}"))
    }

    pub fn get(&self, model: Model) -> Result<Command, CommandError> {
        Command::with_any_name(model, Verb::Get, self.entry.name, &self.arguments)
    }

    pub fn set(&self, model: Model) -> Result<Command, CommandError> {
        Command::with_any_name(
            model,
            Verb::Set,
            self.entry.name,
            &[&self.arguments[..], &self.value].concat(),
        )
    }
}

/// The table of a backup that holds the files of this row, if its values are files.
fn files_table(entry: &Entry) -> Option<&'static str> {
    let table = if entry.section() == Section::Pip { "layouts" } else { "files" };
    matches!(entry.handling.role, Role::Files(_)).then_some(table)
}

impl Backup {
    fn empty(model: Model, origin: Origin) -> Self {
        Self {
            model,
            settings: vec![],
            left_out: vec![],
            reference: vec![],
            unread: vec![],
            origin,
            ignored: vec![],
        }
    }

    /// Reads every setting that the model can both read and write, for the input that is selected, and the custom files.
    ///
    /// What the projector refuses to tell is [noted](Self::unread), unless that is everything.
    pub fn take(projector: &mut Projector) -> Result<Self, Error> {
        let model = projector.model();
        let mut backup = Self::empty(model, Origin::default());
        let mut refusal = None;
        let both_ways = |entry: &&Entry| {
            [Verb::Get, Verb::Set].iter().all(|&verb| entry.operation(model, verb).is_some())
        };
        for entry in model.entries().filter(both_ways) {
            let choices = match entry.handling.role {
                Role::Files(list) => {
                    let names = projector.command(Verb::Get, list, &[]);
                    let names = names.and_then(|get| projector.execute(&get));
                    backup.noting(list, names, &mut refusal)?.map(custom_names)
                }
                _ => selections(model, entry),
            };
            for arguments in choices.into_iter().flatten() {
                let mut setting = Setting { entry, arguments, value: Vec::new() };
                let read =
                    setting.get(model).map_err(Error::from).and_then(|get| read(projector, &get));
                let Some(value) = backup.noting(&setting.label(), read, &mut refusal)? else {
                    continue;
                };
                setting.value = value.words();
                if entry.restore_turn(model).is_none() {
                    backup.reference.push((setting.label(), setting.value));
                } else if setting.set(model).is_ok() {
                    backup.settings.push(setting);
                } else {
                    let reason = format!("it reads as {value}, {UNWRITABLE}");
                    backup.unread.push((setting.label(), reason));
                }
            }
        }
        // An empty backup must not take the place of a good one.
        if let Some(refusal) = refusal.filter(|_| backup.settings.is_empty()) {
            return Err(refusal);
        }
        // The settings are worth saving without it.
        backup.origin = Origin::now(projector.serial_number().ok().as_deref());
        Ok(backup)
    }

    /// Notes a read that went wrong for this setting alone. One that shows a failing link is passed on.
    fn noting(
        &mut self,
        label: &str,
        read: Result<Value, Error>,
        refusal: &mut Option<Error>,
    ) -> Result<Option<Value>, Error> {
        let reason = match read {
            Ok(value) => return Ok(Some(value)),
            Err(error @ Error::Refused(_)) => {
                refusal.get_or_insert(error);
                REFUSED.into()
            }
            Err(Error::Unreadable(_, error)) => format!("{UNREADABLE}: {error}"),
            Err(Error::BadCommand(error)) => error.to_string(),
            Err(error) => return Err(error),
        };
        self.unread.push((label.into(), reason));
        Ok(None)
    }

    /// The model that it was taken from.
    pub fn model(&self) -> Model {
        self.model
    }

    /// How many settings and files it can restore.
    pub fn count(&self) -> usize {
        self.settings.len()
    }

    /// The settings that it lacks, each with the reason.
    pub fn unread(&self) -> &[(String, String)] {
        &self.unread
    }

    /// When it was taken, unless its file does not say.
    pub fn taken(&self) -> Option<SystemTime> {
        self.origin.taken
    }

    /// The serial number of the projector that it was taken from, if that is known.
    pub fn serial_number(&self) -> Option<&str> {
        self.origin.serial_number.as_deref()
    }

    /// The serial number of `projector`, if it and the backup both tell one, and they differ.
    #[doc(hidden)]
    pub fn other_serial_number(&self, projector: &mut Projector) -> Option<String> {
        let own = self.serial_number()?;
        let other = Origin::now(projector.serial_number().ok().as_deref()).serial_number;
        other.filter(|other| other != own)
    }

    /// Leaves out each setting whose row and name `keep` turns down. A restore keeps those as it finds them.
    #[doc(hidden)]
    pub fn retain(&mut self, mut keep: impl FnMut(&Entry, &str) -> bool) {
        self.left_out.extend(self.settings.extract_if(.., |it| !keep(it.entry, &it.label())));
    }

    /// The lines of its file that look like settings, but are in another table and are not restored. Up to 200 are listed.
    pub fn ignored(&self) -> &[FileError] {
        &self.ignored
    }
}

/// Every combination of a read's required arguments. A row that takes free numbers, such as a place on a display, has
/// none.
fn selections(model: Model, entry: &Entry) -> Option<Vec<Vec<String>>> {
    let mut all = vec![Vec::new()];
    for field in entry.operation(model, Verb::Get)?.arguments {
        match field.shape {
            Shape::Optional(_) => break,
            Shape::Number(number) if number.naming == Naming::Closed => {
                let with_each = |words: &Vec<String>| -> Vec<_> {
                    number
                        .names
                        .iter()
                        .map(|&(name, _)| [&words[..], &[name.into()]].concat())
                        .collect()
                };
                all = all.iter().flat_map(with_each).collect();
            }
            _ => return None,
        }
    }
    Some(all)
}

/// The names in a list that are not of standard files, which are read-only.
fn custom_names(list: Value) -> Vec<Vec<String>> {
    let is_standard = |name: &String| {
        name.starts_with("/Standard/") || FileName::new(name).is_ok_and(|name| !name.is_custom())
    };
    let mut names: Vec<_> = list.words().into_iter().filter(|name| !is_standard(name)).collect();
    names.sort();
    names.dedup();
    names
        .into_iter()
        .filter(|name| !name.is_empty())
        .take(MOST_FILES)
        .map(|name| vec![name])
        .collect()
}

fn read(projector: &mut Projector, get: &Command) -> Result<Value, Error> {
    let value = projector.carry_out(get)?;
    // An HDX tells the dark time in effect beside the one that was set, which is the setting.
    Ok(value.field("requested").cloned().unwrap_or(value))
}
