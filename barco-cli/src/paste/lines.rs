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
    /// Where the row begins in `text`, if the lines before it opened an array.
    row: Option<usize>,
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
            self.row = None;
        }
    }

    pub fn finish(&mut self, sink: &mut Sink<'_>) {
        self.row = None;
        self.end_line(sink);
        self.reader.finish(sink);
    }

    fn end_line(&mut self, sink: &mut Sink<'_>) {
        self.ended += 1;
        // An array may be a captured packet, whose headers can only be told when it is all on one line.
        if let Some(start) = self.row
            && let Some(length) = self.text.get(start..).and_then(array_row)
            && !self
                .text
                .trim_start()
                .get(..4)
                .is_some_and(|first| first.eq_ignore_ascii_case("0xfe"))
        {
            self.text.truncate(start + length);
            self.row = Some(self.text.len());
            return;
        }
        self.reader.read(&self.text, self.ended, false, sink);
        self.row = self.text.trim_end().ends_with('{').then_some(0);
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

/// The length of `line` up to its comment, if it is a full row of a C array that goes on.
fn array_row(line: &str) -> Option<usize> {
    let row = line.split("/*").next()?.trim_end();
    let items = row.strip_suffix(',')?.split(',').map(str::trim);
    let is_byte = |item: &str| matches!(item.as_bytes(), [b'0', b'x', a, b] if a.is_ascii_hexdigit() && b.is_ascii_hexdigit());
    (items.clone().count() >= 8 && { items }.all(is_byte)).then_some(row.len())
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
