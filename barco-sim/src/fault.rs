//! What can go wrong with an answer.

use std::time::Duration;

use barco_codec::frame::{START, STOP, is_reserved};

/// Something that goes wrong with the answer to one request. Unless it is refused, the request is carried out
/// all the same.
///
/// The answer is everything that the request brings, the ACK too, but not the echo of an `op` line.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Fault {
    /// It comes a byte at a time, a millisecond apart.
    Split,
    /// It comes this much later, and the same projector's later answers wait behind it.
    Delay(Duration),
    /// Its last frame has a wrong checksum, or its line has a garbled key.
    Corrupt,
    /// It never comes.
    Drop,
    /// It comes twice.
    Duplicate,
    /// The connection closes instead. On a pseudo-terminal, which has none, this is [`Drop`](Self::Drop).
    HangUp,
    /// It is a NACK, or `NA` on the `op` protocol, and the request is not carried out.
    Refuse,
}

/// Changes one byte of a frame or a line, in a way that a client can notice.
pub(crate) fn corrupt(message: &mut [u8]) {
    match message {
        // A reserved byte here would break the framing instead.
        [START, .., checksum, STOP] => {
            *checksum = if is_reserved(*checksum ^ 1) { *checksum ^ 2 } else { *checksum ^ 1 };
        }
        [b'O', b'P', b' ', first, ..] => *first = b'#',
        _ => {}
    }
}
