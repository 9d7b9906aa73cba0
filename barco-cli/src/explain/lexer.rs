//! Finds bytes, in any notation, and `op` lines in text.

use super::Direction;

/// The most that is kept of one word or one `op` line. It is even, so that a longer run of hex digits splits between bytes.
pub(super) const LONGEST_TEXT: usize = 4096;

/// What the input is made of.
#[derive(Clone, Copy)]
pub(super) enum Token<'a> {
    /// A byte of a binary capture.
    Raw(u8),
    /// A byte that was written out.
    Byte(u8),
    /// An `op` line that was written as text.
    Line(&'a str),
    /// The mark with which a trace begins a line.
    Mark(Direction),
    /// A word that is none of these, and the number of its line.
    Unknown(&'a str, u64),
    EndOfLine,
}

#[derive(Clone, Copy, Default, PartialEq, Eq)]
enum State {
    #[default]
    Words,
    /// In the rest of a word that is too long and has been reported.
    Skipping,
    /// In an `op` line, which followed this character.
    Op(char),
}

#[derive(Default)]
pub(super) struct Lexer {
    state: State,
    text: String,
    /// The character before `text`, and the one before the next.
    opener: char,
    previous: char,
    /// How many characters the line has had, from its first that is not blank.
    column: u64,
    lines_ended: u64,
}

impl Lexer {
    pub fn push(&mut self, c: char, sink: &mut impl FnMut(Token<'_>)) {
        let ends_line = matches!(c, '\r' | '\n');
        let is_blank = c.is_whitespace() || matches!(c, '\0' | '\u{200b}' | '\u{feff}');
        match self.state {
            State::Op(opener) if ends_line => {
                sink(Token::Line(bare_line(&self.text, opener)));
                self.text.clear();
                self.state = State::Words;
            }
            State::Op(_) if self.text.len() > LONGEST_TEXT => {}
            State::Op(_) => self.text.push(if is_blank { ' ' } else { c }),
            State::Words if is_blank && !ends_line && ends_in_op(&self.text) => {
                self.text.drain(..self.text.len() - "op".len());
                self.text.push(' ');
                self.state = State::Op(self.opener);
            }
            _ if is_blank || is_separator(c) => {
                self.end_word(sink);
                match (self.column, self.previous) {
                    (1, '>') if is_blank => sink(Token::Mark(Direction::ToProjector)),
                    (1, '<') if is_blank => sink(Token::Mark(Direction::FromProjector)),
                    _ => {}
                }
            }
            _ => self.extend_word(c, sink),
        }
        self.column += u64::from(self.column > 0 || !is_blank);
        if ends_line {
            self.column = 0;
            if (self.previous, c) != ('\r', '\n') {
                self.lines_ended += 1;
                sink(Token::EndOfLine);
            }
        }
        self.previous = c;
    }

    fn extend_word(&mut self, c: char, sink: &mut impl FnMut(Token<'_>)) {
        if matches!(c, '\\' | '$' | '%' | '!') {
            self.end_word(sink);
        } else if matches!(c, 'x' | 'X') && self.text.len() > 2 && self.text.ends_with('0') {
            // `0xfe0x01`
            self.text.pop();
            self.end_word(sink);
            self.text.push('0');
        } else if self.text.len() >= LONGEST_TEXT && !self.end_word(sink) {
            self.state = State::Skipping;
        }
        if self.text.is_empty() {
            self.opener = self.previous;
        }
        if self.state == State::Words {
            self.text.push(c);
        }
    }

    /// Hands on the word so far, and says whether it was bytes.
    fn end_word(&mut self, sink: &mut impl FnMut(Token<'_>)) -> bool {
        self.state = State::Words;
        if self.text.is_empty() {
            return true;
        }
        let digits = digits(&self.text);
        match digits {
            Some(digits) => digits.chunks(2).for_each(|pair| sink(Token::Byte(value(pair)))),
            None => sink(Token::Unknown(&self.text, self.lines_ended + 1)),
        }
        let is_bytes = digits.is_some();
        self.text.clear();
        is_bytes
    }
}

/// Whether `word` is `op`, perhaps after the noise with which a capture can begin.
fn ends_in_op(word: &str) -> bool {
    match word.as_bytes() {
        [noise @ .., b'o' | b'O', b'p' | b'P'] => {
            noise.is_empty() || !noise.iter().all(u8::is_ascii_graphic)
        }
        _ => false,
    }
}

fn is_quote(c: char) -> bool {
    matches!(c, '"' | '\'' | '`' | '‘' | '’' | '“' | '”')
}

fn is_separator(c: char) -> bool {
    is_quote(c)
        || matches!(c, ',' | ';' | ':' | '-' | '[' | ']' | '(' | ')' | '{' | '}' | '<' | '>')
}

/// The hex digits of a word that stands for bytes: pairs, or a single digit that is marked as hex.
fn digits(word: &str) -> Option<&[u8]> {
    let digits = match word.as_bytes() {
        [b'0', b'x' | b'X', digits @ ..] if digits.len() == 1 || digits.len() % 2 == 0 => digits,
        [b'\\', b'x' | b'X', digits @ ..]
        | [b'$' | b'%' | b'!', digits @ ..]
        | [b'H' | b'h', b'E' | b'e', b'X' | b'x', b'_', digits @ ..]
        | [b'0', digits @ .., b'h' | b'H']
        | [digits @ .., b'h' | b'H']
            if matches!(digits.len(), 1 | 2) =>
        {
            digits
        }
        digits if digits.len() % 2 == 0 => digits,
        _ => return None,
    };
    (!digits.is_empty() && digits.iter().all(u8::is_ascii_hexdigit)).then_some(digits)
}

fn value(digits: &[u8]) -> u8 {
    let digit = |byte: &u8| char::from(*byte).to_digit(16).unwrap_or(0) as u8;
    digits.iter().fold(0, |high, low| high << 4 | digit(low))
}

/// An `op` line without the quotes and the spelled-out line ending that a controller's string has.
fn bare_line(text: &str, opener: char) -> &str {
    const ENDINGS: [&str; 14] = [
        "\\r", "\\n", "\\x0d", "\\x0a", "$0d", "$0a", "%0d", "%0a", "!0d", "!0a", "[hex_0d]",
        "[hex_0a]", "<cr>", "<lf>",
    ];
    if text.len() > LONGEST_TEXT {
        return text;
    }
    let closer = |c: char| c == opener || (!opener.is_ascii() && is_quote(c));
    let mut line = text.rsplit_once(closer).filter(|_| is_quote(opener)).map_or(text, |cut| cut.0);
    loop {
        line = line.trim_end();
        let without = |ending: &&str| {
            let (rest, end) = line.split_at_checked(line.len().checked_sub(ending.len())?)?;
            end.eq_ignore_ascii_case(ending).then_some(rest)
        };
        match ENDINGS.iter().find_map(without) {
            Some(rest) => line = rest,
            None => return line,
        }
    }
}
