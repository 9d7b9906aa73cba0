//! A session and a link together.

use crate::{
    Error, Link, Timeouts,
    exchange::{Exchange, Protocol, Session},
    field::FieldError,
    link,
};

/// A request that knows its bytes and the type of its reply. `barco-catalog` has one for each of its commands.
pub trait Command<P: Protocol> {
    /// The reply, which may borrow from the client.
    type Reply<'a>;

    /// Builds the request in `buffer`, which starts empty.
    fn request<'b>(&self, buffer: &'b mut P::Buffer) -> Result<P::Request<'b>, FieldError>;

    /// Reads the reply's data.
    fn reply<'a>(&self, data: &'a [u8]) -> Result<Self::Reply<'a>, FieldError>;
}

/// Talks to one projector over the link `L`, in the protocol `P`.
///
/// Every call ends by its deadline, and after any failure the next call starts clean.
#[derive(Debug)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub struct Client<L, P> {
    /// What moves the bytes.
    pub link: L,
    /// The projector's address, the time-outs, and what is still unanswered.
    pub session: Session<P>,
}

impl<L, P> Client<L, P> {
    /// A client with the default time-outs.
    pub fn new(link: L, protocol: P) -> Self {
        Self { link, session: Session::new(protocol) }
    }

    /// The same client with other time-outs.
    #[must_use]
    pub fn with_timeouts(mut self, timeouts: Timeouts) -> Self {
        self.session.timeouts = timeouts;
        self
    }
}

impl<L: Link, P: Protocol> Client<L, P> {
    /// Sends `request`, and returns the data of its reply.
    pub fn send(&mut self, request: P::Request<'_>) -> Result<&[u8], Error<L::Error>> {
        link::drive(Exchange::new(&mut self.session, request, self.link.pace()), &mut self.link)
    }

    /// Sends a typed command, and reads its reply. The request is built in a second buffer, on the stack.
    // Inlined so that a catalog row folds into constants, and firmware links none of what the row does not need.
    #[inline(always)]
    pub fn call<C: Command<P>>(&mut self, command: C) -> Result<C::Reply<'_>, Error<L::Error>> {
        let mut buffer = P::Buffer::default();
        let data = self.send_built(command.request(&mut buffer))?;
        command.reply(data).map_err(Error::Unreadable)
    }

    /// The part of a call that is the same for every command, so that firmware has it once.
    fn send_built(
        &mut self,
        request: Result<P::Request<'_>, FieldError>,
    ) -> Result<&[u8], Error<L::Error>> {
        self.send(request.map_err(Error::Invalid)?)
    }
}

#[cfg(feature = "embedded-io-async")]
impl<T, D, P> Client<link::AsyncUart<T, D>, P>
where
    T: embedded_io_async::Read + embedded_io_async::Write,
    D: link::Timer,
    P: Protocol,
{
    /// As [`send`](Self::send). If the future is dropped the request may still take effect, and the next call is right.
    pub async fn send_async(
        &mut self,
        request: P::Request<'_>,
    ) -> Result<&[u8], Error<link::UartError<T::Error>>> {
        self.link.drive(&mut self.session, request).await
    }

    /// As [`call`](Self::call), and as safe to drop as [`send_async`](Self::send_async).
    pub async fn call_async<C: Command<P>>(
        &mut self,
        command: C,
    ) -> Result<C::Reply<'_>, Error<link::UartError<T::Error>>> {
        let mut buffer = P::Buffer::default();
        let request = command.request(&mut buffer).map_err(Error::Invalid)?;
        command.reply(self.send_async(request).await?).map_err(Error::Unreadable)
    }
}
