//! Divides text into lines of a bounded length, without what editors and terminals have put in.

use super::{Sink, reader::Reader};

/// A longer line is read in parts.
const LONGEST_LINE: usize = 1 << 14;

#[derive(Default)]
pub(super) struct Lines {
    /// The line so far.
    pub text: String,
    ended: u64,
    after_cr: bool,
    reader: Reader,
}

impl Lines {
    #[inline]
    pub fn push(&mut self, c: char, sink: &mut Sink<'_>) {
        match c {
            'm' if self.drop_color() => {}
            ' '..='~' => self.text.push(c),
            '\n' if self.after_cr => {}
            '\r' | '\n' | '\u{2028}' => self.end_line(sink),
            '\u{200b}' | '\u{feff}' | '\u{ad}' => {}
            '‐'..='—' | '−' => self.text.push('-'),
            '×' => self.text.push('x'),
            _ if c.is_whitespace() && !c.is_ascii() => self.text.push(' '),
            _ => self.text.push(c),
        }
        self.after_cr = c == '\r';
        if self.text.len() >= LONGEST_LINE {
            let end = cut(&self.text);
            self.reader.read(&self.text[..end], self.ended + 1, true, sink);
            self.text.drain(..end);
        }
    }

    pub fn finish(&mut self, sink: &mut Sink<'_>) {
        self.end_line(sink);
        self.reader.finish(sink);
    }

    fn end_line(&mut self, sink: &mut Sink<'_>) {
        self.ended += 1;
        self.reader.read(&self.text, self.ended, false, sink);
        self.text.clear();
    }

    /// Drops a terminal's code for a color, if an `m` would end one.
    fn drop_color(&mut self) -> bool {
        let before = self.text.trim_end_matches(|c: char| c.is_ascii_digit() || c == ';');
        before
            .strip_suffix("\x1b[")
            .map(str::len)
            .inspect(|&plain| self.text.truncate(plain))
            .is_some()
    }
}

/// Where to cut a long line: before a late escape or number, or else between two pairs of digits.
fn cut(text: &str) -> usize {
    let late = |at: &usize| *at > text.len() / 2;
    let last_of = |marks: &[char]| text.rfind(marks).filter(late);
    let word = text.bytes().rev().take_while(u8::is_ascii_hexdigit).count();
    last_of(&['\\', '%', '$', '!', '#', '{', '[', '<'])
        .map(|at| text[..at].trim_end_matches('\\').len())
        .filter(late)
        .or_else(|| last_of(&[' ', '\t', ',']))
        .or_else(|| text.rfind("0x").filter(late))
        .or_else(|| last_of(&['-', ':']))
        .unwrap_or(text.len() - word % 2)
}
