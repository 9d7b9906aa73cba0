//! A line that is fit to send.

use barco_catalog::{
    Call,
    row::{Callable, Lines, Output},
};
use barco_codec::{Buffer, Command, Millis, field::FieldError};

use crate::{Ascii, Line, answer::split_key};

/// What every request begins with.
pub(crate) const OP: &[u8] = b"op ";

/// A request in the `op` protocol.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub struct Request<'a> {
    pub(crate) body: &'a [u8],
    // Narrow, so that the struct has no padding, which firmware would move with memcpy.
    key_length: u16,
    pub(crate) is_get: bool,
    /// Carrying it out twice is the same as once. At first only a `?` is.
    pub repeatable: bool,
    /// How long its reply may take, if that is longer than usual.
    pub patience: Millis,
}

impl<'a> Request<'a> {
    /// The request whose line is `op`, a space, `body` and a CR.
    ///
    /// `body` must be printable ASCII, so that it cannot add a second line, and begin with its key in lower case.
    pub fn new(body: &'a [u8]) -> Result<Self, FieldError> {
        let line = Line::after_op(body, false).ok_or(FieldError::BadText)?;
        let printable = body.iter().all(|byte| matches!(byte, b' '..=b'~'));
        if !printable || body.starts_with(b" ") || line.key.0.iter().any(u8::is_ascii_uppercase) {
            return Err(FieldError::BadText);
        }
        u16::try_from(line.key.0.len()).map_err(|_| FieldError::TooLong)?;
        Ok(Self::trusted(body))
    }

    /// For the catalog's bodies, which need no check, so that firmware with no others links no parser.
    pub(crate) fn trusted(body: &'a [u8]) -> Self {
        let (key, rest) = split_key(body);
        let is_get = matches!(rest, [b'?', ..]);
        Self { body, key_length: key.len() as u16, is_get, repeatable: is_get, patience: Millis(0) }
    }

    /// The line after its `op` and before its CR.
    pub const fn body(&self) -> &'a [u8] {
        self.body
    }

    /// The whole line, as it goes on the wire.
    pub fn bytes(&self) -> impl Iterator<Item = u8> + use<'a> {
        OP.iter().chain(self.body).chain(b"\r").copied()
    }

    /// Fills `out` with the line from `start` on, and returns how much it wrote.
    pub(crate) fn write_from(&self, start: usize, out: &mut [u8]) -> usize {
        let mut at = start;
        for slot in out {
            *slot = match (OP.get(at), self.body.get(at.wrapping_sub(OP.len()))) {
                (Some(&byte), _) | (_, Some(&byte)) => byte,
                _ if at == OP.len() + self.body.len() => b'\r',
                _ => break,
            };
            at += 1;
        }
        at - start
    }

    pub(crate) fn key(&self) -> &'a [u8] {
        self.body.get(..self.key_length.into()).unwrap_or_default()
    }
}

impl<B: Buffer, V: Callable> Command<Ascii<B>> for Call<'_, Lines, V> {
    type Reply<'r> = Output<'r, V>;

    #[inline(always)]
    fn request<'b>(&self, buffer: &'b mut B) -> Result<Request<'b>, FieldError> {
        typed(self.write_body(buffer), buffer, self.is_repeatable(), self.patience())
    }

    #[inline(always)]
    fn reply<'r>(&self, data: &'r [u8]) -> Result<Output<'r, V>, FieldError> {
        self.read_reply(data)
    }
}

/// The part of a typed request that is the same for every row, so that firmware has it once.
#[inline(never)]
fn typed(
    written: Result<(), FieldError>,
    body: &impl Buffer,
    repeatable: bool,
    patience: Millis,
) -> Result<Request<'_>, FieldError> {
    written?;
    debug_assert!(Request::new(body.bytes()).is_ok());
    Ok(Request { repeatable, patience, ..Request::trusted(body.bytes()) })
}
