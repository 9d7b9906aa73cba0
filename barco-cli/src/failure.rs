//! What went wrong, what to do next, and the exit status.

use std::{fmt::Display, io};

use barco_catalog::{
    Model,
    dynamic::{CommandError, Problem},
};
use barco_projector::{Attempt, Error, FileError, Loss, OrderError, closest_row};

use crate::{args::model_hint, causes, config, text::escaped};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Exit {
    Done = 0,
    Other = 1,
    Usage = 2,
    Refused = 3,
    NoAnswer = 4,
    Unreadable = 5,
    Trouble = 6,
}

impl Exit {
    /// The status that all share, or else `Other`.
    pub fn of_all(each: impl IntoIterator<Item = Self>) -> Self {
        let same = |one, other| if one == other { one } else { Self::Other };
        each.into_iter().reduce(same).unwrap_or(Self::Done)
    }
}

#[derive(Clone, Debug, PartialEq)]
pub struct Failure {
    pub exit: Exit,
    /// Empty where there is nobody to tell, as when the output has been closed.
    pub message: String,
    pub hints: Vec<String>,
    /// It is a write that may have been carried out.
    pub is_outcome_unknown: bool,
}

impl Failure {
    pub fn new(exit: Exit, message: impl Display) -> Self {
        Self { exit, message: message.to_string(), hints: Vec::new(), is_outcome_unknown: false }
    }

    pub fn usage(message: impl Display) -> Self {
        Self::new(Exit::Usage, message)
    }

    pub fn hint(mut self, hint: impl Display) -> Self {
        self.hints.push(hint.to_string());
        self
    }
}

/// An error of our own input or output.
impl From<io::Error> for Failure {
    fn from(error: io::Error) -> Self {
        match error.kind() {
            io::ErrorKind::BrokenPipe => Self::new(Exit::Done, ""),
            _ => Self::new(Exit::Other, error),
        }
    }
}

impl From<FileError> for Failure {
    fn from(error: FileError) -> Self {
        Self { hints: Vec::from_iter(error.fix.clone()), ..Self::usage(error) }
    }
}

impl From<CommandError> for Failure {
    fn from(error: CommandError) -> Self {
        Self { hints: command_hints(&error), ..Self::usage(error) }
    }
}

impl From<OrderError> for Failure {
    fn from(error: OrderError) -> Self {
        let message = error.to_string();
        let exit = match error {
            OrderError::BadCommand(error) => return (*error).into(),
            OrderError::Failed { error, .. } => return error.into(),
            OrderError::PresetEnded { cause, .. } => return Self { message, ..(*cause).into() },
            OrderError::BadWords { .. } => Exit::Usage,
            _ => Exit::Other,
        };
        Self { hints: Vec::from_iter(error.hint()), ..Self::new(exit, error) }
    }
}

impl From<Error> for Failure {
    fn from(error: Error) -> Self {
        let (exit, hints) = match &error {
            Error::BadCommand(error) => (Exit::Usage, command_hints(error)),
            Error::BadTarget { target, .. } => {
                let hint =
                    target.strip_prefix("sim:").map_or_else(|| config::lacks(target), model_hint);
                (Exit::Usage, Vec::from_iter(hint))
            }
            Error::BadRequest(_) | Error::ForeignBackup { .. } => (Exit::Usage, Vec::new()),
            Error::Refused(attempt) => (Exit::Refused, refusal_hints(attempt)),
            Error::NoAnswer(attempt, loss) | Error::OutcomeUnknown(attempt, loss) => {
                let unknown = "it may have been carried out, and nothing more of it will be sent";
                let unknown = error.is_outcome_unknown().then(|| unknown.into());
                (
                    exit_for(loss),
                    unknown.into_iter().chain(causes::of_loss(attempt, loss)).collect(),
                )
            }
            Error::Unreadable(..) => {
                (Exit::Unreadable, vec!["check --model, or see the bytes with --trace".into()])
            }
            Error::UnknownModel(_, Some(name)) if Model::why_unsupported(name).is_some() => {
                (Exit::Usage, Vec::new())
            }
            Error::UnknownModel(..) => {
                (Exit::Usage, vec!["name it with --model; `barco models` lists them".into()])
            }
            Error::NotReached(..) => (Exit::NoAnswer, vec!["`barco status` may tell why".into()]),
            _ => (Exit::Other, Vec::new()),
        };
        Self { hints, is_outcome_unknown: error.is_outcome_unknown(), ..Self::new(exit, error) }
    }
}

fn exit_for(loss: &Loss<io::Error>) -> Exit {
    if matches!(loss, Loss::Damaged(_)) { Exit::Unreadable } else { Exit::NoAnswer }
}

pub fn unknown_to_every_model(name: &str) -> Failure {
    let failure = Failure::usage(format_args!("no model has a command `{}`", escaped(name)));
    failure.hint(name_hint(name, Model::ALL))
}

/// What to do about a name that `models` lack.
pub fn name_hint(name: &str, models: &[Model]) -> String {
    match (closest_row(name, models), models) {
        (Some(close), _) => format!("did you mean `{close}`?"),
        (None, [model]) => format!("`barco -m {} commands` lists what it has", model.name()),
        (None, _) => "`barco commands` lists them".into(),
    }
}

fn command_hints(error: &CommandError) -> Vec<String> {
    Vec::from_iter(match error {
        CommandError::UnknownName { model, name } => Some(name_hint(name, &[*model])),
        CommandError::BadValue {
            model,
            name,
            problem: Problem::Missing { .. } | Problem::Extra { .. },
        } => Some(format!("see `barco -m {} describe {name}`", model.name())),
        _ => OrderError::from(error.clone()).hint(),
    })
}

fn refusal_hints(attempt: &Attempt) -> Vec<String> {
    if !attempt.conditions.is_empty() {
        let conditions = attempt.conditions.iter().map(|condition| format!("- {}", condition.text));
        return ["it answers NA if one of its conditions is not met:".into()]
            .into_iter()
            .chain(conditions)
            .collect();
    }
    let mut hints = vec!["it may be in standby or busy, or lack that option".to_owned()];
    let can_mute = attempt.model.is_some_and(|model| model.entry("picture-mute").is_some());
    if attempt.command.starts_with("set shutter") && can_mute {
        hints.push("if no shutter is fitted, use `set picture-mute`".into());
    }
    hints
}
