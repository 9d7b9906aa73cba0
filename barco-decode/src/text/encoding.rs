//! Tells text from a binary capture, and turns either into tokens.

use std::mem;

use barco_codec::frame::{START, STOP};

use super::lines::Lines;
use crate::token::{Byte, Sink, Token};

/// How much input may wait for its encoding to show.
const WINDOW: usize = 4096;
/// Fewer bytes of noise could look like text by chance.
const SHORTEST_TEXT: usize = 8;

#[derive(Clone, Copy, PartialEq, Eq)]
enum Encoding {
    Binary,
    Utf8,
    Utf16Le,
    Utf16Be,
}

/// Input in any encoding.
#[derive(Default)]
pub(crate) struct Paste {
    encoding: Option<Encoding>,
    /// Everything so far while the encoding is unknown, and after that the start of a character.
    waiting: Vec<u8>,
    lines: Lines,
}

/// The tokens of all of `text`.
pub(crate) fn tokens(text: &[u8]) -> Vec<Token> {
    let (mut paste, mut tokens) = (Paste::default(), Vec::new());
    text.iter().for_each(|&byte| paste.push(byte, &mut |token| tokens.push(token)));
    paste.finish(&mut |token| tokens.push(token));
    tokens
}

impl Paste {
    pub fn push(&mut self, byte: u8, sink: &mut Sink<'_>) {
        match self.encoding {
            Some(Encoding::Binary) => sink(Token::Byte(Byte::Certain(byte))),
            Some(Encoding::Utf8) if byte.is_ascii() && self.waiting.is_empty() => {
                self.lines.push(byte.into(), sink);
            }
            // UTF-8 never has this byte: a capture began with text, and goes on with frames.
            Some(Encoding::Utf8) if byte == START && !self.is_in_text_column() => {
                self.finish(sink);
                self.encoding = Some(Encoding::Binary);
                sink(Token::Byte(Byte::Certain(byte)));
            }
            Some(Encoding::Utf8) => self.push_utf8(byte, sink),
            Some(utf16) => match self.waiting.pop() {
                Some(first) => self.lines.push(utf16.unit([first, byte]), sink),
                None => self.waiting.push(byte),
            },
            None => {
                self.waiting.push(byte);
                if let Some(encoding) = evident(&self.waiting) {
                    self.begin(encoding, sink);
                }
            }
        }
    }

    pub fn finish(&mut self, sink: &mut Sink<'_>) {
        if self.encoding.is_none() {
            self.begin(likeliest(&self.waiting), sink);
        }
        self.waiting.drain(..).for_each(|byte| self.lines.push(byte.into(), sink));
        self.lines.finish(sink);
    }

    /// Whether the line has had the start byte in hex, so that it may come again as a letter of Latin-1.
    fn is_in_text_column(&self) -> bool {
        let mut words = self.lines.text.as_bytes().windows(3).take(128);
        words.any(|word| word.eq_ignore_ascii_case(b"fe "))
    }

    fn begin(&mut self, encoding: Encoding, sink: &mut Sink<'_>) {
        self.encoding = Some(encoding);
        mem::take(&mut self.waiting).into_iter().for_each(|byte| self.push(byte, sink));
    }

    /// What is not UTF-8 is read as Latin-1, in which old editors save a non-breaking space.
    fn push_utf8(&mut self, byte: u8, sink: &mut Sink<'_>) {
        self.waiting.push(byte);
        loop {
            match str::from_utf8(&self.waiting) {
                Ok(text) => break text.chars().for_each(|c| self.lines.push(c, sink)),
                Err(error) if error.error_len().is_none() => return,
                Err(_) => self.lines.push(self.waiting.remove(0).into(), sink),
            }
        }
        self.waiting.clear();
    }
}

impl Encoding {
    /// A UTF-16 unit. No notation needs the characters that take two.
    fn unit(self, pair: [u8; 2]) -> char {
        let read = if self == Self::Utf16Le { u16::from_le_bytes } else { u16::from_be_bytes };
        char::from_u32(read(pair).into()).unwrap_or(char::REPLACEMENT_CHARACTER)
    }

    fn chars(self, bytes: &[u8]) -> Vec<char> {
        match self {
            Self::Binary | Self::Utf8 => String::from_utf8_lossy(bytes).chars().collect(),
            _ => bytes.as_chunks().0.iter().map(|&pair| self.unit(pair)).collect(),
        }
    }
}

/// The encoding, if the last byte of `start` settles it. A live pipe cannot wait for the window to fill.
fn evident(start: &[u8]) -> Option<Encoding> {
    match start {
        // These may be a byte-order mark, or the end of one frame and the start of the next.
        [_] | [START, STOP] | [STOP, START] => None,
        [text @ .., START | STOP] if text.len() >= SHORTEST_TEXT => Some(likeliest(text)),
        [.., START | STOP] => Some(Encoding::Binary),
        _ if start.len() == WINDOW => Some(likeliest(start)),
        [.., b'\r' | b'\n'] | [.., b'\r' | b'\n', 0] if start.len() >= SHORTEST_TEXT => {
            Some(likeliest(start)).filter(|&encoding| encoding != Encoding::Binary)
        }
        _ => None,
    }
}

/// The encoding in which most of `start` is ASCII text.
fn likeliest(start: &[u8]) -> Encoding {
    let is_text = |encoding: &Encoding| {
        let mut chars = encoding.chars(start);
        chars.retain(|&c| c != '\u{feff}');
        let plain =
            chars.iter().filter(|c| matches!(c, ' '..='~' | '\t' | '\r' | '\n' | '\u{a0}')).count();
        2 * plain > chars.len() || chars.is_empty()
    };
    let candidates = match start {
        [STOP, START, ..] => &[Encoding::Utf16Le][..],
        [START, STOP, ..] => &[Encoding::Utf16Be],
        [START | STOP, ..] => &[],
        _ => &[Encoding::Utf16Le, Encoding::Utf16Be, Encoding::Utf8],
    };
    let is_prose = str::from_utf8(start).is_ok() && !start.contains(&0);
    let fallback = if is_prose { Encoding::Utf8 } else { Encoding::Binary };
    candidates.iter().copied().find(is_text).unwrap_or(fallback)
}
