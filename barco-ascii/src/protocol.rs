//! Which lines answer a request.

use barco_catalog::Model;
use barco_codec::{
    Buffer, Damage,
    exchange::{Heard, Protocol, Terms},
};

use crate::{Line, LineDecoder, Operator, Request};

/// Ends a line that must not be carried out: no key has this character.
const SPOILER: &[u8] = b"#\r";
/// Barco does not say how an unknown key is answered. Other makes with this syntax answer so.
const COMPLAINTS: [&[u8]; 3] = [b"*Illegal format", b"Unknown Command", b"NA"];

/// The `op` protocol, for a [`Client`](crate::Client). `B` bounds the lines.
#[derive(Clone, Debug, Default)]
pub struct Ascii<B> {
    decoder: LineDecoder<B>,
    /// What ends the line that the projector has half of. It goes out before the next request.
    owed: heapless::Vec<u8, 24>,
    /// How much of the request the link has taken, or `None` while `owed` goes out.
    progress: Option<usize>,
}

impl<B: Buffer> Ascii<B> {
    /// The protocol, for a projector that is at the start of a line.
    pub fn new() -> Self {
        Self::default()
    }

    /// The protocol, for a projector that has been sent something else, such as a frame. A CR goes first.
    pub fn after_noise() -> Self {
        Self { owed: heapless::Vec::from_array(*b"\r"), ..Self::new() }
    }

    fn owe(&mut self, bytes: impl IntoIterator<Item = u8>) -> bool {
        self.owed.clear();
        bytes.into_iter().all(|byte| self.owed.push(byte).is_ok())
    }
}

impl<B: Buffer> Protocol for Ascii<B> {
    type Request<'a> = Request<'a>;
    type Buffer = B;

    const ACKNOWLEDGES: bool = false;

    fn terms(request: Request<'_>) -> Terms {
        Terms::new(request.repeatable, request.patience)
    }

    fn probe<'a>(&self, second: bool) -> Option<Request<'a>> {
        let [one, other] = const { Model::RlmW14.probes() };
        Request::new(if second { other } else { one }).ok()
    }

    fn confusable(one: Request<'_>, other: Request<'_>) -> bool {
        one.key == other.key
    }

    fn transmit(&mut self, request: Request<'_>, position: &mut usize, out: &mut [u8]) -> usize {
        self.decoder.reset();
        if *position == 0 {
            if !self.owed.is_empty() {
                self.progress = None;
                return fill(out, self.owed.iter().copied());
            }
            self.progress = Some(0);
            self.owe(SPOILER.iter().copied());
        }
        let count = fill(out, request.bytes().skip(*position));
        *position += count;
        count
    }

    // A line has no start mark, so half of one would run into the next. While its key is all that has gone out, it can
    // be spoiled. After that it must be finished: `op bright = 1` is a valid part of `op bright = 127`.
    fn sent(&mut self, request: Request<'_>, count: usize) {
        let Some(progress) = &mut self.progress else {
            let owed = self.owed.clone();
            self.owe(owed.iter().copied().skip(count));
            return;
        };
        *progress += count;
        let sent = *progress;
        if sent <= "op ".len() + request.key.len() || !self.owe(request.bytes().skip(sent)) {
            self.owe(SPOILER.iter().copied());
        }
    }

    fn receive(&mut self, request: Request<'_>, input: &mut &[u8]) -> Option<Heard> {
        loop {
            let heard = match self.decoder.feed(input)? {
                Ok(text) => meaning(text, request),
                Err(damage) => Some(Heard::Damaged(damage)),
            };
            if heard.is_some() {
                return heard;
            }
        }
    }

    fn reply(&self, request: Request<'_>) -> &[u8] {
        let reply = reply_in(self.decoder.current(), request);
        reply.and_then(|line| line.value()).unwrap_or_default().0
    }
}

fn fill(out: &mut [u8], bytes: impl Iterator<Item = u8>) -> usize {
    out.iter_mut().zip(bytes).fold(0, |count, (slot, byte)| {
        *slot = byte;
        count + 1
    })
}

fn meaning(text: &[u8], request: Request<'_>) -> Option<Heard> {
    if let Some(line) = reply_in(text, request) {
        return Some(match line.operator {
            _ if line.is_refusal() => Heard::Refusal,
            Operator::Equals(_) => Heard::Answer,
            _ if request.is_get => Heard::DamagedReply(Damage::TooShort),
            _ => Heard::Answer,
        });
    }
    let text = text.trim_ascii();
    if COMPLAINTS.iter().any(|complaint| text.starts_with(complaint)) {
        return Some(Heard::Complaint);
    }
    // The echo proves as much as an ACK would: that the request arrived.
    Line::parse(text).filter(|line| !line.is_reply && line.has_key(request.key)).map(|_| Heard::Ack)
}

/// The reply to `request` that `text` ends with. Noise or an unended line may come before it.
fn reply_in<'a>(text: &'a [u8], request: Request<'_>) -> Option<Line<'a>> {
    let tails = (0..text.len()).rev().filter_map(|start| text.get(start..));
    let mut lines = tails.filter(|tail| matches!(tail, [b'O', b'P', ..])).filter_map(Line::parse);
    lines.find(|line| line.has_key(request.key) && line.operator != Operator::Get)
}

#[cfg(feature = "defmt")]
impl<B: defmt::Format> defmt::Format for Ascii<B> {
    fn format(&self, f: defmt::Formatter<'_>) {
        self.decoder.format(f);
    }
}
