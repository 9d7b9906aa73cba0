//! Divides a line into words, and tells which of them may be numbers.

use std::ops::Range;

use super::{
    notations::{MARKS, Mark},
    surroundings::{is_counter, is_unit, is_word_char},
};

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Kind {
    /// Digits in the base that their mark gives.
    Marked(u32),
    /// A mark with something else than a byte's digits.
    Broken,
    /// Hex digits with no mark.
    Bare,
    /// Decimal digits that this character joins to others, as in a time, a date or an address.
    Joined(char),
    /// Text, and numbers that count something.
    Other,
}

pub(super) struct Word<'a> {
    pub kind: Kind,
    /// Without its mark.
    pub text: &'a str,
    /// With its mark.
    pub span: Range<usize>,
}

pub(super) fn words(line: &str) -> Vec<Word<'_>> {
    let (mut words, mut at) = (Vec::<Word<'_>>::new(), 0);
    while let Some(c) = line[at..].chars().next() {
        let rest = &line[at..];
        // The `16#` in Pascal's `#16#34` is no mark.
        let is_code = rest.starts_with("16#") && line[..at].ends_with('#');
        let (kind, text, length) = match (c != ' ' && !is_code).then(|| marked(rest)).flatten() {
            Some(number) => number,
            None if is_word_char(c) => {
                let text = &rest[..word_length(rest)];
                (unmarked(&line[..at], text, &rest[text.len()..]), text, text.len())
            }
            None => {
                at += c.len_utf8();
                continue;
            }
        };
        words.push(Word { kind, text, span: at..at + length });
        at += length;
    }
    words
}

fn word_length(text: &str) -> usize {
    text.find(|c| !is_word_char(c)).unwrap_or(text.len())
}

pub(super) fn strip_prefix<'t>(text: &'t str, prefix: &str) -> Option<&'t str> {
    let start = text.as_bytes().get(..prefix.len())?;
    start.eq_ignore_ascii_case(prefix.as_bytes()).then(|| &text[prefix.len()..])
}

impl Mark {
    /// The digits at the start of `text`, if they have this mark, and what follows the number.
    fn split<'t>(&self, text: &'t str) -> Option<(&'t str, &'t str)> {
        let Self(before, radix, after) = *self;
        let rest = strip_prefix(text, before)?;
        let mut count = rest.bytes().take_while(|&c| char::from(c).is_digit(radix)).count();
        // `0xfe0x01`
        if count % 2 == 1 && count > 1 && strip_prefix(&rest[count - 1..], "0x").is_some() {
            count -= 1;
        }
        let (digits, rest) = rest.split_at(count);
        // Where the mark is a letter, more is asked, or `each` and `x1` would be numbers.
        let fits = match (digits.as_bytes(), before) {
            ([], _) => false,
            _ if radix == 10 => digits.parse::<u8>().is_ok(),
            ([_, _], _) | ([b'0'..=b'9'] | [b'0', _, _], "") => true,
            (_, "" | "x") => false,
            _ => count == 1 || count % 2 == 0,
        };
        Some((digits, strip_prefix(rest, after).filter(|_| fits)?))
    }
}

/// The marked number at the start of `text`: its kind, its digits and its whole length.
fn marked(text: &str) -> Option<(Kind, &str, usize)> {
    for mark in MARKS {
        let Some((digits, rest)) = mark.split(text) else { continue };
        // A debugger's `0x4040a0:` and `0x4040a0 <buffer>:` say where the bytes are.
        let is_label = rest.starts_with(':') || rest.starts_with(" <");
        if is_label && digits.len() >= 4 && strip_prefix(digits, "fe").is_none() {
            return Some((Kind::Other, digits, text.len() - rest.len()));
        }
        let typed = ["_u8", "u8", "u", ""].iter().find_map(|suffix| strip_prefix(rest, suffix));
        let rest = typed.unwrap_or(rest);
        if !rest.starts_with(is_word_char) || MARKS.iter().any(|next| next.split(rest).is_some()) {
            return Some((Kind::Marked(mark.1), digits, text.len() - rest.len()));
        }
    }
    let rest = ["0x", "\\x", "$"].iter().find_map(|before| strip_prefix(text, before))?;
    let length = text.len() - rest.len() + word_length(rest);
    rest.starts_with(is_word_char).then(|| (Kind::Broken, &text[..length], length))
}

fn unmarked(before: &str, word: &str, after: &str) -> Kind {
    if !word.bytes().all(|c| c.is_ascii_digit()) {
        return match after.as_bytes() {
            _ if !word.bytes().all(|c| c.is_ascii_hexdigit()) => Kind::Other,
            // The `b` of `b'`, and the character `'e'`.
            [b'\'' | b'"', ..] if word == "b" || (word.len() == 1 && before.ends_with('\'')) => {
                Kind::Other
            }
            // A MAC address.
            [b':', _, _, b':', ..] if word.len() == 2 => Kind::Joined(':'),
            _ => Kind::Bare,
        };
    }
    match (before.as_bytes(), after.as_bytes()) {
        ([.., b'0'..=b'9', c @ (b':' | b'.' | b'-' | b'/')], _)
        | (_, [c @ (b':' | b'.' | b'-' | b'/'), b'0'..=b'9', ..]) => Kind::Joined(char::from(*c)),
        // The milliseconds of `10:00:01,123`.
        ([.., b'0'..=b'9', b':', b'0'..=b'9', _, b','], _) if word.len() == 3 => Kind::Other,
        // `Data[0]`
        ([.., c, b'['], [b']', ..]) if c.is_ascii_alphanumeric() => Kind::Other,
        _ if counts(before, word, after) => Kind::Other,
        _ => Kind::Bare,
    }
}

/// Whether a number is a count, as in `len=12` and `12 bytes`, or an index, as in `Data 0 x30`.
fn counts(before: &str, word: &str, after: &str) -> bool {
    let before = before.trim_end_matches([' ', '=', ':', '#']);
    let after = after.trim_start_matches(' ');
    let previous = &before[before.trim_end_matches(|c: char| c.is_ascii_alphabetic()).len()..];
    let next = &after[..after.bytes().take_while(u8::is_ascii_alphabetic).count()];
    let is_index = || word.len() <= 2 && matches!(marked(after), Some((Kind::Marked(_), ..)));
    let is_text = previous.bytes().any(|c| !c.is_ascii_hexdigit());
    (is_text && (is_counter(previous) || is_index())) || (next.len() > 1 && is_unit(next))
}

/// Pairs of hex digits, after a single one if their number is odd.
pub(super) fn hex(digits: &str) -> impl DoubleEndedIterator<Item = u8> {
    let digit = |c: &u8| char::from(*c).to_digit(16).unwrap_or(0) as u8;
    let value = move |pair: &[u8]| pair.iter().fold(0, |high, low| high << 4 | digit(low));
    digits.as_bytes().rchunks(2).rev().map(value)
}

/// A byte in decimal, which may be signed as Java's are.
pub(super) fn decimal(text: &str) -> Option<u8> {
    let short = Some(text).filter(|text| text.trim_start_matches('-').len() <= 3)?;
    short.parse().ok().or_else(|| short.parse().ok().map(i8::cast_unsigned))
}
