//! What a verb comes to on a given model. Sending and `encode` share this, so that they cannot disagree.

use std::{fs::File, io::Read as _, path::PathBuf, time::Duration};

use barco_catalog::{
    Model, Operation, Verb,
    dynamic::{Command, Value},
};
use barco_codec::{Buffer, Growing};
use barco_projector::{Options, Order, Resolved};

use crate::{
    args::{LensMotion, OrderArgs, Read},
    failure::Failure,
    raw::Raw,
};

const CONTENTS: &str = "hex:";

#[derive(Debug)]
pub enum Plan {
    Order {
        resolved: Resolved,
        /// Where to put the file that the reply holds.
        save_to: Option<PathBuf>,
    },
    PowerAndWait {
        command: Command,
        on: bool,
        limit: Option<Duration>,
    },
    Raw(Raw),
}

impl Plan {
    /// The one command of the catalog that it sends, if there is one.
    pub fn command(&self, model: Model) -> Option<Command> {
        match self {
            Self::Order { resolved, .. } => resolved.command().cloned(),
            Self::PowerAndWait { command, .. } => Some(command.clone()),
            Self::Raw(raw) => raw.command(model),
        }
    }

    /// Whether a second time would do no more than the first.
    pub fn is_repeatable(&self) -> bool {
        match self {
            Self::Order { resolved, .. } => resolved.is_repeatable(),
            Self::PowerAndWait { .. } => true,
            Self::Raw(_) => false,
        }
    }
}

impl OrderArgs {
    /// The verb and the row, for the verbs that name a row.
    pub fn row(&self) -> Option<(Verb, &Read)> {
        Some(match self {
            Self::Get(row) => (Verb::Get, row),
            Self::Min(row) => (Verb::Min, row),
            Self::Max(row) => (Verb::Max, row),
            Self::Set(write) => (Verb::Set, &write.row),
            Self::Inc(step) => (Verb::Inc, &step.write.row),
            Self::Dec(step) => (Verb::Dec, &step.write.row),
            Self::Run(write) => (Verb::Run, &write.row),
            _ => return None,
        })
    }

    /// Whether `--wait` was given.
    pub fn waits(&self) -> bool {
        match self {
            Self::Power { wait, wait_limit, .. } => *wait || wait_limit.is_some(),
            Self::Set(write) | Self::Run(write) => write.wait,
            Self::Inc(step) | Self::Dec(step) => step.write.wait,
            _ => false,
        }
    }

    pub fn plan(&self, model: Model, options: &Options) -> Result<Plan, Failure> {
        if let Self::Raw { bytes } = self {
            return Ok(Plan::Raw(Raw::parse(&bytes.join(" "), Some(model))?));
        }
        let (mut words, mut save_to) = (self.words(), None);
        if let Some((verb, _)) = self.row().filter(|&(verb, row)| ends_in_path(model, verb, row)) {
            match words.last_mut() {
                Some(_) if verb.is_read() => save_to = words.pop().map(PathBuf::from),
                Some(path) if !path.starts_with(CONTENTS) => *path = contents(path)?,
                _ => {}
            }
        }
        let order = Order::parse(words)?;
        let order = if self.waits() { order.until_done() } else { order };
        let resolved = order.resolve(model, options)?;
        Ok(match (self, resolved.command()) {
            (Self::Power { state, wait_limit, .. }, Some(command)) if self.waits() => {
                let on = state.eq_ignore_ascii_case("on");
                Plan::PowerAndWait { command: command.clone(), on, limit: *wait_limit }
            }
            _ => Plan::Order { resolved, save_to },
        })
    }

    /// The words for [`Order::parse`].
    fn words(&self) -> Vec<String> {
        let mut words: Vec<&str> = match self {
            Self::Power { state, .. } => vec!["power", state],
            Self::Shutter { motion } => vec!["shutter", motion],
            Self::Input { name } => ["input"].into_iter().chain(name.as_deref()).collect(),
            Self::Preset { name } => ["preset"].into_iter().chain(name.as_deref()).collect(),
            Self::Lens { motion, .. } => match motion {
                LensMotion::Shift { direction } => vec!["lens", "shift", direction],
                LensMotion::Zoom { direction } => vec!["lens", "zoom", direction],
                LensMotion::Focus { direction } => vec!["lens", "focus", direction],
            },
            Self::Status { .. } => vec!["status"],
            _ => Vec::new(),
        };
        if let Some((verb, row)) = self.row() {
            words.extend([verb.name(), &row.name]);
            words.extend(row.words.iter().map(String::as_str));
        }
        let steps = match self {
            Self::Lens { steps, .. } => *steps,
            Self::Inc(step) | Self::Dec(step) => step.steps,
            _ => 1,
        };
        let steps = (steps > 1).then(|| format!("--steps={steps}"));
        words.into_iter().map(String::from).chain(steps).collect()
    }
}

/// Where a row's value is a file's contents, the word after its arguments is a path on this machine.
fn ends_in_path(model: Model, verb: Verb, row: &Read) -> bool {
    let has_path =
        |op: &Operation| op.value.is_contents() && row.words.len() == op.arguments.len() + 1;
    model.entry(&row.name).and_then(|entry| entry.operation(model, verb)).is_some_and(has_path)
}

fn contents(path: &str) -> Result<String, Failure> {
    // One byte more than any frame holds is enough for the command to refuse it.
    let most = <Growing>::CAPACITY as u64 + 1;
    let mut bytes = Vec::new();
    let read = File::open(path).and_then(|file| file.take(most).read_to_end(&mut bytes));
    read.map_err(|error| Failure::usage(format_args!("cannot read {path}: {error}")))?;
    Ok(Value::Contents(bytes).to_string())
}
