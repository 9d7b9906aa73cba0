//! Frames: `fe`, address, body, checksum, `ff`.

use core::fmt;

use crate::{Damage, Overflow};

/// The first byte of every frame.
pub const START: u8 = 0xfe;
/// The last byte of every frame.
pub const STOP: u8 = 0xff;
/// Inside a frame, `80`, `fe` and `ff` are sent as this byte and then their low seven bits.
pub const ESCAPE: u8 = 0x80;

/// The body that accepts a request.
pub const ACK: &[u8] = &[0x00, 0x06];
/// The body that refuses a request.
pub const NACK: &[u8] = &[0x00, 0x15];
/// The body with which an RLM or an iQ reports that a write has been carried out.
pub const END_OF_PROCESS: &[u8] = &[0x00, 0x01];
/// Before a write to a network model, these bytes ask for its result.
pub const ANSWER_PREFIX: &[u8] = &[0x00, 0x03, 0x02];

/// One message, without its framing and escapes.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub struct Frame<'a> {
    /// The projector that it goes to or comes from.
    pub address: u8,
    /// The command bytes and then the data. Only a command table knows where one ends.
    pub body: &'a [u8],
}

impl<'a> Frame<'a> {
    /// A frame to or from `address`.
    pub const fn new(address: u8, body: &'a [u8]) -> Self {
        Self { address, body }
    }

    /// The sum of the address and the body, modulo 256.
    #[inline]
    pub fn checksum(&self) -> u8 {
        self.body.iter().fold(self.address, |sum, byte| sum.wrapping_add(*byte))
    }

    /// A length of buffer that [`encode`](Self::encode) cannot overflow.
    pub const fn max_encoded_len(&self) -> usize {
        2 * (self.body.len() + 2) + 2
    }

    /// Writes the frame as it goes on the wire, and returns the part of `out` that it takes.
    pub fn encode<'o>(&self, out: &'o mut [u8]) -> Result<&'o [u8], Overflow> {
        let mut position = 0;
        let length = self.encode_from(&mut position, out);
        out.get(..length).filter(|_| position == self.body.len() + 4).ok_or(Overflow)
    }

    /// If this frame answers the [`ANSWER_PREFIX`], whether the write succeeded.
    pub fn write_result(&self) -> Option<bool> {
        // MED20080612 page 12 gives 00 03 in its table and 00 02 in its example.
        match *self.body {
            [0x00, 0x02 | 0x03, result @ (0 | 1)] => Some(result == 1),
            _ => None,
        }
    }

    /// Fills `out` with what follows the first `position` unescaped bytes, and returns how much it wrote.
    pub(crate) fn encode_from(&self, position: &mut usize, out: &mut [u8]) -> usize {
        let stop = self.body.len() + 3;
        let mut written = 0;
        while *position <= stop {
            let room = out.get_mut(written..).unwrap_or_default();
            let (byte, framing) = match (*position, self.body.get(position.wrapping_sub(2))) {
                (0, _) => (START, true),
                (1, _) => (self.address, false),
                (_, Some(&byte)) => (byte, false),
                (at, None) if at < stop => (self.checksum(), false),
                (_, None) => (STOP, true),
            };
            written += match (room, is_reserved(byte) && !framing) {
                ([first, second, ..], true) => {
                    (*first, *second) = (ESCAPE, byte & !ESCAPE);
                    2
                }
                ([first, ..], false) => {
                    *first = byte;
                    1
                }
                _ => break,
            };
            *position += 1;
        }
        written
    }

    /// Checks and splits the unescaped bytes between a start and a stop.
    #[inline]
    pub(crate) fn from_unescaped(bytes: &'a [u8]) -> Result<Self, Damage> {
        let (frame, received) = match *bytes {
            [address, ref body @ .., checksum] if !body.is_empty() => {
                (Self { address, body }, checksum)
            }
            _ => return Err(Damage::TooShort),
        };
        let expected = frame.checksum();
        if received == expected { Ok(frame) } else { Err(Damage::Checksum { received, expected }) }
    }
}

/// Its bytes on the wire, as the manuals print them: `fe 01 65 66 ff`.
impl fmt::Display for Frame<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let (mut position, mut chunk, mut space) = (0, [0; 2], "");
        while let count @ 1.. = self.encode_from(&mut position, &mut chunk) {
            for byte in chunk.iter().take(count) {
                write!(f, "{space}{byte:02x}")?;
                space = " ";
            }
        }
        Ok(())
    }
}

/// Whether `byte` must be escaped inside a frame.
#[inline]
pub const fn is_reserved(byte: u8) -> bool {
    matches!(byte, ESCAPE | START | STOP)
}
