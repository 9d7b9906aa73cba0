//! What a verb sends to a given model. Sending and `encode` share this, so that they cannot disagree.

use std::{fs::File, io::Read as _, path::PathBuf};

use barco_catalog::{
    Model, Operation, Verb,
    data::Shutter,
    dynamic::{Command, Value},
};
use barco_codec::{Buffer, Capped};
use barco_projector::{Action, Lens};

use crate::{
    args::{Focus, LensMotion, Order, Read, Shift, ShutterMotion, Switch, Zoom},
    failure::Failure,
    raw::Raw,
};

const CONTENTS: &str = "hex:";

#[derive(Debug)]
pub enum Plan {
    Status,
    Call {
        command: Command,
        times: u16,
        /// Where to put the file that the reply holds.
        save_to: Option<PathBuf>,
    },
    PowerAndWait {
        command: Command,
        on: bool,
    },
    Raw(Raw),
}

impl Order {
    /// The verb, the row and `--wait`, for the verbs that name a row.
    pub fn row(&self) -> Option<(Verb, &Read, bool)> {
        Some(match self {
            Self::Get(row) => (Verb::Get, row, false),
            Self::Min(row) => (Verb::Min, row, false),
            Self::Max(row) => (Verb::Max, row, false),
            Self::Set(write) => (Verb::Set, &write.row, write.wait),
            Self::Inc(write) => (Verb::Inc, &write.row, write.wait),
            Self::Dec(write) => (Verb::Dec, &write.row, write.wait),
            Self::Run(write) => (Verb::Run, &write.row, write.wait),
            _ => return None,
        })
    }

    pub fn plan(&self, model: Model) -> Result<Plan, Failure> {
        let call = |command, times| Plan::Call { command, times, save_to: None };
        Ok(match self {
            Self::Power { state, wait } => {
                let on = *state == Switch::On;
                let command = Action::Power(on).command(model)?;
                if *wait {
                    Plan::PowerAndWait { command: command.until_done(), on }
                } else {
                    call(command, 1)
                }
            }
            Self::Shutter { motion } => {
                let open = matches!(motion, ShutterMotion::Open);
                call(
                    Action::Shutter(if open { Shutter::Open } else { Shutter::Closed })
                        .command(model)?,
                    1,
                )
            }
            Self::Input { name: Some(name) } => call(Action::Input(name).command(model)?, 1),
            Self::Input { name: None } => {
                call(Command::new(model, Verb::Get, "input", &[""; 0])?, 1)
            }
            Self::Lens { motion, steps } => {
                call(Action::Lens(lens(*motion)).command(model)?, *steps)
            }
            Self::Raw { bytes } => Plan::Raw(Raw::parse(&bytes.join(" "))?),
            _ => match self.row() {
                Some((verb, row, wait)) => row_call(model, verb, row, wait)?,
                None => Plan::Status,
            },
        })
    }
}

fn lens(motion: LensMotion) -> Lens {
    match motion {
        LensMotion::Shift { direction: Shift::Up } => Lens::ShiftUp,
        LensMotion::Shift { direction: Shift::Down } => Lens::ShiftDown,
        LensMotion::Shift { direction: Shift::Left } => Lens::ShiftLeft,
        LensMotion::Shift { direction: Shift::Right } => Lens::ShiftRight,
        LensMotion::Zoom { direction: Zoom::In } => Lens::ZoomIn,
        LensMotion::Zoom { direction: Zoom::Out } => Lens::ZoomOut,
        LensMotion::Focus { direction: Focus::Near } => Lens::FocusNear,
        LensMotion::Focus { direction: Focus::Far } => Lens::FocusFar,
    }
}

/// Where a row's value is a file's contents, the word after its arguments is a path on this machine.
fn row_call(model: Model, verb: Verb, row: &Read, wait: bool) -> Result<Plan, Failure> {
    let (mut words, mut save_to) = (row.words.clone(), None);
    let operation = model.entry(&row.name).and_then(|entry| entry.operation(model, verb));
    let has_path = |op: &Operation| op.value.is_contents() && words.len() == op.arguments.len() + 1;
    if operation.is_some_and(has_path) {
        match words.last_mut() {
            Some(_) if verb.is_read() => save_to = words.pop().map(PathBuf::from),
            Some(path) if !path.starts_with(CONTENTS) => *path = contents(path)?,
            _ => {}
        }
    }
    let command = Command::new(model, verb, &row.name, &words)?;
    Ok(Plan::Call { command: if wait { command.until_done() } else { command }, times: 1, save_to })
}

fn contents(path: &str) -> Result<String, Failure> {
    // One byte more than any frame holds is enough for the command to refuse it.
    let most = Capped::<Vec<u8>>::CAPACITY as u64 + 1;
    let mut bytes = Vec::new();
    let read = File::open(path).and_then(|file| file.take(most).read_to_end(&mut bytes));
    read.map_err(|error| Failure::usage(format_args!("cannot read {path}: {error}")))?;
    Ok(Value::Contents(bytes).to_string())
}
