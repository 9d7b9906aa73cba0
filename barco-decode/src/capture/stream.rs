//! Puts one direction of a TCP connection in order.

use std::collections::BTreeMap;

use etherparse::TcpSlice;

use super::segment::Segment;

/// How much may wait for a missing segment, with each segment counted as at least `SEGMENT_COST`.
const MOST_WAITING: usize = 1 << 18;
const SEGMENT_COST: usize = 128;
/// A sequence number that is further off belongs to a later connection between the same ports.
const FARTHEST: u32 = 1 << 24;

/// What comes next in a stream.
pub(super) enum Chunk {
    Bytes(Vec<u8>),
    /// This many bytes are missing, or if 0, an unknown number.
    Gap(u64),
    /// The sender has closed it.
    End,
}

impl Chunk {
    pub fn bytes(&self) -> &[u8] {
        if let Self::Bytes(bytes) = self { bytes } else { &[] }
    }
}

struct Waiting {
    bytes: Vec<u8>,
    /// The position after it, and after what the capture has left out of it.
    end: i64,
    is_last: bool,
}

#[derive(Default)]
pub(super) struct Stream {
    /// The sequence number of position 0.
    origin: Option<u32>,
    /// The position of the next byte. Unlike a sequence number it does not wrap.
    position: i64,
    waiting: BTreeMap<i64, Waiting>,
    size: usize,
}

impl Stream {
    /// About how many bytes it takes.
    pub fn size(&self) -> usize {
        self.size
    }

    /// Whether `segment` is of this connection, and not of a later one.
    pub fn owns(&self, segment: &Segment<'_>) -> bool {
        let number = segment.tcp.sequence_number();
        match self.origin {
            Some(origin) if segment.tcp.syn() => origin == number.wrapping_add(1),
            Some(origin) if !segment.tcp.payload().is_empty() => {
                self.distance(origin, number).unsigned_abs() < FARTHEST
            }
            _ => true,
        }
    }

    pub fn push(&mut self, Segment { tcp, snapped, .. }: &Segment<'_>, out: &mut Vec<Chunk>) {
        let (bytes, number) = (tcp.payload(), tcp.sequence_number().wrapping_add(tcp.syn().into()));
        // A bare acknowledgement may be a keep-alive, whose number is one too low. A reset's payload is an excuse.
        if tcp.rst() || (bytes.len() + snapped == 0 && !tcp.syn() && !tcp.fin()) {
            return;
        }
        let start = self.locate(number, tcp.syn(), out);
        let new = Waiting {
            bytes: bytes.into(),
            end: start + (bytes.len() + snapped) as i64,
            is_last: tcp.fin(),
        };
        let worth = |each: &Waiting| (each.bytes.len(), each.end, each.is_last);
        if self.waiting.get(&start).is_none_or(|old| worth(old) < worth(&new)) {
            self.size += new.bytes.len() + SEGMENT_COST;
            self.size -=
                self.waiting.insert(start, new).map_or(0, |old| old.bytes.len() + SEGMENT_COST);
        }
        self.advance(self.position, out);
    }

    /// Takes a segment of the other end. If that has answered some bytes, the capture will not show them any more.
    pub fn acknowledge(&mut self, tcp: &TcpSlice<'_>, out: &mut Vec<Chunk>) {
        let position = self.locate(tcp.acknowledgment_number(), tcp.syn(), out);
        if !tcp.payload().is_empty() && position - self.position < FARTHEST.into() {
            self.advance(position, out);
            self.skip_to(position, out);
        }
    }

    /// Gives all that waits, because nothing more will come.
    pub fn flush(&mut self, out: &mut Vec<Chunk>) {
        self.advance(i64::MAX, out);
    }

    fn distance(&self, origin: u32, number: u32) -> i32 {
        number.wrapping_sub(origin).wrapping_sub(self.position as u32).cast_signed()
    }

    /// The position of `number`. The first that is seen is the stream's start only if it `is_opening`.
    fn locate(&mut self, number: u32, is_opening: bool, out: &mut Vec<Chunk>) -> i64 {
        out.extend((self.origin.is_none() && !is_opening).then_some(Chunk::Gap(0)));
        let origin = *self.origin.get_or_insert(number);
        self.position + i64::from(self.distance(origin, number))
    }

    /// Gives what is in order, and waits no longer for what is missing before `until`.
    fn advance(&mut self, until: i64, out: &mut Vec<Chunk>) {
        while let Some(first) = self.waiting.first_entry()
            && (*first.key() <= until.max(self.position) || self.size > MOST_WAITING)
        {
            let (start, Waiting { mut bytes, end, is_last }) = first.remove_entry();
            self.size -= bytes.len() + SEGMENT_COST;
            self.skip_to(start, out);
            bytes.drain(
                ..bytes.len().min(usize::try_from(self.position - start).unwrap_or(usize::MAX)),
            );
            self.position += bytes.len() as i64;
            out.extend((!bytes.is_empty()).then_some(Chunk::Bytes(bytes)));
            self.skip_to(end, out);
            // A FIN has a sequence number of its own.
            if is_last && self.position == end {
                self.position += 1;
                out.push(Chunk::End);
            }
        }
    }

    fn skip_to(&mut self, position: i64, out: &mut Vec<Chunk>) {
        out.extend(
            (position > self.position).then(|| Chunk::Gap(position.abs_diff(self.position))),
        );
        self.position = self.position.max(position);
    }
}
