//! `barco.toml`: names for projectors, and groups of them.

use std::{
    collections::{BTreeMap, HashSet},
    path::Path,
    time::Duration,
};

use super::{
    FileError,
    document::{Document, Item, Key, word},
    source::Source,
};
use crate::{Member, Options, Target};

/// The projectors and groups of a `barco.toml`.
///
/// ```no_run
/// use barco_projector::{Group, Venue};
///
/// let venue = Venue::load("barco.toml")?;
/// let mut stage = Group::new(venue.group("stage").ok_or("no such group")?)?;
/// let statuses = stage.each(|_, projector| projector.status());
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Debug, Default)]
pub struct Venue {
    projectors: BTreeMap<String, Member>,
    groups: BTreeMap<String, Vec<String>>,
}

impl Venue {
    /// Reads and checks a file.
    pub fn load(path: impl AsRef<Path>) -> Result<Self, FileError> {
        let path = path.as_ref();
        let file = Document { path, source: &Source::read(path)? };
        let (root, mut venue, mut groups) = (file.parse()?, Self::default(), None);
        for (key, item) in &root {
            match key.get_ref().as_ref() {
                "projectors" => {
                    for (name, item) in file.table(key, item)? {
                        venue.projectors.insert(name.to_string(), projector(file, name, item)?);
                    }
                }
                "groups" => groups = Some(file.table(key, item)?),
                _ => return Err(file.unknown_key(key, &["projectors", "groups"])),
            }
        }
        for (name, item) in groups.into_iter().flatten() {
            let members = venue.members(file, name, item)?;
            venue.groups.insert(name.to_string(), members);
        }
        Ok(venue)
    }

    /// The projector with this name.
    pub fn projector(&self, name: &str) -> Option<Member> {
        self.projectors.get(name).cloned()
    }

    /// The members of the group with this name, in its order.
    pub fn group(&self, name: &str) -> Option<Vec<Member>> {
        Some(self.groups.get(name)?.iter().filter_map(|name| self.projector(name)).collect())
    }

    /// The names of all projectors and groups.
    pub fn names(&self) -> impl Iterator<Item = &str> {
        self.projectors.keys().chain(self.groups.keys()).map(String::as_str)
    }

    fn members<'t>(
        &self,
        file: Document<'t>,
        group: &Key<'t>,
        item: &Item<'t>,
    ) -> Result<Vec<String>, FileError> {
        if self.projectors.contains_key(group.get_ref().as_ref()) {
            let error =
                file.error(group.span(), format_args!("`{group}` is a projector and a group"));
            return Err(error.with_fix("rename one of them"));
        }
        let not_a_list =
            || file.expected(group, item, "a list of names, like [\"left\", \"right\"]");
        let (mut members, mut seen) = (Vec::new(), HashSet::new());
        for member in item.get_ref().as_array().ok_or_else(not_a_list)?.iter() {
            let name = word(member).ok_or_else(not_a_list)?;
            if !self.projectors.contains_key(&name) {
                let message = format_args!("group `{group}` has an unknown projector `{name}`");
                let error = file.error(member.span(), message);
                let error = error.with_fix(format_args!("add [projectors.{name}]"));
                return Err(error.suggesting(&name, self.projectors.keys().map(String::as_str)));
            }
            // A projector that is listed twice must not get a step twice.
            if seen.insert(name.clone()) {
                members.push(name);
            }
        }
        Ok(members)
    }
}

fn projector<'t>(
    file: Document<'t>,
    name: &Key<'t>,
    table: &Item<'t>,
) -> Result<Member, FileError> {
    let (mut target, mut options) = (None, Options::new());
    for (key, item) in file.table(name, table)? {
        let number = word(item).unwrap_or_default();
        let expected = |what| file.expected(key, item, what);
        let seconds = number.parse().ok().and_then(|s| Duration::try_from_secs_f64(s).ok());
        match key.get_ref().as_ref() {
            "target" => {
                let parsed = file.string(key, item)?.parse::<Target>();
                target = Some(parsed.map_err(|error| file.error(item.span(), error))?);
            }
            "model" => options.model = Some(file.model(key, item)?),
            "address" => options.address = Some(number.parse().map_err(|_| expected("0 to 255"))?),
            "baud" => {
                let rate = number.parse().ok().filter(|&rate| rate > 0);
                options.baud = Some(rate.ok_or_else(|| expected("a baud rate, like 9600"))?);
            }
            "timeout" => {
                let limit = seconds.filter(|limit| !limit.is_zero());
                options.timeout = Some(limit.ok_or_else(|| expected("seconds, like 2.5"))?);
            }
            "gap" => {
                // A gap in milliseconds, by mistake, would look like a hang.
                let gap = seconds.filter(|gap| gap.as_secs() < 10);
                options.gap = Some(gap.ok_or_else(|| expected("seconds under 10, like 0.1"))?);
            }
            _ => {
                let known = ["target", "model", "address", "baud", "timeout", "gap"];
                return Err(file.unknown_key(key, &known));
            }
        }
    }
    let target = target.ok_or_else(|| {
        let error = file.error(name.span(), format_args!("projector `{name}` has no target"));
        error.with_fix("add a line like target = \"192.0.2.10\"")
    })?;
    Ok(Member::new(name.get_ref(), target, options))
}
