//! The ways in which a string spells out a byte.

use super::vocabulary::strip_prefix;

/// The names that terminal programs show for the bytes from 0 on.
const CONTROLS: &str = "NUL SOH STX ETX EOT ENQ ACK BEL BS HT LF VT FF CR SO SI \
                        DLE DC1 DC2 DC3 DC4 NAK SYN ETB CAN EM SUB ESC FS GS RS US";

pub(super) const ESCAPES: [Escape; 12] = [
    Escape::Backslash(8),  // \xfe\x01ef and \376\1ef
    Escape::Backslash(10), // \254\1ef
    Escape::Backslash(16), // \FE\01ef
    Escape::Echo,          // \0376\01ef
    Escape::Pascal,        // #254#1ef
    Escape::Hex("%", ""),
    Escape::Hex("$", ""),
    Escape::Hex("!", ""),
    Escape::Hex("{", "}"),
    Escape::Hex("[", "]"),
    Escape::Hex("<", ">"),
    Escape::Hex("<0x", ">"),
];

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Escape {
    /// C's escapes, with this base for digits straight after the backslash.
    Backslash(u32),
    /// Those of `echo -e`, where octal digits come after `\0`.
    Echo,
    /// Decimal digits after a `#`.
    Pascal,
    /// Two hex digits between these. In brackets, a control character's name will do.
    Hex(&'static str, &'static str),
}

/// Up to `most` digits, and what follows them.
fn digits(text: &str, radix: u32, fewest: usize, most: usize) -> Option<(u8, &str)> {
    let count = text.bytes().take(most).take_while(|&c| char::from(c).is_digit(radix)).count();
    let value = u8::from_str_radix(&text[..count], radix).ok().filter(|_| count >= fewest)?;
    Some((value, &text[count..]))
}

impl Escape {
    /// The byte of the escape that `text` begins with, and what follows it.
    pub fn split(self, text: &str) -> Option<(u8, &str)> {
        let pair = |text| digits(text, 16, 2, 2);
        match self {
            Self::Backslash(radix) => {
                let rest = text.strip_prefix('\\')?;
                let marked = ["x", "u00"].iter().find_map(|mark| pair(strip_prefix(rest, mark)?));
                let bare = || if radix == 16 { pair(rest) } else { digits(rest, radix, 1, 3) };
                marked.or_else(bare).or_else(|| {
                    let at =
                        b"abtnvfre\\'\"".iter().position(|c| rest.as_bytes().first() == Some(c))?;
                    Some((b"\x07\x08\t\n\x0b\x0c\r\x1b\\'\""[at], &rest[1..]))
                })
            }
            Self::Echo => {
                let octal = text.strip_prefix("\\0").and_then(|rest| digits(rest, 8, 1, 3));
                octal.or_else(|| Self::Backslash(8).split(text))
            }
            Self::Pascal => digits(text.strip_prefix('#')?, 10, 1, 3),
            Self::Hex(before, after) => {
                let rest = strip_prefix(text, before)?;
                let close = |(byte, rest)| Some((byte, str::strip_prefix(rest, after)?));
                let mut names = (0..).zip(CONTROLS.split(' ')).filter(|_| !after.is_empty());
                let named =
                    || names.find_map(|(byte, name)| close((byte, rest.strip_prefix(name)?)));
                pair(rest).and_then(close).or_else(named)
            }
        }
    }

    /// The character that every escape begins with.
    pub fn opener(self) -> char {
        match self {
            Self::Backslash(_) | Self::Echo => '\\',
            Self::Pascal => '#',
            Self::Hex(before, _) => before.chars().next().unwrap_or_default(),
        }
    }

    /// Where each escape in `text` may be.
    pub fn places(self, text: &str) -> impl DoubleEndedIterator<Item = usize> {
        let openers = text.match_indices(self.opener()).map(|(at, _)| at);
        openers.filter(move |&at| self.split(&text[at..]).is_some())
    }

    /// Each escape's byte, after the plain characters before it. The last piece has those at the end, and no byte.
    pub fn pieces(self, mut text: &str) -> Vec<(&str, Option<u8>)> {
        let mut pieces = Vec::new();
        while let Some((at, (byte, rest))) =
            self.places(text).next().and_then(|at| Some((at, self.split(&text[at..])?)))
        {
            pieces.push((&text[..at], Some(byte)));
            text = rest;
        }
        pieces.push((text, None));
        pieces
    }

    pub fn unescape(self, text: &str) -> String {
        self.pieces(text)
            .into_iter()
            .flat_map(|(plain, byte)| plain.chars().chain(byte.map(char::from)))
            .collect()
    }
}
