//! Finds the bytes in what people paste. Each module uses only those that are named after it here.
//!
//! `encoding` and `lines` make lines of text, in which `op` and `dump` pick out `op` lines and rows. `contest` has every
//! notation read the rest, and the checksum chooses. `selection` adds to a notation's `reading` from the cells that
//! `string` or `list` gives it. `lexer` has the patterns of numbers, and of what surrounds them.

mod body;
mod cell;
mod contest;
mod dump;
mod encoding;
mod escape;
mod lexer;
mod lines;
mod list;
mod op;
mod packet;
mod reading;
mod selection;
mod string;
mod vocabulary;

pub(crate) use self::{
    body::bodies,
    encoding::{Paste, tokens},
    op::has_ending,
};
