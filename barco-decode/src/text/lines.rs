//! Divides text into lines of a bounded length, and sorts them into rows of dumps, `op` lines and the rest.

use barco_codec::frame::START;

use super::{
    contest::Contest,
    dump::{Dump, array_row, marked},
    op, packet,
    selection::Form,
    vocabulary::{direction, pairs},
};
use crate::token::{Byte, Sink, Token};

/// A longer line is read in parts.
const LONGEST_LINE: usize = 1 << 14;
const LONGEST_PACKET: usize = 1 << 16;

#[derive(Default)]
pub(super) struct Lines {
    /// The line so far.
    pub text: String,
    ended: u64,
    after_cr: bool,
    is_cut: bool,
    /// The line before ended with a `{`.
    in_array: bool,
    /// Rows that may be a packet, whose headers can only be told when it is all together.
    packet: Vec<u8>,
    dump: Dump,
    contest: Contest,
}

impl Lines {
    /// Leaves out what editors and terminals have put in.
    pub fn push(&mut self, c: char, sink: &mut Sink<'_>) {
        match c {
            'm' if self.drop_color() => {}
            ' '..='~' => self.text.push(c),
            '\n' if self.after_cr => {}
            '\r' | '\n' | '\u{2028}' => self.read(self.text.len(), true, sink),
            '\u{200b}' | '\u{feff}' | '\u{ad}' => {}
            '‐'..='—' | '−' => self.text.push('-'),
            '×' => self.text.push('x'),
            _ if c.is_whitespace() && !c.is_ascii() => self.text.push(' '),
            _ => self.text.push(c),
        }
        self.after_cr = c == '\r';
        if self.text.len() >= LONGEST_LINE {
            self.read(cut(&self.text), false, sink);
        }
    }

    pub fn finish(&mut self, sink: &mut Sink<'_>) {
        self.read(self.text.len(), true, sink);
        self.end_packet(sink);
        self.contest.finish(sink);
    }

    /// Reads the first `length` bytes of the line.
    fn read(&mut self, length: usize, is_last: bool, sink: &mut Sink<'_>) {
        let (text, number) = (String::from_iter(self.text.drain(..length)), self.ended + 1);
        let is_first = !std::mem::replace(&mut self.is_cut, !is_last);
        self.ended += u64::from(is_last);
        if text.trim().is_empty() {
            return;
        }
        sink(Token::Text);
        if is_first && is_last && self.read_row(&text, sink) {
            return;
        }
        self.end_packet(sink);
        self.in_array = text.trim_end().ends_with('{');
        // A frame that went out as UTF-8 has the start's letter, and a control character for an address.
        if text.split(char::from(START)).skip(1).any(|rest| rest.starts_with(|c: char| c < '\t')) {
            self.contest.finish(sink);
            return text.bytes().for_each(|byte| sink(Token::Byte(Byte::Certain(byte))));
        }
        let found = op::lines(&text).filter(|(at, _)| !text[..*at].contains("\\xfe"));
        let before = &text[..found.as_ref().map_or(text.len(), |found| found.0)];
        // A string inside a string, as in a log in JSON.
        let unquoted = before.contains(r"\\xfe").then(|| before.replace(r"\\", r"\"));
        let form = Form::Line { is_rest: !is_first, is_last };
        self.contest.read(unquoted.as_deref().unwrap_or(before), number, form, sink);
        if let Some((_, lines)) = found {
            self.contest.finish(sink);
            let mark = direction(before).filter(|_| lines.len() == 1).map(Token::Mark);
            mark.into_iter().chain(lines.into_iter().map(Token::Op)).for_each(&mut *sink);
            sink(Token::EndOfLine);
        }
    }

    /// Reads `text` if it is a row of a dump or of an array.
    fn read_row(&mut self, text: &str, sink: &mut Sink<'_>) -> bool {
        if self.packet.len() > LONGEST_PACKET {
            self.end_packet(sink);
        }
        let may_be_packet =
            |row: &Vec<u8>| !self.packet.is_empty() || (row.len() >= 8 && row[0] != START);
        if let Some(row) = self.in_array.then(|| array_row(text)).flatten().filter(may_be_packet) {
            self.packet.extend(row);
            return true;
        }
        let Some(row) = self.dump.row(text) else { return false };
        if row.is_first {
            self.end_packet(sink);
        }
        let bytes = Vec::from_iter(row.cells.replace("0x", "").split_whitespace().flat_map(pairs));
        if !self.packet.is_empty() || (row.is_first && packet::payload(&bytes).is_some()) {
            self.packet.extend(bytes);
            return true;
        }
        if row.falls_short {
            sink(Token::Unread(format!("line {}: a `*` stands for more than 64 KiB", self.ended)));
        }
        self.contest.read(&row.cells, self.ended, Form::Row { follows: row.follows }, sink);
        true
    }

    fn end_packet(&mut self, sink: &mut Sink<'_>) {
        let cells = marked(&std::mem::take(&mut self.packet));
        self.contest.read(&cells, self.ended, Form::Row { follows: false }, sink);
    }

    /// Drops a terminal's code for a color, if an `m` would end one.
    fn drop_color(&mut self) -> bool {
        let before = self.text.trim_end_matches(|c: char| c.is_ascii_digit() || c == ';');
        let plain = before.strip_suffix("\x1b[").map(str::len);
        plain.inspect(|&plain| self.text.truncate(plain)).is_some()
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
