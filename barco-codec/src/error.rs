//! The ways in which a call fails, on either protocol.

use core::{convert::Infallible, fmt};

use crate::{Millis, field::FieldError};

/// Why a call failed. `E` is the link's own error.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
#[non_exhaustive]
pub enum Error<E = Infallible> {
    /// A value cannot be sent. Nothing was.
    Invalid(FieldError),
    /// The projector said no.
    Refused,
    /// No answer came. The request is safe to repeat, or was never sent. If it is a write, it may have been carried out.
    NoAnswer(Loss<E>),
    /// No answer came to a request that must not be repeated blindly, such as a step or a key press.
    OutcomeUnknown(Loss<E>),
    /// The reply arrived intact, but does not hold what the command returns.
    Unreadable(FieldError),
    /// The model has no such command. Nothing was sent.
    Unsupported,
}

/// What happened in place of an answer.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
#[non_exhaustive]
pub enum Loss<E = Infallible> {
    /// The time-out, given here, passed with no sign of the projector. It may be at another address.
    Silence(Millis),
    /// The time-out passed with bytes arriving, none of them for us. The baud rate or the address may be wrong.
    Noise(Millis),
    /// The request was acknowledged, and then the time-out passed.
    Unfinished(Millis),
    /// Only the request itself came back, as it does from a projector that speaks the other protocol.
    Echo,
    /// The answer was damaged on its way.
    Damaged(Damage),
    /// The link failed.
    Link(E),
}

/// What is wrong with a frame or a line.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
#[non_exhaustive]
// Word-aligned, so that firmware moves it in one piece.
#[repr(align(4))]
pub enum Damage {
    /// The checksum is not the sum of the other bytes.
    Checksum {
        /// The checksum in the frame.
        received: u8,
        /// The sum of its address and body.
        expected: u8,
    },
    /// `80` was followed by this byte, where only `00`, `7e` and `7f` can stand.
    Escape(u8),
    /// A part that must be there is not.
    TooShort,
    /// It does not fit in the buffer.
    TooLong,
}

impl<E> Error<E> {
    /// The link's own error, if that is what ended the call.
    pub fn link_error(&self) -> Option<&E> {
        match self {
            Self::NoAnswer(Loss::Link(error)) | Self::OutcomeUnknown(Loss::Link(error)) => {
                Some(error)
            }
            _ => None,
        }
    }
}

impl Loss {
    /// The same loss, as one of a link whose error is `E`.
    pub(crate) fn on_link<E>(self) -> Loss<E> {
        match self {
            Self::Silence(limit) => Loss::Silence(limit),
            Self::Noise(limit) => Loss::Noise(limit),
            Self::Unfinished(limit) => Loss::Unfinished(limit),
            Self::Echo => Loss::Echo,
            Self::Damaged(damage) => Loss::Damaged(damage),
        }
    }
}

impl fmt::Display for Damage {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Checksum { received, expected } => {
                write!(f, "checksum is {received:02x}, expected {expected:02x}")
            }
            Self::Escape(byte) => write!(f, "80 is followed by {byte:02x}, expected 00, 7e or 7f"),
            Self::TooShort => f.write_str("too short"),
            Self::TooLong => crate::Overflow.fmt(f),
        }
    }
}

impl<E: fmt::Display> fmt::Display for Loss<E> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Silence(Millis(ms)) => write!(f, "no answer within {ms} ms"),
            Self::Noise(Millis(ms)) => write!(f, "only noise within {ms} ms"),
            Self::Unfinished(Millis(ms)) => write!(f, "no reply within {ms} ms of the ACK"),
            Self::Echo => f.write_str("only an echo of the request"),
            Self::Damaged(damage) => write!(f, "damaged answer: {damage}"),
            Self::Link(error) => error.fmt(f),
        }
    }
}

impl<E: fmt::Display> fmt::Display for Error<E> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Invalid(error) => write!(f, "invalid request: {error}"),
            Self::Refused => f.write_str("the projector refused"),
            Self::Unsupported => f.write_str("the model has no such command"),
            Self::NoAnswer(loss) => loss.fmt(f),
            Self::OutcomeUnknown(loss) => write!(f, "outcome unknown: {loss}"),
            Self::Unreadable(error) => write!(f, "unreadable reply: {error}"),
        }?;
        // A projector ignores a frame for another address, so silence is the only sign of that mistake.
        if let Self::NoAnswer(Loss::Silence(_)) | Self::OutcomeUnknown(Loss::Silence(_)) = self {
            f.write_str(
                " (frames need address 0 on a projector's own network port, and usually 1 on a serial line)",
            )?;
        }
        Ok(())
    }
}

impl core::error::Error for Damage {}

/// The source is the [`FieldError`] or the [`Damage`]. A link's error need not be an error type, as a source must, so
/// it comes from [`link_error`](Self::link_error).
impl<E: fmt::Debug + fmt::Display> core::error::Error for Error<E> {
    fn source(&self) -> Option<&(dyn core::error::Error + 'static)> {
        match self {
            Self::Invalid(error) | Self::Unreadable(error) => Some(error),
            Self::NoAnswer(Loss::Damaged(damage)) | Self::OutcomeUnknown(Loss::Damaged(damage)) => {
                Some(damage)
            }
            _ => None,
        }
    }
}
