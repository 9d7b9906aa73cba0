//! All that any model tells about itself, with no allocator.

use barco_catalog::{data::ShutterPosition, everyday::State};
use barco_codec::Error;

/// A projector at a glance. A field that is missing says why.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
#[non_exhaustive]
pub struct Status {
    /// The power state and the faults.
    pub state: Result<State, Missing>,
    /// Where the shutter is.
    pub shutter: Result<ShutterPosition, Missing>,
    /// The number of the selected input.
    pub input: Result<u8, Missing>,
    /// The hours of the first lamp and of the second.
    pub lamp_hours: [Result<u32, Missing>; 2],
}

/// Nothing is told.
impl Default for Status {
    fn default() -> Self {
        let (state, shutter, input) =
            (Err(Missing::Unsupported), Err(Missing::Unsupported), Err(Missing::Unsupported));
        Self { state, shutter, input, lamp_hours: [Err(Missing::Unsupported); 2] }
    }
}

/// Why a field of a [`Status`] has no value.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
#[non_exhaustive]
pub enum Missing {
    /// The model cannot tell it.
    Unsupported,
    /// The projector refuses to, just now.
    Refused,
    /// Its reply cannot be read.
    Unreadable,
}

impl Missing {
    fn of<E>(error: &Error<E>) -> Option<Self> {
        match error {
            // The one value in a status is the number of a lamp, which the model then lacks.
            Error::Unsupported | Error::Invalid(_) => Some(Self::Unsupported),
            Error::Refused => Some(Self::Refused),
            Error::Unreadable(_) => Some(Self::Unreadable),
            _ => None,
        }
    }
}

/// Keeps an error that concerns one field as that field, and passes on one that the next read would meet too.
#[inline(always)]
pub(super) fn field<T, E>(outcome: Result<T, Error<E>>) -> Result<Result<T, Missing>, Error<E>> {
    match outcome {
        Ok(value) => Ok(Ok(value)),
        Err(error) => Missing::of(&error).map(Err).ok_or(error),
    }
}
