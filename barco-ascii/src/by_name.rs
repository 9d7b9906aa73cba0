//! Commands that are made at run time, on a client of the `op` protocol.

use barco_catalog::{
    Dialect,
    dynamic::{Command, Value},
};
use barco_codec::{Buffer, field::FieldError};

use crate::{Ascii, Request};

impl<B: Buffer> barco_codec::Command<Ascii<B>> for &Command {
    type Reply<'r> = Value;

    fn request<'b>(&self, buffer: &'b mut B) -> Result<Request<'b>, FieldError> {
        if self.model().dialect() != Dialect::Op {
            return Err(FieldError::WrongProtocol);
        }
        buffer.put(self.body())?;
        let (mut line, terms) = (Request::new(buffer.bytes())?, Command::request(self));
        (line.repeatable, line.patience) = (terms.repeatable, terms.patience);
        Ok(line)
    }

    fn reply(&self, data: &[u8]) -> Result<Value, FieldError> {
        self.read_reply(data)
    }
}
