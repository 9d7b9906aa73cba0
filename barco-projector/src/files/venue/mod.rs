//! `barco.toml`: names for projectors, and groups of them.

mod groups;
mod presets;
mod units;

use std::{
    collections::{BTreeMap, HashMap},
    net::{IpAddr, SocketAddr},
    path::Path,
};

use barco_catalog::Model;
use toml::de::DeTable;

pub use self::units::{parse_baud, parse_time};
use super::{
    FileError,
    toml_file::{Compact, Document, Item, Key, word},
};
use crate::{Member, Options, OrderError, Target};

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
    /// In the file's order, as are the groups.
    projectors: Vec<Entry>,
    groups: Vec<groups::Flat>,
    projector_at: BTreeMap<String, usize>,
    group_at: BTreeMap<String, usize>,
    for_any: Options,
}

#[derive(Clone, Debug)]
struct Entry {
    member: Member,
    pjlink: Option<SocketAddr>,
}

impl Venue {
    /// Reads and checks a file.
    pub fn load(path: impl AsRef<Path>) -> Result<Self, FileError> {
        let path = path.as_ref();
        let file = Document { path, source: &Compact::read(path)? };
        let (root, mut venue, mut groups) = (file.parse()?, Self::default(), None);
        for (key, item) in &root {
            match key.get_ref().as_ref() {
                "projectors" => venue.projectors = projectors(file, file.table(key, item)?)?,
                "groups" => groups = Some(file.table(key, item)?),
                "presets" => {
                    venue.for_any.presets.shared =
                        presets::read(file, file.table(key, item)?, None)?
                }
                _ => return Err(file.unknown_key(key, &["projectors", "groups", "presets"])),
            }
        }
        for entry in &mut venue.projectors {
            entry.member.options.presets.shared.clone_from(&venue.for_any.presets.shared);
        }
        venue.projector_at =
            venue.projectors().map(|member| member.name.clone()).zip(0..).collect();
        if let Some(table) = groups {
            venue.groups = groups::read(file, table, &venue.projector_at)?;
        }
        venue.group_at = venue.groups.iter().map(|(name, _)| name.clone()).zip(0..).collect();
        Ok(venue)
    }

    /// The projector with this name.
    pub fn projector(&self, name: &str) -> Option<Member> {
        self.entry(name).map(|entry| entry.member.clone())
    }

    /// The projectors of the group with this name, and of the groups in it: each once, in its order.
    pub fn group(&self, name: &str) -> Option<Vec<Member>> {
        let (_, members) = &self.groups[*self.group_at.get(name)?];
        Some(self.members(members).cloned().collect())
    }

    /// Every projector, in the file's order.
    pub fn projectors(&self) -> impl Iterator<Item = &Member> {
        self.projectors.iter().map(|entry| &entry.member)
    }

    /// Every group's name and its projectors, as [`group`](Self::group) gives them, in the file's order.
    pub fn groups(&self) -> impl Iterator<Item = (&str, Vec<&Member>)> {
        self.groups.iter().map(|(name, members)| (name.as_str(), self.members(members).collect()))
    }

    /// The names of all projectors and groups.
    pub fn names(&self) -> impl Iterator<Item = &str> {
        self.projector_at.keys().chain(self.group_at.keys()).map(String::as_str)
    }

    /// Where the projector with this name is to be served by PJLink, if its entry says. The port defaults to 4352.
    pub fn pjlink(&self, name: &str) -> Option<SocketAddr> {
        self.entry(name)?.pjlink
    }

    /// What it has for any projector, also one that it does not name.
    #[doc(hidden)]
    pub fn for_any(&self) -> &Options {
        &self.for_any
    }

    fn entry(&self, name: &str) -> Option<&Entry> {
        self.projector_at.get(name).map(|&index| &self.projectors[index])
    }

    fn members(&self, indexes: &[usize]) -> impl Iterator<Item = &Member> {
        indexes.iter().map(|&index| &self.projectors[index].member)
    }
}

fn projectors<'t>(file: Document<'t>, table: &DeTable<'t>) -> Result<Vec<Entry>, FileError> {
    let (mut entries, mut served) = (Vec::new(), HashMap::new());
    for (name, item) in table {
        let entry = projector(file, name, item)?;
        // Port 0 is another port each time.
        if let Some(address) = entry.pjlink.filter(|address| address.port() != 0)
            && let Some(other) = served.insert(address, name)
        {
            let message = format_args!("`{other}` and `{name}` both have pjlink = \"{address}\"");
            return Err(file
                .error(name.span(), message)
                .with_fix("give each its own address or port"));
        }
        entries.push(entry);
    }
    Ok(entries)
}

fn projector<'t>(file: Document<'t>, name: &Key<'t>, table: &Item<'t>) -> Result<Entry, FileError> {
    let (mut target, mut options) = (None, Options::new());
    let (mut named_inputs, mut own_presets, mut pjlink) = (None, None, None);
    for (key, item) in file.table(name, table)? {
        let number = word(item).unwrap_or_default();
        let expected = |what| file.expected(key, item, what);
        let seconds = parse_time(&number);
        match key.get_ref().as_ref() {
            "target" => {
                let parsed = file.string(key, item)?.parse::<Target>();
                target = Some(parsed.map_err(|error| file.error(item.span(), error))?);
            }
            "model" => options.model = Some(file.model(key, item)?),
            "address" => options.address = Some(number.parse().map_err(|_| expected("0 to 255"))?),
            "baud" => {
                let rate = parse_baud(&number);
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
            "inputs" => named_inputs = Some(file.table(key, item)?),
            "presets" => own_presets = Some(file.table(key, item)?),
            "lamp_limit" => {
                let hours = number.parse().ok().filter(|&hours| hours > 0);
                options.lamp_limit = Some(hours.ok_or_else(|| expected("hours, like 1500"))?);
            }
            "pjlink" => {
                let address = pjlink_address(file.string(key, item)?.trim());
                let what = "an IP address with or without a port, like \"192.0.2.50:4352\"";
                pjlink = Some(address.ok_or_else(|| expected(what))?);
            }
            _ => {
                let known = [
                    "target",
                    "model",
                    "address",
                    "baud",
                    "timeout",
                    "gap",
                    "inputs",
                    "pjlink",
                    "lamp_limit",
                    "presets",
                ];
                return Err(file.unknown_key(key, &known));
            }
        }
    }
    let target = target.ok_or_else(|| {
        let error = file.error(name.span(), format_args!("projector `{name}` has no target"));
        error.with_fix("add a line like target = \"192.0.2.10\"")
    })?;
    let model = options.model.or(if let Target::Sim(model) = target { Some(model) } else { None });
    if let Some(table) = named_inputs {
        options.inputs = inputs(file, table, model)?;
    }
    if let Some(table) = own_presets {
        options.presets.own = presets::read(file, table, model.zip(Some(&options)))?;
    }
    Ok(Entry { member: Member::new(name.get_ref(), target, options), pjlink })
}

fn pjlink_address(text: &str) -> Option<SocketAddr> {
    const PORT: u16 = 4352;
    let without_port = || text.parse::<IpAddr>().ok().map(|address| (address, PORT).into());
    text.parse().or_else(|_| format!("{text}:{PORT}").parse()).ok().or_else(without_port)
}

/// Where the model is known, a wrong input is found here and not in the middle of a show.
fn inputs<'t>(
    file: Document<'t>,
    table: &DeTable<'t>,
    model: Option<Model>,
) -> Result<BTreeMap<String, String>, FileError> {
    let named = |(name, item): (&Key<'t>, &Item<'t>)| {
        let input =
            word(item).ok_or_else(|| file.expected(name, item, "an input, like \"HDMI\""))?;
        if let Some(Err(error)) = model.map(|model| crate::everyday::input_command(model, &input)) {
            let error = OrderError::from(error);
            let mistake = file.error(item.span(), &error);
            return Err(error.hint().into_iter().fold(mistake, FileError::with_fix));
        }
        Ok((name.to_string(), input))
    };
    table.iter().map(named).collect()
}
