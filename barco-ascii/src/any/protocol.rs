//! Both protocols as one, so that firmware links the exchange once.

use barco_catalog::{Dialect, Model};
use barco_codec::{
    Binary, Buffer,
    exchange::{Heard, Protocol, Storable, Terms},
};

use crate::{Ascii, Request};

/// The protocol that a model speaks. It is shared with `barco-projector`, and is no stable interface.
#[doc(hidden)]
#[derive(Clone, Debug)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub enum AnyProtocol<B> {
    Binary(Binary<B>),
    Op(Ascii<B>),
}

/// A request of either protocol. One of the wrong protocol sends nothing and hears nothing.
#[doc(hidden)]
#[derive(Clone, Copy, Debug)]
pub enum AnyRequest<'a> {
    Binary(barco_codec::Request<'a>),
    Op(Request<'a>),
}

impl<B: Buffer> AnyProtocol<B> {
    pub(super) fn of(model: Model) -> Self {
        match model.dialect() {
            Dialect::Binary => {
                let mut binary = Binary::new(model.default_address(false));
                binary.probes = Some(model.probes());
                Self::Binary(binary)
            }
            Dialect::Op => Self::Op(Ascii::new()),
        }
    }

    /// A request from the catalog, which gives those of both protocols in the binary one's terms.
    pub(super) fn adopt<'a>(&self, request: barco_codec::Request<'a>) -> AnyRequest<'a> {
        match self {
            Self::Binary(_) => AnyRequest::Binary(request),
            Self::Op(_) => {
                let mut line = Request::trusted(request.body);
                (line.repeatable, line.patience) = (request.repeatable, request.patience);
                AnyRequest::Op(line)
            }
        }
    }
}

/// Calls `method` of the protocol in use, with the request and the other arguments.
macro_rules! delegate {
    ($protocol:ident.$method:ident($request:ident $(, $argument:ident)*)) => {
        match ($protocol, $request) {
            (Self::Binary(binary), AnyRequest::Binary(frame)) => binary.$method(frame $(, $argument)*),
            (Self::Op(ascii), AnyRequest::Op(line)) => ascii.$method(line $(, $argument)*),
            _ => Default::default(),
        }
    };
}

impl<B: Buffer> Protocol for AnyProtocol<B> {
    type Request<'a> = AnyRequest<'a>;
    type Buffer = B;

    const ACKNOWLEDGES: bool = true;

    fn acknowledges(&self) -> bool {
        match self {
            Self::Binary(binary) => binary.acknowledges(),
            Self::Op(ascii) => ascii.acknowledges(),
        }
    }

    fn terms(request: AnyRequest<'_>) -> Terms {
        match request {
            AnyRequest::Binary(frame) => Binary::<B>::terms(frame),
            AnyRequest::Op(line) => Ascii::<B>::terms(line),
        }
    }

    fn probe<'a>(&self, second: bool) -> Option<AnyRequest<'a>> {
        match self {
            Self::Binary(binary) => binary.probe(second).map(AnyRequest::Binary),
            Self::Op(ascii) => ascii.probe(second).map(AnyRequest::Op),
        }
    }

    fn confusable(one: AnyRequest<'_>, other: AnyRequest<'_>) -> bool {
        use AnyRequest::{Binary as Frame, Op as Line};
        match (one, other) {
            (Frame(one), Frame(other)) => Binary::<B>::confusable(one, other),
            (Line(one), Line(other)) => Ascii::<B>::confusable(one, other),
            _ => false,
        }
    }

    fn transmit(&mut self, request: AnyRequest<'_>, position: &mut usize, out: &mut [u8]) -> usize {
        delegate!(self.transmit(request, position, out))
    }

    fn sent(&mut self, request: AnyRequest<'_>, count: usize) {
        delegate!(self.sent(request, count));
    }

    fn receive(&mut self, request: AnyRequest<'_>, input: &mut &[u8]) -> Option<Heard> {
        delegate!(self.receive(request, input))
    }

    fn succeeded(&mut self, request: AnyRequest<'_>) -> Option<u32> {
        delegate!(self.succeeded(request))
    }

    fn reply(&self, request: AnyRequest<'_>) -> &[u8] {
        delegate!(self.reply(request))
    }
}

impl<B: Buffer> Storable for AnyProtocol<B> {
    fn body<'a>(request: Self::Request<'a>) -> &'a [u8] {
        match request {
            AnyRequest::Binary(frame) => frame.body,
            AnyRequest::Op(line) => line.body,
        }
    }

    fn with_body<'b>(request: AnyRequest<'_>, body: &'b [u8]) -> AnyRequest<'b> {
        match request {
            AnyRequest::Binary(frame) => AnyRequest::Binary(Binary::<B>::with_body(frame, body)),
            AnyRequest::Op(line) => AnyRequest::Op(Ascii::<B>::with_body(line, body)),
        }
    }
}
