//! A line that is fit to send.

use barco_catalog::{
    Call,
    row::{Callable, Lines, Output},
};
use barco_codec::{Buffer, Command, Millis, field::FieldError};

use crate::{Ascii, Line, Operator};

/// A request in the `op` protocol.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub struct Request<'a> {
    body: &'a [u8],
    pub(crate) key: &'a [u8],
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
        let is_get = line.operator == Operator::Get;
        Ok(Self { body, key: line.key.0, is_get, repeatable: is_get, patience: Millis(0) })
    }

    /// The whole line, as it goes on the wire.
    pub fn bytes(&self) -> impl Iterator<Item = u8> + use<'a> {
        b"op ".iter().chain(self.body).chain(b"\r").copied()
    }
}

impl<B: Buffer, V: Callable> Command<Ascii<B>> for Call<'_, Lines, V> {
    type Reply<'r> = Output<'r, V>;

    fn request<'b>(&self, buffer: &'b mut B) -> Result<Request<'b>, FieldError> {
        self.write_body(buffer)?;
        let request = Request::new(buffer.bytes())?;
        Ok(Request { repeatable: self.is_repeatable(), patience: self.patience(), ..request })
    }

    fn reply<'r>(&self, data: &'r [u8]) -> Result<Output<'r, V>, FieldError> {
        self.read_reply(data)
    }
}
