//! A [`Command`] on a client of the binary protocol. `barco-ascii` does the same for `op` lines.

use barco_codec::{Binary, Buffer, Request, field::FieldError};

use super::{Command, Value};
use crate::Dialect;

impl<B: Buffer> barco_codec::Command<Binary<B>> for &Command {
    type Reply<'r> = Value;

    fn request<'b>(&self, buffer: &'b mut B) -> Result<Request<'b>, FieldError> {
        if self.model().dialect() != Dialect::Binary {
            return Err(FieldError::WrongProtocol);
        }
        buffer.put(self.body())?;
        Ok(self.request_with(buffer.bytes()))
    }

    fn reply(&self, data: &[u8]) -> Result<Value, FieldError> {
        self.read_reply(data)
    }
}
