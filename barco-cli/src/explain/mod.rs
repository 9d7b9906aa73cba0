//! The engine of `barco decode`.
//!
//! Input passes through stages that each hold a bounded amount and take a byte at a time, so that the output does not
//! depend on how reads are split: [`crate::paste`] for the bytes, `framer` (with `divide`, `repair` and `garbled` for
//! wrong frames), `conversation` (with `lookup` for the catalog) and `report`.

mod attempt;
mod conversation;
mod divide;
mod framer;
mod garbled;
mod lookup;
mod repair;
mod report;

use std::io::{self, ErrorKind, Read, Write};

use barco_catalog::Model;

pub(crate) use self::attempt::{Attempt, attempt};
use self::framer::Framer;
use crate::paste::Paste;

/// The most that an `op` line can have.
const LONGEST_TEXT: usize = 4096;

/// How much was found.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Summary {
    /// Sound frames and `op` lines.
    pub frames: u64,
    /// Wrong frames, unreadable replies, and text that stands where a byte should.
    pub errors: u64,
}

/// Says what the frames and `op` lines in `input` mean, flushing `out` before each read.
pub fn explain(
    mut input: impl Read,
    model: Option<Model>,
    json: bool,
    out: &mut impl Write,
) -> io::Result<Summary> {
    let mut source = Paste::default();
    let mut framer = Framer::new(model, json);
    let mut buffer = vec![0; 1 << 16];
    loop {
        let count = match input.read(&mut buffer) {
            Ok(count) => count,
            Err(error) if error.kind() == ErrorKind::Interrupted => continue,
            Err(error) => return Err(error),
        };
        // Output can be a hundred times the size of its input, and waits in memory until it is written.
        for part in buffer[..count].chunks(1 << 12) {
            part.iter().for_each(|&byte| source.push(byte, &mut |token| framer.push(token)));
            framer.printer().write_to(out)?;
        }
        if count == 0 {
            source.finish(&mut |token| framer.push(token));
            framer.finish();
            framer.printer().write_to(out)?;
            return out.flush().map(|()| framer.printer().summary);
        }
        out.flush()?;
    }
}

/// Spaced hex.
fn hex(bytes: &[u8]) -> String {
    crate::notation::Notation::Hex.format(bytes)
}
