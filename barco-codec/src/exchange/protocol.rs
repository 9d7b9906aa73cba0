use crate::{Buffer, Damage, Millis};

/// What an [`Exchange`](super::Exchange) needs from a protocol: how to say a request, and what was said back.
///
/// [`Binary`](crate::Binary) is one, and `barco-ascii` has the other. A value of this type stands for one projector.
pub trait Protocol {
    /// A request, ready to send.
    type Request<'a>: Copy;
    /// Holds a request while it is sent, or an answer while it arrives.
    type Buffer: Buffer;

    /// Whether projectors acknowledge a request before they answer it.
    const ACKNOWLEDGES: bool;

    /// [`ACKNOWLEDGES`](Self::ACKNOWLEDGES), for a protocol that knows it only at run time.
    #[doc(hidden)]
    fn acknowledges(&self) -> bool {
        Self::ACKNOWLEDGES
    }

    /// How `request` may be treated.
    fn terms(request: Self::Request<'_>) -> Terms;

    /// One of two harmless reads whose replies differ, or `None` if resetting the link is enough to shake off a late
    /// answer.
    fn probe<'a>(&self, second: bool) -> Option<Self::Request<'a>>;

    /// Whether an answer to `one` could pass for the reply to `other`.
    fn confusable(one: Self::Request<'_>, other: Self::Request<'_>) -> bool;

    /// Writes the next bytes of `request` to `out` and returns their count, which is 0 at the end.
    ///
    /// `position` starts at 0 and is the protocol's own. Starting a request drops whatever was received before it.
    fn transmit(
        &mut self,
        request: Self::Request<'_>,
        position: &mut usize,
        out: &mut [u8],
    ) -> usize;

    /// Notes that the link took `count` more of the bytes from [`transmit`](Self::transmit).
    fn sent(&mut self, _request: Self::Request<'_>, _count: usize) {}

    /// Reads `input` up to the next thing that bears on `request`, or to its end.
    fn receive(&mut self, request: Self::Request<'_>, input: &mut &[u8]) -> Option<Heard>;

    /// Notes that `request` succeeded, and returns the baud rate if it set a new one.
    fn succeeded(&mut self, _request: Self::Request<'_>) -> Option<u32> {
        None
    }

    /// The data of the answer to `request` that was just heard.
    fn reply(&self, request: Self::Request<'_>) -> &[u8];
}

/// A protocol whose requests borrow nothing but their body, so that an [`OwnedExchange`](super::OwnedExchange) can keep
/// them.
pub trait Storable: Protocol {
    /// The bytes that `request` borrows.
    fn body<'a>(request: Self::Request<'a>) -> &'a [u8];

    /// `request`, with `body` in place of its own. It is fit to send only if those are the same bytes.
    fn with_body<'b>(request: Self::Request<'_>, body: &'b [u8]) -> Self::Request<'b>;
}

/// How a request may be treated.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
#[non_exhaustive]
pub struct Terms {
    /// Carrying it out twice is the same as once.
    pub repeatable: bool,
    /// An ACK and then silence is a success too.
    pub reply_optional: bool,
    /// How long its reply may take, if that is longer than usual.
    pub patience: Millis,
}

impl Terms {
    /// The terms of a request whose reply is not optional.
    pub const fn new(repeatable: bool, patience: Millis) -> Self {
        Self { repeatable, reply_optional: false, patience }
    }
}

/// Something that a projector said, as it bears on the request under way.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
#[non_exhaustive]
pub enum Heard {
    /// The request was accepted, and more will follow.
    Ack,
    /// The request succeeded.
    Answer,
    /// A refusal that names the request.
    Refusal,
    /// A refusal that does not say of what.
    Nack,
    /// An error message that may not be about the request at all. It is a refusal if no reply follows.
    Complaint,
    /// The request's own bytes.
    Echo,
    /// Something damaged, which may or may not have been part of the answer.
    Damaged(Damage),
    /// Something damaged that begins like the reply.
    DamagedReply(Damage),
}
