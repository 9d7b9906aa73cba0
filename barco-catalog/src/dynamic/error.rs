use alloc::{format, string::String, vec::Vec};
use core::fmt;

use barco_codec::field::FieldError;

use super::Value;
use crate::{Model, Verb};

/// Why there is no such command.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum CommandError {
    /// The model has no row of this name.
    UnknownName {
        /// The model.
        model: Model,
        /// The name that was asked for.
        name: String,
    },
    /// No row of the model has these bytes.
    UnknownBytes {
        /// The model.
        model: Model,
    },
    /// The row lacks this verb, at least on this model.
    UnknownVerb {
        /// The model.
        model: Model,
        /// The row.
        name: &'static str,
        /// The verb that was asked for.
        verb: Verb,
    },
    /// The arguments or the value are wrong.
    BadValue {
        /// The model.
        model: Model,
        /// The row.
        name: &'static str,
        /// What is wrong.
        problem: Problem,
    },
}

/// What is wrong with a command's words. `field` is the argument's name, or `value`; `expected` is in words.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
#[allow(missing_docs, reason = "the fields are described above")]
pub enum Problem {
    /// A word is missing.
    Missing { field: &'static str, expected: String },
    /// A word is left over.
    Extra { word: String },
    /// A number is not one that the model takes.
    OutOfRange { field: &'static str, word: String, expected: String },
    /// A word is not of the right kind. `choices` are the names that it could have been.
    Invalid { field: &'static str, word: String, expected: String, choices: Vec<&'static str> },
    /// There is more data than the command can carry.
    TooLong,
    /// The bytes are not laid out as the row says.
    Malformed(FieldError),
}

/// `a BD8100`, or `an RLM`: titles are read letter by letter.
fn a(model: Model) -> String {
    let vowel_sound = model.title().starts_with(['F', 'H', 'L', 'R', 'S', 'X', 'i']);
    format!("{} {model}", if vowel_sound { "an" } else { "a" })
}

impl fmt::Display for CommandError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let shown = |word: &String| Value::Text(word.clone());
        let (model, name, problem) = match self {
            Self::UnknownName { model, name } => {
                return write!(f, "{} has no command `{}`", a(*model), shown(name));
            }
            Self::UnknownBytes { model } => return write!(f, "{} has no such command", a(*model)),
            Self::UnknownVerb { model, name, verb } => {
                return write!(f, "{} has no `{verb} {name}`", a(*model));
            }
            Self::BadValue { model, name, problem } => (a(*model), name, problem),
        };
        let subject = |field| match field {
            "value" => String::from(*name),
            _ => format!("{name} {field}"),
        };
        match problem {
            Problem::Missing { field, expected } => {
                write!(f, "{name} needs its {field} ({expected})")
            }
            Problem::Extra { word } => write!(f, "{name} has no use for `{}`", shown(word)),
            Problem::OutOfRange { field, word, expected } => {
                write!(f, "{} {word} is out of range on {model} ({expected})", subject(*field))
            }
            Problem::Invalid { field, word, expected, .. } => {
                write!(f, "{} cannot be `{}` on {model} ({expected})", subject(*field), shown(word))
            }
            Problem::TooLong => write!(f, "the data is too long for {name} on {model}"),
            Problem::Malformed(error) => write!(f, "{name} on {model}: {error}"),
        }
    }
}

impl core::error::Error for CommandError {
    fn source(&self) -> Option<&(dyn core::error::Error + 'static)> {
        match self {
            Self::BadValue { problem: Problem::Malformed(error), .. } => Some(error),
            _ => None,
        }
    }
}
