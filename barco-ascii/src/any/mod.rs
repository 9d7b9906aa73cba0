//! A client for a model that is chosen at run time.

mod calls;
mod protocol;
mod status;

use barco_catalog::{
    Call, Model,
    row::{Callable, Speaks},
};
use barco_codec::{Buffer, Client, Error, Inline, Request, Timeouts, field::FieldError};
pub use protocol::{AnyProtocol, AnyRequest};
pub use status::{Missing, Status};

use crate::Ascii;

/// Talks to one projector of any model over the link `L`, in that model's protocol. `B` bounds requests and replies.
///
/// It sends only what the model's table has: anything else is [`Error::Unsupported`], and a value outside the model's
/// own range is [`Error::Invalid`]. On an `AsyncUart`, every call has a twin whose name ends in `_async`.
///
/// ```
/// use barco_ascii::{AnyClient, Model, everyday::Power};
/// use barco_codec::{Error, Link};
///
/// fn show<L: Link>(link: L, model: Model) -> Result<(), Error<L::Error>> {
///     let mut projector = AnyClient::new(link, model);
///     match projector.power()? {
///         Power::Off => projector.power_on(),
///         _ => projector.open_shutter(),
///     }
/// }
/// ```
#[derive(Debug)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub struct AnyClient<L, B = Inline<64>> {
    model: Model,
    client: Client<L, AnyProtocol<B>>,
}

impl<L> AnyClient<L> {
    /// A client for the `model` at address 1, with the default time-outs and room for any everyday call.
    ///
    /// That suits a serial line. On its own network port a projector answers only [`at_address(0)`](Self::at_address).
    pub fn new(link: L, model: Model) -> Self {
        Self::with_buffer(link, model)
    }
}

impl<L, B: Buffer> AnyClient<L, B> {
    /// As [`new`](AnyClient::new), with another buffer: `AnyClient::<_, Inline<256>>::with_buffer(link, model)`.
    pub fn with_buffer(link: L, model: Model) -> Self {
        Self { model, client: Client::new(link, AnyProtocol::of(model)) }
    }

    /// The same client for another address, such as 0 on the projector's own network port. The `op` protocol has none.
    #[must_use]
    pub fn at_address(mut self, address: u8) -> Self {
        if let AnyProtocol::Binary(binary) = &mut self.client.session.protocol {
            binary.address = address;
        }
        self
    }

    /// The same client with other time-outs.
    #[must_use]
    pub fn with_timeouts(mut self, timeouts: Timeouts) -> Self {
        self.client.session.timeouts = timeouts;
        self
    }

    /// The same client, for a projector that has been sent stray bytes, as by a UART that starts. See
    /// [`Ascii::after_noise`]; a frame needs no such help.
    #[must_use]
    pub fn after_noise(mut self) -> Self {
        if let AnyProtocol::Op(ascii) = &mut self.client.session.protocol {
            *ascii = Ascii::after_noise();
        }
        self
    }

    /// Its model.
    pub fn model(&self) -> Model {
        self.model
    }

    /// Its link, whose delay is yours to use between calls.
    pub fn link_mut(&mut self) -> &mut L {
        &mut self.client.link
    }

    /// Gives the link back.
    pub fn into_link(self) -> L {
        self.client.link
    }

    /// Builds the request of a typed call, if the model has its operation and takes its values.
    #[inline(always)]
    fn request<'b, P: Speaks, V: Callable, E>(
        &self,
        call: &Call<'_, P, V>,
        buffer: &'b mut B,
    ) -> Result<Request<'b>, Error<E>> {
        if !call.models().contains(self.model) {
            return Err(Error::Unsupported);
        }
        if !call.is_in_range(self.model) {
            return Err(Error::Invalid(FieldError::OutOfRange));
        }
        call.to_request(buffer).map_err(Error::Invalid)
    }
}
