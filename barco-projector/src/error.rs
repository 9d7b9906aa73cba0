use std::{fmt, io};

use barco_catalog::{
    Condition, Model,
    dynamic::{CommandError, Value},
};
use barco_codec::{Loss, Millis, field::FieldError};

use crate::{Power, line::Expired};

/// Why a call failed. Its text names the projector and what was tried.
#[derive(Debug)]
#[non_exhaustive]
pub enum Error {
    /// This is no target.
    BadTarget {
        /// The text that was given.
        target: String,
        /// What is wrong with it.
        reason: String,
    },
    /// The model has no such command, or does not take the value. Nothing was sent.
    BadCommand(Box<CommandError>),
    /// Bytes or a line given to [`Projector::raw`](crate::Projector::raw) cannot be sent.
    BadRequest(FieldError),
    /// A backup is of another family, or of a sibling, whose settings mean other things. Nothing was written.
    ForeignBackup {
        /// The model that it was taken from.
        backup: Model,
        /// The model that it was meant for.
        projector: Model,
    },
    /// The projector said no.
    Refused(Box<Attempt>),
    /// The link is dead, or no answer came. The request is safe to repeat, or was never sent. Ask
    /// [`is_outcome_unknown`](Self::is_outcome_unknown) whether it may have been carried out.
    NoAnswer(Box<Attempt>, Loss<io::Error>),
    /// No answer came to a request that must not be repeated blindly, such as a step or a key press.
    OutcomeUnknown(Box<Attempt>, Loss<io::Error>),
    /// The reply arrived intact, but does not hold what the command returns.
    Unreadable(Box<Attempt>, FieldError),
    /// The projector answers, but names no known model. This is what it calls itself, if anything.
    UnknownModel(Box<Attempt>, Option<String>),
    /// The projector did not finish switching on or off. This is where it had got to.
    NotReached(Box<Attempt>, Power),
    /// The request could not be sent by the time given to [`Projector::send_by`](crate::Projector::send_by), and was dropped.
    TooLate(Box<Attempt>),
}

/// What was sent to whom. It displays as the projector: `address 1 on /dev/ttyUSB0 (9600 baud)`.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Attempt {
    /// The port, or the host and its port.
    pub line: String,
    /// The address. The `op` protocol has none.
    pub address: Option<u8>,
    /// The baud rate, on a serial line.
    pub baud: Option<u32>,
    /// The model, unless it was being detected.
    pub model: Option<Model>,
    /// The command, in command-line words.
    pub command: String,
    /// What must hold for the projector to accept that command, as far as its manual says.
    pub conditions: &'static [Condition],
    pub(crate) is_in_doubt: bool,
}

impl Error {
    /// What was sent to whom, if it came to that.
    pub fn attempt(&self) -> Option<&Attempt> {
        match self {
            Self::BadTarget { .. }
            | Self::BadCommand(_)
            | Self::BadRequest(_)
            | Self::ForeignBackup { .. } => None,
            Self::Refused(attempt)
            | Self::TooLate(attempt)
            | Self::NoAnswer(attempt, _)
            | Self::OutcomeUnknown(attempt, _)
            | Self::Unreadable(attempt, _)
            | Self::UnknownModel(attempt, _)
            | Self::NotReached(attempt, _) => Some(attempt),
        }
    }

    /// Whether it is a write that may have been carried out, because it was sent and no answer came.
    ///
    /// If it has not left this machine by now, it never will.
    pub fn is_outcome_unknown(&self) -> bool {
        self.loss().and(self.attempt()).is_some_and(|attempt| attempt.is_in_doubt)
    }

    /// What happened in place of an answer, if none came.
    pub fn loss(&self) -> Option<&Loss<io::Error>> {
        match self {
            Self::NoAnswer(_, loss) | Self::OutcomeUnknown(_, loss) => Some(loss),
            _ => None,
        }
    }

    pub(crate) fn from_codec(error: barco_codec::Error<io::Error>, attempt: Box<Attempt>) -> Self {
        use barco_codec::Error as Codec;
        match error {
            Codec::Invalid(error) => Self::BadRequest(error),
            Codec::NoAnswer(Loss::Link(error))
                if !attempt.is_in_doubt && error.get_ref().is_some_and(|e| e.is::<Expired>()) =>
            {
                Self::TooLate(attempt)
            }
            Codec::NoAnswer(loss) => Self::NoAnswer(attempt, loss),
            Codec::OutcomeUnknown(loss) => Self::OutcomeUnknown(attempt, loss),
            Codec::Unreadable(error) => Self::Unreadable(attempt, error),
            _ => Self::Refused(attempt),
        }
    }
}

/// Makes a refusal an absent value, for reads that a projector may not be able to answer just now.
pub(crate) fn unless_refused<T>(outcome: Result<T, Error>) -> Result<Option<T>, Error> {
    match outcome {
        Err(Error::Refused(_)) => Ok(None),
        outcome => outcome.map(Some),
    }
}

impl From<CommandError> for Error {
    fn from(error: CommandError) -> Self {
        Self::BadCommand(Box::new(error))
    }
}

impl fmt::Display for Attempt {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let line = &self.line;
        match (self.address, self.baud) {
            (Some(address), Some(baud)) => write!(f, "address {address} on {line} ({baud} baud)"),
            (Some(address), None) => write!(f, "address {address} on {line}"),
            (None, Some(baud)) => write!(f, "{line} ({baud} baud, op protocol)"),
            (None, None) => write!(f, "{line} (op protocol)"),
        }
    }
}

fn write_loss(f: &mut fmt::Formatter<'_>, to: &Attempt, loss: &Loss<io::Error>) -> fmt::Result {
    let seconds = |limit: &Millis| f64::from(limit.0) / 1000.0;
    let Attempt { line, command, .. } = to;
    match loss {
        Loss::Silence(limit) => write!(f, "no answer from {to} within {} s", seconds(limit)),
        Loss::Noise(limit) => {
            write!(f, "no answer from {to} within {} s, only other bytes", seconds(limit))
        }
        Loss::Unfinished(limit) => {
            write!(f, "{to} received `{command}`, but gave no answer within {} s", seconds(limit))
        }
        Loss::Echo => write!(f, "no answer from {to}, only an echo of `{command}`"),
        Loss::Damaged(damage) => write!(f, "damaged answer to `{command}` from {to}: {damage}"),
        Loss::Link(error) => write!(f, "no link to {line}: {}", plain(error)),
        _ => write!(f, "{loss} from {to}"),
    }
}

/// An I/O error without its number, and in lower case, to stand inside a sentence.
pub(crate) fn plain(error: &io::Error) -> String {
    let text = error.to_string();
    let mut rest = text.split(" (os error").next().unwrap_or_default().chars();
    rest.next().into_iter().flat_map(char::to_lowercase).chain(rest).collect()
}

impl fmt::Display for Error {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let shown = |text: &String| Value::Text(text.clone());
        match self {
            Self::BadTarget { target, reason } => {
                write!(f, "`{}` is not a target: {reason}", shown(target))
            }
            Self::BadCommand(error) => error.fmt(f),
            Self::BadRequest(error) => write!(f, "the request cannot be sent: {error}"),
            Self::ForeignBackup { backup, projector } if backup.family() == projector.family() => {
                write!(
                    f,
                    "the backup is of the {backup}, whose gains mean other things to the {projector}"
                )
            }
            Self::ForeignBackup { backup, projector } => {
                write!(
                    f,
                    "the backup is of another family: {backup}, and the projector is {projector}"
                )
            }
            Self::Refused(to) => write!(f, "{to} refused `{}`", to.command),
            Self::NoAnswer(to, loss) | Self::OutcomeUnknown(to, loss) => {
                if to.is_in_doubt {
                    write!(f, "outcome unknown for `{}`: ", to.command)?;
                }
                write_loss(f, to, loss)
            }
            Self::Unreadable(to, error) => {
                write!(f, "cannot read the answer to `{}` from {to}: {error}", to.command)
            }
            Self::UnknownModel(to, Some(name)) => {
                write!(f, "{to} calls itself \"{}\", which is ", shown(name))?;
                match Model::why_unsupported(name) {
                    Some(why) => write!(f, "not supported: {why}"),
                    None => f.write_str("no known model"),
                }
            }
            Self::UnknownModel(to, None) => write!(f, "{to} answers, but does not tell its model"),
            Self::TooLate(to) => write!(f, "`{}` could not be sent to {to} in time", to.command),
            Self::NotReached(to, power) => {
                write!(f, "{to} did not finish `{}`: its power state is {power}", to.command)
            }
        }
    }
}

impl std::error::Error for Error {
    fn source(&self) -> Option<&(dyn std::error::Error + 'static)> {
        match (self, self.loss()) {
            (_, Some(Loss::Link(error))) => Some(error),
            (_, Some(Loss::Damaged(damage))) => Some(damage),
            (Self::BadCommand(error), _) => Some(&**error),
            (Self::BadRequest(error) | Self::Unreadable(_, error), _) => Some(error),
            _ => None,
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_time_out_is_told_in_whole_milliseconds() {
        for (limit, seconds) in
            [(3000, "3"), (500, "0.5"), (1118, "1.118"), (86_400_001, "86400.001")]
        {
            let (line, command) = ("COM1".into(), "get type".into());
            let to = Attempt {
                line,
                address: Some(1),
                baud: None,
                model: None,
                command,
                conditions: &[],
                is_in_doubt: false,
            };
            assert_eq!(
                Error::NoAnswer(to.into(), Loss::Silence(Millis(limit))).to_string(),
                format!("no answer from address 1 on COM1 within {seconds} s")
            );
        }
    }
}
