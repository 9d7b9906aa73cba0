//! A line that is fit to send.

use barco_catalog::{
    Call,
    row::{Callable, Lines, Output},
};
use barco_codec::{Buffer, Command, Millis, exchange::Storable, field::FieldError};

use crate::{Ascii, Operator, answer, grammar};

/// What every request begins with.
pub(crate) const OP: &[u8] = b"op ";

/// A request in the `op` protocol.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub struct Request<'a> {
    pub(crate) body: &'a [u8],
    key_length: usize,
    pub(crate) is_get: bool,
    /// Carrying it out twice is the same as once. By default only a `?` is.
    pub repeatable: bool,
    /// How long its reply may take, if that is longer than usual.
    pub patience: Millis,
}

impl<'a> Request<'a> {
    /// The request whose line is `op`, a space, `body` and a CR.
    ///
    /// `body` must begin with its key, which is sent in the case given. It must be printable ASCII, so that it cannot
    /// add a second line, and its value must not spell out a reply, which its echo would pass for.
    pub fn new(body: &'a [u8]) -> Result<Self, FieldError> {
        let request = Self::trusted(body);
        let has_key = !request.key().is_empty() && !body.starts_with(b" ");
        let printable = body.iter().all(|byte| matches!(byte, b' '..=b'~'));
        if has_key && printable && answer::find(body, request.key(), true).is_none() {
            Ok(request)
        } else {
            Err(FieldError::BadText)
        }
    }

    /// For the catalog's bodies, which need no check. The key is empty if `body` does not parse.
    pub(crate) fn trusted(body: &'a [u8]) -> Self {
        let (key_length, is_get) = grammar::body(body, false)
            .map(|line| (line.key.0.len(), matches!(line.operator, Operator::Get)))
            .unwrap_or_default();
        Self { body, key_length, is_get, repeatable: is_get, patience: Millis(0) }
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
        self.body.get(..self.key_length).unwrap_or_default()
    }
}

impl<B: Buffer> Storable for Ascii<B> {
    fn body<'a>(request: Self::Request<'a>) -> &'a [u8] {
        request.body
    }

    fn with_body<'b>(request: Request<'_>, body: &'b [u8]) -> Request<'b> {
        let Request { key_length, is_get, repeatable, patience, .. } = request;
        Request { body, key_length, is_get, repeatable, patience }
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
