//! The worked exchanges in `fixtures/`, whose README describes the format.

use std::{collections::HashSet, path::Path};

use barco_catalog::{Family, Model, Verb, dynamic::Command};
use barco_cli::survey::Outcome;
use serde::{Deserialize, Deserializer, de::Error as _};

use crate::{Error, at, read_toml, root};

/// One request and its answers, as a source gives them.
#[derive(Clone, Debug, Deserialize)]
#[serde(deny_unknown_fields)]
#[non_exhaustive]
pub struct Fixture {
    /// Unique within its family.
    pub name: String,
    /// A model that the source says has the command.
    #[serde(deserialize_with = "model")]
    pub model: Model,
    /// The projector's address. `op` lines have none.
    pub address: Option<u8>,
    /// The words of [`Command::words`]. There are none if the request is no valid call, and `note` says why.
    pub call: Option<Vec<String>>,
    /// The bytes to the projector, as on the wire.
    #[serde(deserialize_with = "frame")]
    pub request: Vec<u8>,
    /// The frames or lines from the projector, as far as the source gives them.
    #[serde(deserialize_with = "frames")]
    pub answers: Vec<Vec<u8>>,
    /// The words of the reply's value, if a reply is given.
    pub value: Option<Vec<String>>,
    /// The manual, or other source.
    pub source: String,
    /// Where the example is, if the source has pages and they were seen.
    pub page: Option<u16>,
    /// What was supplied, or why there is no call.
    pub note: Option<String>,
    /// What the source has wrong.
    pub misprint: Option<Misprint>,
    /// How it went, if it was captured from a unit.
    #[serde(default, deserialize_with = "outcome")]
    pub outcome: Option<Outcome>,
}

/// A mistake in a source's example.
#[derive(Clone, Debug, Deserialize)]
#[serde(deny_unknown_fields)]
#[non_exhaustive]
pub struct Misprint {
    /// The request as printed. It is empty if the request is right.
    #[serde(default, deserialize_with = "frame")]
    pub request: Vec<u8>,
    /// The answers as printed. There are none if they are right.
    #[serde(default, deserialize_with = "frames")]
    pub answers: Vec<Vec<u8>>,
    /// What is wrong.
    pub reason: String,
}

/// Every fixture of the workspace, in the order of [`Family::ALL`]. Those in `captured/` are not among them.
///
/// # Panics
/// If a file cannot be [`read`].
pub fn load() -> Vec<Fixture> {
    read(&root().join("fixtures")).unwrap_or_else(|error| panic!("{error}"))
}

/// The fixtures in `folder`, which has a file for each family.
pub fn read(folder: &Path) -> Result<Vec<Fixture>, Error> {
    #[derive(Deserialize)]
    #[serde(deny_unknown_fields)]
    struct File {
        exchange: Vec<Fixture>,
    }

    let mut fixtures = Vec::new();
    for &family in Family::ALL {
        let path = folder.join(format!("{}.toml", family.name()));
        let File { exchange } = read_toml(&path)?;
        let mut names = HashSet::new();
        for Fixture { name, model, .. } in &exchange {
            if !names.insert(name) {
                return Err(at(&path)(format!("two exchanges are called \"{name}\"")));
            }
            if model.family() != family {
                return Err(at(&path)(format!("\"{name}\": {model} is of another family")));
            }
        }
        fixtures.extend(exchange);
    }
    Ok(fixtures)
}

impl Fixture {
    /// The catalog's command for `call`, if there is a call.
    pub fn command(&self) -> Result<Option<Command>, Error> {
        let Some(call) = &self.call else { return Ok(None) };
        let (words, wait) = match &call[..] {
            [words @ .., last] if last == "--wait" => (words, true),
            words => (words, false),
        };
        let [verb, name, words @ ..] = words else {
            return Err("a call needs a verb and a name".into());
        };
        let verb = Verb::from_name(verb).ok_or_else(|| format!("`{verb}` is not a verb"))?;
        let command = Command::new(self.model, verb, name, words)?;
        Ok(Some(if wait { command.until_done() } else { command }))
    }
}

pub(crate) fn model<'de, D: Deserializer<'de>>(deserializer: D) -> Result<Model, D::Error> {
    let name = String::deserialize(deserializer)?;
    Model::from_name(&name).ok_or_else(|| D::Error::custom(format!("`{name}` is not a model")))
}

fn outcome<'de, D: Deserializer<'de>>(deserializer: D) -> Result<Option<Outcome>, D::Error> {
    let name = String::deserialize(deserializer)?;
    let known = Outcome::ALL.into_iter().find(|outcome| outcome.name() == name);
    known.map(Some).ok_or_else(|| D::Error::custom(format!("`{name}` is not an outcome")))
}

fn frame<'de, D: Deserializer<'de>>(deserializer: D) -> Result<Vec<u8>, D::Error> {
    bytes(&String::deserialize(deserializer)?).map_err(D::Error::custom)
}

fn frames<'de, D: Deserializer<'de>>(deserializer: D) -> Result<Vec<Vec<u8>>, D::Error> {
    let texts = Vec::<String>::deserialize(deserializer)?;
    texts.iter().map(|text| bytes(text).map_err(D::Error::custom)).collect()
}

fn bytes(spaced_hex: &str) -> Result<Vec<u8>, String> {
    let byte = |word: &str| match u8::from_str_radix(word, 16) {
        Ok(byte) if format!("{byte:02x}") == word => Ok(byte),
        _ => Err(format!("`{word}` is not two lower-case hex digits")),
    };
    spaced_hex.split(' ').map(byte).collect()
}
