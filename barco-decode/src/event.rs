//! What is found in the input.

use std::net::SocketAddr;

use barco_catalog::{
    Model,
    dynamic::{Command, Value},
};

/// One finding, and where it was.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Event {
    /// Its TCP connection, if the input is a pcap or pcapng file.
    pub connection: Option<Connection>,
    /// What was found.
    pub finding: Finding,
}

/// The two ends of a TCP connection.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub struct Connection {
    /// The end that opened it.
    pub client: SocketAddr,
    /// The other end. If the capture lacks the opening, it is the one on a projector's port, or else on the lower port.
    pub server: SocketAddr,
}

/// A part of the input. Its bytes and texts may hold control characters, so escape them before you print them.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub enum Finding {
    /// A sound frame.
    #[non_exhaustive]
    Frame {
        /// Its bytes, from start to stop.
        wire: Vec<u8>,
        /// The projector that it goes to or comes from.
        address: u8,
        /// Its command and data, without escapes.
        body: Vec<u8>,
        /// What it says.
        message: Message,
    },
    /// A sound `op` line.
    #[non_exhaustive]
    Line {
        /// The line without its ending.
        text: Vec<u8>,
        /// What it says.
        message: Message,
    },
    /// A wrong frame or line, a reply that cannot be read, or text that stands where a byte should.
    Mistake(Mistake),
    /// Bytes between frames, or the part of a frame that is beside a gap in a capture.
    Noise(Vec<u8>),
    /// A remark on a capture file: it is cut short, or lacks some bytes.
    Note(String),
}

/// What a sound frame or line says.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub enum Message {
    /// A request, with each meaning that it has. There is one if a model was given.
    Request(Vec<Meaning>),
    /// A request that the catalog lacks or refuses.
    #[non_exhaustive]
    UnknownRequest {
        /// The request as [`read_raw`](crate::read_raw) takes it: a body in spaced hex, or a line in standard form.
        raw: String,
        /// Why it has no name.
        why: String,
    },
    /// The request, sent back.
    Echo,
    /// The request is accepted.
    Ack,
    /// The request is refused: NACK, or in an `op` line `NA` or a complaint.
    Nack,
    /// A reply, with each meaning that it has. There is one if a model was given.
    Reply(Vec<Reply>),
    /// A reply that the catalog lacks: its body in spaced hex, or its line.
    UnknownReply(String),
    /// Whether a write that had the answer prefix succeeded.
    WriteResult(bool),
    /// An RLM or an iQ has carried out a write.
    EndOfProcess,
}

/// A request, on the models that agree about it.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Meaning {
    /// Those models.
    pub models: Vec<Model>,
    /// The request, as a command of one of them.
    pub command: Command,
}

/// A reply, on the models that agree about it.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Reply {
    /// Those models.
    pub models: Vec<Model>,
    /// The name of its row in the catalog.
    pub name: &'static str,
    /// Its value.
    pub value: Value,
}

/// What is wrong.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Mistake {
    /// The wrong bytes. There are none if the text could not be read as bytes.
    pub bytes: Vec<u8>,
    /// Whether `bytes` are an `op` line without its ending, and so best shown as text.
    pub is_line: bool,
    /// What is wrong, in words.
    pub error: String,
    /// The bytes that may have been meant. A single one is a correction. There are none unless every byte was read for
    /// certain.
    pub candidates: Vec<Vec<u8>>,
}
