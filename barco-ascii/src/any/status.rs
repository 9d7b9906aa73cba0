//! All that any model tells about itself, with no allocator.

use barco_catalog::{data::ShutterPosition, everyday::State};
use barco_codec::Error;

/// A projector at a glance. A field that is missing says why: [`Error::Unsupported`] by the model, [`Error::Refused`]
/// just now, or [`Error::Unreadable`].
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
#[non_exhaustive]
pub struct Status {
    /// The power state and the faults.
    pub state: Result<State, Error>,
    /// Where the shutter is.
    pub shutter: Result<ShutterPosition, Error>,
    /// The number of the selected input.
    pub input: Result<u8, Error>,
    /// The hours of the first lamp and of the second.
    pub lamp_hours: [Result<u32, Error>; 2],
}

/// Keeps an error that concerns one field as that field, and passes on one that the next read would meet too.
pub(super) fn field<T, E>(outcome: Result<T, Error<E>>) -> Result<Result<T, Error>, Error<E>> {
    match outcome {
        Ok(value) => Ok(Ok(value)),
        // The one value in a status is the number of a lamp, which the model then lacks.
        Err(Error::Unsupported | Error::Invalid(_)) => Ok(Err(Error::Unsupported)),
        Err(Error::Refused) => Ok(Err(Error::Refused)),
        Err(Error::Unreadable(error)) => Ok(Err(Error::Unreadable(error))),
        Err(lost) => Err(lost),
    }
}
