//! What a verb sends to a given model. Sending and `encode` share this, so that they cannot disagree.

use std::{fs::File, io::Read as _, path::PathBuf};

use barco_ascii::{Line, Request};
use barco_catalog::{
    Dialect, Model, Operation, Verb,
    data::Shutter,
    dynamic::{Command, Value},
};
use barco_codec::{Buffer, Capped, Decoder, frame::ANSWER_PREFIX};
use barco_projector::{Action, Lens};

use crate::{
    args::{Focus, LensMotion, Order, Read, Shift, ShutterMotion, Switch, Zoom},
    failure::Failure,
    output::escaped,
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

/// A frame's body, or an `op` line after its `op`.
#[derive(Debug)]
pub struct Raw {
    pub dialect: Dialect,
    pub body: Vec<u8>,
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

impl Raw {
    /// The disruptive row that these bytes begin like. `31 01` selects an input elsewhere, and may well reset a PGWU.
    pub fn disruptive_lookalike(&self, model: Model) -> Option<&'static str> {
        let body = self.body.strip_prefix(ANSWER_PREFIX).unwrap_or(&self.body);
        let begins =
            |op: &Operation| op.disruptive && op.head().forms().any(|head| body.starts_with(head));
        model.entries().find(|entry| entry.operations_on(model).any(begins)).map(|entry| entry.name)
    }

    pub fn parse(text: &str) -> Result<Self, Failure> {
        let not = |what| Failure::usage(format_args!("`{}` is not {what}", escaped(text)));
        if text.trim_start().get(..2).is_some_and(|start| start.eq_ignore_ascii_case("op")) {
            let mut body = Capped::<Vec<u8>>::default();
            let line =
                Line::parse(text.as_bytes()).filter(|line| line.write_body(&mut body).is_ok());
            return match line.map(|_| Request::new(body.bytes())) {
                Some(Ok(_)) => Ok(Self { dialect: Dialect::Op, body: body.bytes().into() }),
                _ => {
                    Err(not("one op line").hint("write it like 'op bright ?' or 'op bright = 100'"))
                }
            };
        }
        let body = hex(text).filter(|body| !body.is_empty());
        let body = body
            .ok_or_else(|| not("bytes in hex").hint("write two digits for each, like '21 01'"))?;
        if let (Some(Ok(frame)), [0xfe, .., 0xff]) =
            (Decoder::<Capped<Vec<u8>>>::new().feed(&mut &body[..]), &body[..])
        {
            let inner = crate::notation::Notation::default().format(frame.body);
            let failure =
                Failure::usage("that is a whole frame, and `raw` adds the framing itself");
            return Err(failure.hint(format_args!("use `-a {} raw '{inner}'`", frame.address)));
        }
        Ok(Self { dialect: Dialect::Binary, body })
    }
}

/// Pairs of hex digits, with any notation's marks between them.
fn hex(text: &str) -> Option<Vec<u8>> {
    let text =
        text.to_ascii_lowercase().replace("[hex_", " ").replace("\\x", " ").replace("0x", " ");
    let mut bytes = Vec::new();
    for token in text.split(|c: char| c.is_whitespace() || ",:$%!\"]".contains(c)) {
        let (pairs, []) = token.as_bytes().as_chunks() else { return None };
        for &[high, low] in pairs {
            bytes.push((char::from(high).to_digit(16)? << 4 | char::from(low).to_digit(16)?) as u8);
        }
    }
    Some(bytes)
}
