//! What real projectors answered: the files in `fixtures/captured/`.

use std::{fs, io, path::Path};

use barco_catalog::{Model, dynamic::Command};
use barco_cli::survey::{LEFT_OUT, Outcome, REPLACED};
use barco_codec::Error as Failure;
use serde::Deserialize;

use crate::{
    Error, at,
    fixtures::{self, Fixture},
    read_toml, replay, wire,
};

/// The exchanges with one unit.
#[derive(Clone, Debug, Deserialize)]
#[serde(deny_unknown_fields)]
#[non_exhaustive]
pub struct Capture {
    /// The name of its file.
    #[serde(skip)]
    pub name: String,
    /// The unit's model.
    #[serde(deserialize_with = "fixtures::model")]
    pub model: Model,
    /// The version of its firmware, or `unknown`.
    pub firmware: String,
    /// The version of the program that surveyed it. There is none if the exchanges are quoted from elsewhere.
    pub barco: Option<String>,
    /// Whether every read had its turn.
    #[serde(default)]
    pub complete: bool,
    #[serde(default)]
    simulated: bool,
    /// Each has a call and an outcome.
    #[serde(rename = "exchange")]
    pub exchanges: Vec<Fixture>,
}

/// The captures in `folder`, by name. A survey that says that it is of a simulator is an error.
pub fn read(folder: &Path) -> Result<Vec<Capture>, Error> {
    let entries = match fs::read_dir(folder) {
        Err(error) if error.kind() == io::ErrorKind::NotFound => return Ok(Vec::new()),
        entries => entries.map_err(at(folder))?,
    };
    let mut captures = Vec::new();
    for entry in entries {
        let path = entry.map_err(at(folder))?.path();
        if !path.extension().is_some_and(|extension| extension.eq_ignore_ascii_case("toml")) {
            continue;
        }
        let capture: Capture = read_toml(&path)?;
        if capture.simulated {
            return Err(at(&path)("it is a survey of a simulator, which confirms nothing"));
        }
        let name = path.file_name().unwrap_or_default().to_string_lossy().into();
        captures.push(Capture { name, ..capture });
    }
    captures.sort_by(|one, other| one.name.cmp(&other.name));
    Ok(captures)
}

/// The exchanges that are quoted from elsewhere. They are worked examples, like the manuals'.
pub fn quoted(captures: &[Capture]) -> impl Iterator<Item = Fixture> {
    captures.iter().filter(|capture| capture.barco.is_none()).flat_map(|c| c.exchanges.clone())
}

/// Plays every answer to the real client, and fails with a line for each that it takes otherwise than is recorded.
pub fn replay_all(captures: &[Capture]) -> Result<(), Error> {
    let mut lines = String::new();
    for Capture { name, model, exchanges, .. } in captures {
        for exchange in exchanges {
            if let Err(error) = replay_one(*model, exchange) {
                lines += &format!("\n  fixtures/captured/{name}: \"{}\": {error}", exchange.name);
            }
        }
    }
    if lines.is_empty() {
        return Ok(());
    }
    Err(format!("the catalog and the captures disagree:{lines}").into())
}

fn replay_one(model: Model, exchange: &Fixture) -> Result<(), Error> {
    let (Some(command), Some(outcome)) = (exchange.command()?, exchange.outcome) else {
        return Err("it needs a `call` and an `outcome`".into());
    };
    if exchange.model != model {
        return Err(format!("it is of {}, and its file of {model}", exchange.model).into());
    }
    for chunk in [1, usize::MAX] {
        let (sent, reply) = replay::run(exchange, &command, &exchange.answers, chunk);
        // A read whose answer is damaged is sent again.
        if !sent.starts_with(&exchange.request) {
            return Err(format!("the client sends {}", wire::hex(&sent)).into());
        }
        let value = reply.and_then(|data| command.read_reply(&data).map_err(Failure::Unreadable));
        let value = value.map(|value| value.words());
        let agrees = match outcome {
            Outcome::Answered | Outcome::OutOfRange if exchange.value.is_some() => {
                value.as_ref().ok() == exchange.value.as_ref()
            }
            Outcome::Refused if value == Err(Failure::Refused) => true,
            Outcome::Silent | Outcome::Unreadable if value.is_err() => {
                value != Err(Failure::Refused)
            }
            // What was replaced or left out may have been what decided it.
            _ => matches!(exchange.note.as_deref(), Some(REPLACED | LEFT_OUT)),
        };
        if !agrees {
            let recorded = &exchange.value;
            return Err(format!(
                "the client gets {value:?}, and here it is {outcome:?} {recorded:?}"
            )
            .into());
        }
    }
    Ok(())
}

/// One read for each command that a unit answered as expected, unless the catalog does not fit another answer to it.
pub fn confirmed(captures: &[Capture]) -> Result<Vec<Command>, Error> {
    let (mut right, mut wrong) = (Vec::<Command>::new(), Vec::new());
    let same = |one: &Command, other: &Command| {
        let key = |c: &Command| (c.model(), c.entry().name, c.operation().verb());
        key(one) == key(other)
    };
    for exchange in captures.iter().flat_map(|capture| &capture.exchanges) {
        let Some(command) = exchange.command()? else { continue };
        match exchange.outcome {
            Some(outcome) if outcome.is_our_mistake() => wrong.push(command),
            Some(Outcome::Answered)
                if exchange.value.is_some() && !right.iter().any(|known| same(known, &command)) =>
            {
                right.push(command);
            }
            _ => {}
        }
    }
    right.retain(|command| !wrong.iter().any(|other| same(command, other)));
    Ok(right)
}
