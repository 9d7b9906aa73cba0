//! Finds the bytes in what people paste, for `decode` and `raw`.
//!
//! `encoding` and `lines` make lines of text. Every notation in `notations` reads each line, as a `list` of numbers, a `string`
//! with escapes or a row of a `dump`. A `reading` is what one notation has made of the lines so far, and `reader` hands
//! on the one that `progress` finds sound frames in. A command's bytes have no checksum to choose by, so `body` is strict.

mod body;
mod dump;
mod encoding;
mod lines;
mod list;
mod notations;
mod number;
mod op;
mod packet;
mod progress;
mod reader;
mod reading;
mod run;
mod string;
mod surroundings;

pub(crate) use self::{body::readings, encoding::Paste, op::has_ending};

/// What the input is made of.
#[derive(Clone, Copy)]
pub(crate) enum Token<'a> {
    /// A line of text has been read, whatever it held.
    Text,
    /// A byte of a binary capture or of a dump, where lines mean nothing.
    Raw(u8),
    /// A byte that was written out in a line.
    Byte(u8),
    /// An `op` line that was written as text, without its ending.
    Op(&'a str),
    /// Which way the line says that its bytes went.
    Mark(Direction),
    /// A word in a frame that is not a byte, and the number of its line.
    Typo(&'a str, u64),
    /// Why some text was not read, and the bytes that it may stand for.
    Unread(&'a str, &'a [Vec<u8>]),
    EndOfLine,
}

/// Which way a frame or a line went.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Direction {
    ToProjector,
    FromProjector,
}

/// Where tokens go.
type Sink<'s> = dyn FnMut(Token<'_>) + 's;

/// Gives `sink` the tokens of all of `text`.
pub(crate) fn read(text: &[u8], sink: &mut Sink<'_>) {
    let mut paste = Paste::default();
    text.iter().for_each(|&byte| paste.push(byte, sink));
    paste.finish(sink);
}
