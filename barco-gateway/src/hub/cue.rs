//! An order on its way to one or more projectors, and what comes of it.

use std::{
    fmt::{self, Display},
    sync::{
        Arc, Mutex,
        atomic::{AtomicU64, Ordering::SeqCst},
    },
    time::Instant,
};

use barco_bridge::{LIFE, Trouble};
use barco_projector::{Aliases, Error, Identity, Order, OrderError, Outcome};

use crate::{lock, service::Sender};

/// The most steps in one order, as its controller's other cues wait for them all.
const MOST_STEPS: u16 = 100;
/// The command line's verbs that are not for whoever can reach a port.
const NOT_OFFERED: &[&str] =
    &["raw", "backup", "restore", "scan", "discover", "ports", "decode", "config", "sim", "serve"];

pub struct Cue {
    pub order: Order,
    pub words: Vec<String>,
    pub sender: Sender,
    pub received: Instant,
    /// A later cue has a higher one, also within a burst that has one time.
    pub number: u64,
    /// The projectors that have had it, if it is not safe to repeat.
    played_on: Mutex<Aliases>,
}

impl Cue {
    pub fn new(words: Vec<String>, sender: Sender, received: Instant) -> Result<Self, Failure> {
        let is_first = |verb: &&&str| words.first().is_some_and(|it| it.eq_ignore_ascii_case(verb));
        if let Some(verb) = NOT_OFFERED.iter().find(is_first) {
            return Err(Failure::new(
                FailureKind::NotOffered,
                format_args!("`{verb}` is not offered here"),
            ));
        }
        let order = Order::parse(&words)?;
        if order.steps() > MOST_STEPS {
            let message = format_args!("an order takes {MOST_STEPS} steps at most");
            return Err(Failure::new(FailureKind::BadWords, message));
        }
        static COUNT: AtomicU64 = AtomicU64::new(0);
        let number = COUNT.fetch_add(1, SeqCst);
        Ok(Self { order, words, sender, received, number, played_on: Mutex::default() })
    }

    /// Whether it is `status`, which the latest poll answers.
    pub fn is_status(&self) -> bool {
        matches!(&self.words[..], [word] if word.eq_ignore_ascii_case("status"))
    }

    /// Whether `name` is the first under which it reaches `projector`.
    pub fn claim(&self, name: &str, projector: &Identity) -> bool {
        lock(&self.played_on).note(name, projector, ())
    }

    pub fn overtaken() -> Failure {
        Failure::new(
            FailureKind::Late,
            "it was dropped, as a later cue was played under another name",
        )
    }

    pub fn too_late(&self) -> Failure {
        let seconds = LIFE.as_secs();
        let message =
            format_args!("`{self}` could not be sent within {seconds} s, and was dropped");
        Failure::new(FailureKind::Late, message)
    }
}

impl Display for Cue {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.words.join(" "))
    }
}

/// What came of a cue at one projector.
pub type CueResult = Result<Arc<Outcome>, Failure>;

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Failure {
    pub kind: FailureKind,
    /// What the command line would print.
    pub message: String,
    /// It is a write that may have been carried out.
    pub is_outcome_unknown: bool,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum FailureKind {
    /// The words are no order, or the model lacks the command or does not take the value.
    BadWords,
    NotOffered,
    /// The projector said no.
    Refused,
    /// Its queue is full.
    Busy,
    /// It was dropped unsent.
    Late,
    /// The first poll has not ended.
    NotYetPolled,
    /// No poll has ended for too long.
    Stale,
    /// No link, or no answer.
    Unanswered,
    /// Anything else, such as an answer that makes no sense.
    Failed,
}

impl Failure {
    pub fn new(kind: FailureKind, message: impl Display) -> Self {
        Self { kind, message: message.to_string(), is_outcome_unknown: false }
    }

    /// The same, for an order of which `made` steps had been made.
    pub fn after(self, made: u16) -> Self {
        match made {
            0 => self,
            _ => Self { message: format!("{self}, after {made} of its steps"), ..self },
        }
    }
}

impl Display for Failure {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.message)
    }
}

impl From<&Failure> for Trouble {
    fn from(failure: &Failure) -> Self {
        match failure.kind {
            FailureKind::BadWords | FailureKind::NotOffered => Self::Unsupported,
            FailureKind::Refused => Self::Refused,
            FailureKind::Busy | FailureKind::Late | FailureKind::NotYetPolled => Self::Unsent,
            FailureKind::Stale | FailureKind::Unanswered => Self::Silent,
            FailureKind::Failed => Self::Unreadable,
        }
    }
}

impl From<Error> for Failure {
    fn from(error: Error) -> Self {
        let kind = match error {
            Error::BadCommand(_) | Error::BadRequest(_) => FailureKind::BadWords,
            Error::Refused(_) => FailureKind::Refused,
            Error::TooLate(_) => FailureKind::Late,
            Error::NoAnswer(..) | Error::OutcomeUnknown(..) => FailureKind::Unanswered,
            _ => FailureKind::Failed,
        };
        Self { is_outcome_unknown: error.is_outcome_unknown(), ..Self::new(kind, error) }
    }
}

impl From<OrderError> for Failure {
    fn from(error: OrderError) -> Self {
        match error {
            OrderError::BadWords { message, hint, .. } => {
                Self::new(FailureKind::BadWords, format_args!("{message}; {hint}"))
            }
            OrderError::BadCommand(error) => Self::new(FailureKind::BadWords, error),
            OrderError::Failed { error, .. } => error.into(),
            error => Self::new(FailureKind::Failed, error),
        }
    }
}
