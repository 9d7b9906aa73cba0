//! One TCP connection: whether it is a projector's, and if so, what is said in it.

use std::{collections::VecDeque, mem, net::SocketAddr, rc::Rc};

use barco_ascii::{Line, Operator};
use barco_catalog::Model;
use barco_codec::frame::{ACK, NACK, START, STOP};

use super::{
    segment::Segment,
    stream::{Chunk, Stream},
};
use crate::{
    event::{Connection, Event, Finding},
    explain::{Conversation, Excerpt, Framer, Known, Lookups, attempt},
    token::{Byte, Direction, Token},
    wire::frames,
};

/// How many bytes are kept of a connection that has not shown yet whose it is.
const MOST_UNPROVEN: usize = 1 << 10;
/// A session and its empty buffers and maps, generously.
const OVERHEAD: usize = 3 << 10;
const CLIENT: usize = 0;
const SERVER: usize = 1;

pub(super) struct Session {
    ends: Connection,
    /// The server is known to be that, and is not a guess.
    has_roles: bool,
    streams: [Stream; 2],
    framers: [Framer; 2],
    conversation: Conversation,
    /// Its latest chunks and their sides, until it shows that it speaks one of our protocols. Other traffic is full of
    /// `fe` and `ff`, which are no mistakes.
    unproven: Option<Vec<(usize, Chunk)>>,
    /// Each side has sent some bytes.
    has_spoken: [bool; 2],
}

impl Session {
    pub fn new(first: &Segment<'_>, lookups: &Rc<Lookups>) -> Self {
        let Segment { from, to, tcp, .. } = first;
        let is_projector =
            |end: &SocketAddr| Model::ALL.iter().any(|model| model.tcp_port() == Some(end.port()));
        let rank = |end: &SocketAddr| (!is_projector(end), end.port());
        let is_from_client = if tcp.syn() { !tcp.ack() } else { rank(to) <= rank(from) };
        let (client, server) = if is_from_client { (*from, *to) } else { (*to, *from) };
        Self {
            ends: Connection { client, server },
            has_roles: tcp.syn() || is_projector(&server),
            streams: Default::default(),
            framers: Default::default(),
            conversation: Conversation::new(lookups),
            // A client may be given a projector's port by chance, so only an opening makes the port a proof.
            unproven: (!(tcp.syn() && is_projector(&server))).then(Vec::new),
            has_spoken: [false; 2],
        }
    }

    /// About how many bytes it takes.
    pub fn size(&self) -> usize {
        let held: usize = self.framers.iter().map(|framer| 4 * framer.held().len()).sum();
        let unproven =
            self.unproven.as_ref().map_or(0, |chunks| MOST_UNPROVEN + 128 * chunks.len());
        let waiting: usize = self.streams.iter().map(Stream::size).sum();
        OVERHEAD + held + unproven + waiting + self.conversation.size()
    }

    pub fn owns(&self, segment: &Segment<'_>) -> bool {
        self.streams[self.side(segment)].owns(segment)
    }

    fn side(&self, segment: &Segment<'_>) -> usize {
        if segment.from == self.ends.client { CLIENT } else { SERVER }
    }

    pub fn push(&mut self, segment: &Segment<'_>, out: &mut VecDeque<Event>) {
        let (side, tcp, mut chunks) = (self.side(segment), &segment.tcp, Vec::new());
        if tcp.ack() && !tcp.rst() {
            self.streams[1 - side].acknowledge(tcp, &mut chunks);
            chunks.drain(..).for_each(|chunk| self.take(1 - side, chunk, out));
        }
        self.streams[side].push(segment, &mut chunks);
        chunks.into_iter().for_each(|chunk| self.take(side, chunk, out));
    }

    /// Reports what is left, and returns whether any traffic was passed over as another protocol's.
    pub fn finish(mut self, out: &mut VecDeque<Event>) -> bool {
        for side in [CLIENT, SERVER] {
            let mut chunks = Vec::new();
            self.streams[side].flush(&mut chunks);
            chunks.into_iter().chain([Chunk::Gap(0)]).for_each(|chunk| self.take(side, chunk, out));
        }
        self.unproven.is_some() && self.has_spoken.contains(&true)
    }

    fn take(&mut self, side: usize, chunk: Chunk, out: &mut VecDeque<Event>) {
        let Some(mut chunks) = self.unproven.take() else { return self.explain(side, chunk, out) };
        let (latest, lookups) = (chunk.bytes(), &self.conversation.lookups);
        let own = chunks.iter().filter(|each| each.0 == side).flat_map(|each| each.1.bytes());
        let all = Vec::from_iter(own.chain(latest).copied());
        let is_first = !latest.is_empty() && !mem::replace(&mut self.has_spoken[side], true);
        let is_proven = is_ours(latest, lookups)
            || is_ours(&all, lookups)
            || (is_first && is_meant_as_ours(latest, lookups));
        chunks.push((side, chunk));
        if is_proven {
            return chunks.into_iter().for_each(|(side, chunk)| self.explain(side, chunk, out));
        }
        let is_full =
            chunks.iter().map(|each| each.1.bytes().len() + 1).sum::<usize>() > MOST_UNPROVEN;
        self.unproven = Some(if is_full {
            vec![(CLIENT, Chunk::Gap(0)), (SERVER, Chunk::Gap(0))]
        } else {
            chunks
        });
    }

    fn explain(&mut self, side: usize, chunk: Chunk, out: &mut VecDeque<Event>) {
        let conversation = &mut self.conversation;
        // A wrong frame has no more to come once the other side speaks.
        if matches!(chunk, Chunk::Bytes(_)) && self.framers[1 - side].held().ends_with(&[STOP]) {
            self.framers[1 - side].release(conversation);
        }
        let framer = &mut self.framers[side];
        match chunk {
            Chunk::Bytes(bytes) => {
                if self.has_roles {
                    conversation.mark([Direction::ToProjector, Direction::FromProjector][side]);
                }
                for byte in bytes {
                    framer.push(Token::Byte(Byte::Certain(byte)), conversation);
                }
            }
            Chunk::Gap(count) => {
                framer.gap(conversation);
                conversation.gap();
                let sender = [self.ends.client, self.ends.server][side];
                let note = format!("the capture lacks {count} of the bytes that {sender} sent");
                conversation.findings.extend((count > 0).then_some(Finding::Note(note)));
            }
            Chunk::End => framer.release(conversation),
        }
        let findings = mem::take(&mut conversation.findings).into_iter();
        out.extend(findings.map(|finding| Event { connection: Some(self.ends), finding }));
    }
}

/// Whether `bytes` have what other traffic would not have by chance.
fn is_ours(bytes: &[u8], lookups: &Lookups) -> bool {
    let first_frame =
        bytes.split_inclusive(|&byte| byte == STOP).next().filter(|wire| wire[0] == START);
    let first_line = bytes.split(|byte| b"\r\n".contains(byte)).next().and_then(Line::parse);
    first_frame.is_some_and(|wire| lookups.frames.holds(wire) > Known::Not)
        || first_line
            .is_some_and(|line| line.operator != Operator::Execute || bytes.contains(&b'\r'))
        || frames(bytes).iter().any(|(_, body)| [ACK, NACK].contains(&&body[..]))
}

/// Whether the first `bytes` of one side are a frame, though perhaps a wrong one that gets no answer.
fn is_meant_as_ours(bytes: &[u8], lookups: &Lookups) -> bool {
    let diagnosis = || attempt(bytes, &lookups.frames, &lookups.frames);
    let mended = || Some(diagnosis()?.of(Excerpt::Certain(bytes)).candidates.concat());
    matches!(bytes.trim_ascii_end(), [START, _, .., STOP])
        || (bytes.len() <= 64
            && mended().is_some_and(|wire| lookups.frames.holds(&wire) == Known::AsRequest))
}
