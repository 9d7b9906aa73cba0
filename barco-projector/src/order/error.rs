use std::fmt;

use barco_catalog::dynamic::{CommandError, Problem};

use crate::{
    Error,
    suggest::{closest, closest_row},
};

/// Why an [`Order`](crate::Order) was not read or not carried out. It displays without its [hint](Self::hint).
#[derive(Debug)]
#[non_exhaustive]
pub enum OrderError {
    /// The words are no order. Nothing was sent.
    #[non_exhaustive]
    BadWords {
        /// What is wrong with them.
        message: String,
        /// What to say in their place.
        hint: String,
    },
    /// The model has no such command, or does not take the value. Nothing was sent.
    BadCommand(Box<CommandError>),
    /// `shutter toggle` found the shutter neither open nor closed, and left it alone.
    ShutterUndetermined,
    /// The projector refused, or the exchange failed.
    #[non_exhaustive]
    Failed {
        /// How.
        error: Error,
        /// How many of the order's steps had been made before.
        steps_made: u16,
    },
    /// An order of a preset has failed. Those before it were carried out, and those after it were not sent.
    #[non_exhaustive]
    PresetEnded {
        /// The words of that order.
        order: String,
        /// How it failed.
        cause: Box<Self>,
    },
}

impl OrderError {
    pub(super) fn words(message: impl fmt::Display, hint: impl fmt::Display) -> Self {
        Self::BadWords { message: message.to_string(), hint: hint.to_string() }
    }

    /// The words that were probably meant, or those that would do, as a phrase: ``did you mean `contrast`?``
    pub fn hint(&self) -> Option<String> {
        match self {
            Self::BadWords { hint, .. } => Some(hint.clone()),
            Self::BadCommand(error) => command_hint(error),
            Self::ShutterUndetermined => Some("use `shutter open` or `shutter close`".into()),
            Self::Failed { .. } => None,
            Self::PresetEnded { cause, .. } => cause.hint(),
        }
    }
}

fn command_hint(error: &CommandError) -> Option<String> {
    let close = match error {
        CommandError::UnknownName { model, name } => closest_row(name, &[*model]),
        CommandError::BadValue { problem: Problem::Invalid { word, choices, .. }, .. } => {
            closest(word, choices.iter().copied())
        }
        CommandError::UnknownVerb { model, name, .. } => {
            let operations = model.entry(name)?.operations_on(*model);
            let verbs: Vec<_> = operations.map(|operation| operation.verb().name()).collect();
            return Some(format!("{name} takes: {}", verbs.join(", ")));
        }
        _ => None,
    };
    close.map(|close| format!("did you mean `{close}`?"))
}

impl From<CommandError> for OrderError {
    fn from(error: CommandError) -> Self {
        Self::BadCommand(Box::new(error))
    }
}

impl From<Error> for OrderError {
    fn from(error: Error) -> Self {
        match error {
            Error::BadCommand(error) => Self::BadCommand(error),
            error => Self::Failed { error, steps_made: 0 },
        }
    }
}

impl fmt::Display for OrderError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::BadWords { message, .. } => f.write_str(message),
            Self::BadCommand(error) => error.fmt(f),
            Self::ShutterUndetermined => {
                f.write_str("the projector cannot tell whether its shutter is open or closed")
            }
            Self::Failed { error, .. } => error.fmt(f),
            Self::PresetEnded { order, cause } => {
                write!(f, "the preset ended at `{order}`: {cause}")
            }
        }
    }
}

impl std::error::Error for OrderError {}
