//! Commands that other crates declare.
#![expect(
    deprecated,
    reason = "programs declare their commands for `Capped`, which is in the bounds"
)]

use barco_ascii::Ascii;
use barco_catalog::Dialect;
use barco_codec::{Binary, Capped, Command, Expect, Request, field::FieldError};

use crate::{Error, Projector};

impl Projector {
    /// Sends a command of your own in the binary protocol, and reads its reply.
    ///
    /// Only the protocol is checked. The same bytes mean different things to different models, so look at
    /// [`model`](Self::model) first, and send the catalog's rows with [`call`](Self::call), which does.
    ///
    /// ```no_run
    /// use barco_codec::{Binary, Buffer, Command, Request, field::FieldError};
    /// use barco_projector::Projector;
    ///
    /// struct Contrast;
    ///
    /// // For any buffer, so that it suits a `Client` in firmware too.
    /// impl<B: Buffer> Command<Binary<B>> for Contrast {
    ///     type Reply<'a> = u8;
    ///
    ///     fn request<'b>(&self, _: &'b mut B) -> Result<Request<'b>, FieldError> {
    ///         Ok(Request::read(&[0x21, 0x01]))
    ///     }
    ///
    ///     fn reply(&self, data: &[u8]) -> Result<u8, FieldError> {
    ///         data.first().copied().ok_or(FieldError::Truncated)
    ///     }
    /// }
    ///
    /// let contrast = Projector::open("/dev/ttyUSB0")?.call_binary(Contrast)?;
    /// # Ok::<(), barco_projector::Error>(())
    /// ```
    pub fn call_binary<C: Command<Binary<Capped<Vec<u8>>>>>(
        &mut self,
        command: C,
    ) -> Result<C::Reply<'_>, Error> {
        let mut buffer = Capped::default();
        let request = command.request(&mut buffer).map_err(Error::BadRequest)?;
        self.call_custom(Dialect::Binary, request, |data| command.reply(data))
    }

    /// As [`call_binary`](Self::call_binary), in the `op` protocol. A `?` always counts as safe to repeat.
    pub fn call_op<C: Command<Ascii<Capped<Vec<u8>>>>>(
        &mut self,
        command: C,
    ) -> Result<C::Reply<'_>, Error> {
        let mut buffer = Capped::default();
        let line = command.request(&mut buffer).map_err(Error::BadRequest)?;
        let mut request = Request::new(line.body(), Expect::Ack);
        (request.repeatable, request.patience) = (line.repeatable, line.patience);
        self.call_custom(Dialect::Op, request, |data| command.reply(data))
    }

    fn call_custom<'s, T>(
        &'s mut self,
        dialect: Dialect,
        request: Request<'_>,
        read: impl FnOnce(&'s [u8]) -> Result<T, FieldError>,
    ) -> Result<T, Error> {
        if dialect != self.model().dialect() {
            return Err(Error::BadRequest(FieldError::WrongProtocol));
        }
        if request.body.is_empty() {
            return Err(Error::BadRequest(FieldError::Truncated));
        }
        let sent = self.channel.send(request);
        sent.map_err(|error| Error::from_codec(error, self.raw_attempt(request.body)))?;
        read(&self.channel.reply).map_err(|e| Error::Unreadable(self.raw_attempt(request.body), e))
    }
}
