//! What a notation finds in a line.

use std::ops::Range;

/// Bytes that stand together in a line.
#[derive(Default)]
pub(super) struct Run {
    pub bytes: Vec<u8>,
    /// Words that stand where a byte should, each with the number of bytes before it.
    pub typos: Vec<(usize, String)>,
    /// Where it is in the line.
    pub span: Range<usize>,
    /// How many numbers it was written as.
    pub numbers: usize,
    /// Something in it says that it is bytes, as `0x` does.
    pub is_marked: bool,
    /// Only a change in the width of the numbers parts it from the run before.
    pub is_adjacent: bool,
}

impl Run {
    pub fn at(start: usize) -> Self {
        Self { span: start..start, ..Self::default() }
    }

    pub fn add_typo(&mut self, word: &str) {
        self.typos.push((self.bytes.len(), word.into()));
    }

    /// The bytes from `from` on, with the typos among them.
    pub fn pieces(&self, from: usize) -> impl Iterator<Item = Result<u8, &str>> {
        let (mut typos, mut at) =
            (self.typos.iter().filter(move |typo| typo.0 >= from).peekable(), from);
        std::iter::from_fn(move || match typos.next_if(|typo| typo.0 == at) {
            Some((_, word)) => Some(Err(word.as_str())),
            None => self.bytes.get(at).inspect(|_| at += 1).copied().map(Ok),
        })
    }

    /// Whether it is one unmarked word, as a count, a date, a MAC address or a hash is too.
    pub fn is_one_word(&self, line: &str) -> bool {
        !self.is_marked && !line[self.span.clone()].contains([' ', '\t', ',', '#', '\\', '|', '<'])
    }
}
