//! The `op` protocol as the exchange sees it.

use barco_catalog::Model;
use barco_codec::{
    Buffer,
    exchange::{Heard, Protocol, Terms},
};

use crate::{
    LineDecoder, Request,
    answer::{find, meaning},
    line_ending::LineEnding,
};

/// The `op` protocol, for a [`Client`](crate::Client). `B` bounds the lines.
#[derive(Clone, Debug, Default)]
pub struct Ascii<B> {
    decoder: LineDecoder<B>,
    /// What ends a line that was cut. It goes out before the next request.
    ending: LineEnding,
    /// How much of the request the link has taken, or `None` while `ending` goes out.
    progress: Option<usize>,
}

impl<B: Buffer> Ascii<B> {
    /// The protocol, for a projector that is at the start of a line.
    pub fn new() -> Self {
        Self::default()
    }

    /// The protocol, for a projector that has been sent something else, such as a frame. A CR goes first.
    pub fn after_noise() -> Self {
        Self { ending: LineEnding::carriage_return(), ..Self::new() }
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
        Some(Request::trusted(if second { other } else { one }))
    }

    fn confusable(one: Request<'_>, other: Request<'_>) -> bool {
        one.key().eq_ignore_ascii_case(other.key())
    }

    fn transmit(&mut self, request: Request<'_>, position: &mut usize, out: &mut [u8]) -> usize {
        self.decoder.reset();
        if *position == 0 {
            self.progress = None;
            if let count @ 1.. = self.ending.write(out) {
                return count;
            }
            self.progress = Some(0);
        }
        let count = request.write_from(*position, out);
        if count > 0 {
            // A write that fails does not say how much of it went out, and finishing the line could repeat a digit.
            self.ending.set(&request, 0);
        }
        *position += count;
        count
    }

    fn sent(&mut self, request: Request<'_>, count: usize) {
        match &mut self.progress {
            None => self.ending.advance(count),
            Some(progress) => {
                *progress += count;
                self.ending.set(&request, *progress);
            }
        }
    }

    fn receive(&mut self, request: Request<'_>, input: &mut &[u8]) -> Option<Heard> {
        loop {
            let heard = match self.decoder.feed(input)? {
                Ok(text) => meaning(text, &request),
                Err(damage) => Some(Heard::Damaged(damage)),
            };
            if heard.is_some() {
                return heard;
            }
        }
    }

    fn reply(&self, request: Request<'_>) -> &[u8] {
        let reply = find(self.decoder.current(), request.key(), true);
        reply.and_then(|line| line.value()).unwrap_or_default().0
    }
}

#[cfg(feature = "defmt")]
impl<B: defmt::Format> defmt::Format for Ascii<B> {
    fn format(&self, f: defmt::Formatter<'_>) {
        self.decoder.format(f);
    }
}
