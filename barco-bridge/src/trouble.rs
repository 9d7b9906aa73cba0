//! Why a projector has not told or done something.

use barco_ascii::Error;
use barco_pjlink::Refusal;

/// What came of a poll, a read or a write, in place of its result.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Trouble {
    /// It has not been sent: not yet, or never, as it was too late.
    Unsent,
    /// The model has no such command.
    Unsupported,
    /// The projector said no.
    Refused,
    /// No answer came. A write may have been carried out all the same.
    Silent,
    /// The answer makes no sense.
    Unreadable,
}

impl<E> From<Error<E>> for Trouble {
    fn from(error: Error<E>) -> Self {
        match error {
            Error::Unsupported | Error::Invalid(_) => Self::Unsupported,
            Error::Refused => Self::Refused,
            Error::Unreadable(_) => Self::Unreadable,
            _ => Self::Silent,
        }
    }
}

impl From<Trouble> for Refusal {
    fn from(trouble: Trouble) -> Self {
        match trouble {
            Trouble::Unsupported => Self::Unsupported,
            Trouble::Unsent | Trouble::Refused => Self::Unavailable,
            Trouble::Silent | Trouble::Unreadable => Self::Failure,
        }
    }
}
