//! The binary protocol's requests, and which frames answer them.

use crate::{
    Buffer, Decoder, Frame, Millis,
    exchange::{Heard, Protocol, Storable, Terms},
    frame::{ACK, END_OF_PROCESS, NACK},
};

/// What follows a request's ACK.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
#[non_exhaustive]
pub enum Expect {
    /// Nothing.
    Ack,
    /// A reply that begins with this many of the request's bytes.
    Reply(usize),
    /// Such a reply, or nothing.
    MaybeReply(usize),
    /// A result, because the body begins with the [`ANSWER_PREFIX`](crate::frame::ANSWER_PREFIX).
    WriteResult,
    /// Such a result, if it comes as soon as an ACK would.
    MaybeWriteResult,
    /// An [`END_OF_PROCESS`] frame, which must have been switched on before.
    EndOfProcess,
}

/// A change in how the projector is reached, which takes effect after the ACK.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
#[non_exhaustive]
pub enum Switch {
    /// To this address.
    Address(u8),
    /// To this baud rate.
    Baud(u32),
}

/// A request in the binary protocol: its bytes, and how to treat it.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
#[non_exhaustive]
pub struct Request<'a> {
    /// The command bytes and the data, unescaped.
    pub body: &'a [u8],
    /// What follows the ACK.
    pub expect: Expect,
    /// Carrying it out twice is the same as once.
    pub repeatable: bool,
    /// How long what follows the ACK may take, if that is longer than usual.
    pub patience: Millis,
    /// What the client must change once the request is acknowledged.
    pub switch: Option<Switch>,
}

impl<'a> Request<'a> {
    /// A request that is never sent twice.
    pub const fn new(body: &'a [u8], expect: Expect) -> Self {
        Self { body, expect, repeatable: false, patience: Millis(0), switch: None }
    }

    /// A read: safe to repeat, with a reply that begins with all of `body`.
    pub const fn read(body: &'a [u8]) -> Self {
        Self { repeatable: true, ..Self::new(body, Expect::Reply(body.len())) }
    }

    /// The bytes that the reply begins with, if there can be one.
    pub fn reply_prefix(&self) -> Option<&'a [u8]> {
        match self.expect {
            Expect::Reply(count) | Expect::MaybeReply(count) => {
                Some(self.body.get(..count).unwrap_or(self.body))
            }
            Expect::Ack | Expect::WriteResult | Expect::MaybeWriteResult | Expect::EndOfProcess => {
                None
            }
        }
    }
}

/// The binary protocol, spoken to the projector at one address. `B` bounds the requests and the replies.
#[derive(Clone, Debug)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub struct Binary<B> {
    /// The projector's address: usually 1 on a serial line, and 0 on its own network port.
    pub address: u8,
    /// Two harmless reads for getting back in step after a time-out: at first the type and the serial number.
    ///
    /// `None` is for a projector's own network port, where a new connection is enough.
    pub probes: Option<&'static [&'static [u8]; 2]>,
    decoder: Decoder<B>,
    acknowledged: bool,
}

impl<B: Buffer> Binary<B> {
    /// The protocol for the projector at `address`.
    pub fn new(address: u8) -> Self {
        let probes: &[&[u8]; 2] = &[&[0x6b], &[0x61]];
        Self { address, probes: Some(probes), decoder: Decoder::new(), acknowledged: false }
    }
}

impl<B: Buffer> Protocol for Binary<B> {
    type Request<'a> = Request<'a>;
    type Buffer = B;

    const ACKNOWLEDGES: bool = true;

    fn terms(request: Request<'_>) -> Terms {
        Terms {
            repeatable: request.repeatable,
            reply_optional: matches!(
                request.expect,
                Expect::MaybeReply(_) | Expect::MaybeWriteResult
            ),
            patience: request.patience,
        }
    }

    fn probe<'a>(&self, second: bool) -> Option<Request<'a>> {
        self.probes.map(|[one, other]| Request::read(if second { other } else { one }))
    }

    fn confusable(one: Request<'_>, other: Request<'_>) -> bool {
        one.body.first() == other.body.first()
    }

    fn transmit(&mut self, request: Request<'_>, position: &mut usize, out: &mut [u8]) -> usize {
        self.decoder.reset();
        self.acknowledged = false;
        Frame::new(self.address, request.body).encode_from(position, out)
    }

    fn receive(&mut self, request: Request<'_>, input: &mut &[u8]) -> Option<Heard> {
        loop {
            let heard = match self.decoder.feed(input)? {
                Ok(frame) if frame.address == self.address => {
                    let heard = meaning(frame, &request, self.acknowledged);
                    self.acknowledged |= heard == Some(Heard::Ack);
                    heard
                }
                Ok(_) => None,
                Err(damage) => match self.decoder.last_frame() {
                    [address, rest @ ..] if *address == self.address => {
                        Some(match request.reply_prefix() {
                            Some(prefix) if rest.starts_with(prefix) => Heard::DamagedReply(damage),
                            _ => Heard::Damaged(damage),
                        })
                    }
                    _ => None,
                },
            };
            if heard.is_some() {
                return heard;
            }
        }
    }

    fn succeeded(&mut self, request: Request<'_>) -> Option<u32> {
        match request.switch? {
            Switch::Address(address) => self.address = address,
            Switch::Baud(rate) => return Some(rate),
        }
        None
    }

    fn reply(&self, request: Request<'_>) -> &[u8] {
        match (self.decoder.last_frame(), request.reply_prefix()) {
            ([_address, body @ .., _checksum], Some(prefix)) => {
                body.get(prefix.len()..).unwrap_or_default()
            }
            _ => &[],
        }
    }
}

impl<B: Buffer> Storable for Binary<B> {
    fn body<'a>(request: Self::Request<'a>) -> &'a [u8] {
        request.body
    }

    fn with_body<'b>(request: Request<'_>, body: &'b [u8]) -> Request<'b> {
        let Request { expect, repeatable, patience, switch, .. } = request;
        Request { body, expect, repeatable, patience, switch }
    }
}

/// What a sound frame from the right address says about `request`.
fn meaning(frame: Frame<'_>, request: &Request<'_>, acknowledged: bool) -> Option<Heard> {
    if frame.body == ACK {
        Some(if request.expect == Expect::Ack { Heard::Answer } else { Heard::Ack })
    } else if frame.body == NACK {
        Some(Heard::Nack)
    } else if frame.body == END_OF_PROCESS {
        // One that comes before the ACK belongs to an earlier write.
        (acknowledged && request.expect == Expect::EndOfProcess).then_some(Heard::Answer)
    } else if frame.body == request.body && !acknowledged {
        // A reply may equal its request, and may lack its ACK. With both at once it cannot be told from an echo.
        Some(Heard::Echo)
    } else if matches!(request.expect, Expect::WriteResult | Expect::MaybeWriteResult) {
        frame.write_result().map(|done| if done { Heard::Answer } else { Heard::Refusal })
    } else {
        frame.body.starts_with(request.reply_prefix()?).then_some(Heard::Answer)
    }
}
