//! Small questions about text. Each list of words is in lower case.

use crate::token::Direction::{self, FromProjector, ToProjector};

const SENT: &str = "tx txd send sends sent sending sendto transmit write wrote out request";
const RECEIVED: &str =
    "rx rxd recv recvfrom rcvd receive received receiving read reply response answer";
/// Other words that say nothing of what is to be sent.
const WRAPPERS: &str = "buffer bytes bytearray data from fromhex hex new uint8array \
                        trace debug info warn warning error";

fn is_in(list: &str, word: &str) -> bool {
    list.as_bytes().split(|&c| c == b' ').any(|each| each.eq_ignore_ascii_case(word.as_bytes()))
}

fn is_word_char(c: char) -> bool {
    c.is_alphanumeric() || c == '_'
}

pub(super) fn words(text: &str) -> impl DoubleEndedIterator<Item = &str> {
    text.split(|c| !is_word_char(c)).filter(|word| !word.is_empty())
}

/// Whether it has a word that is not a number, a time or a date.
pub(super) fn has_letters(text: &str) -> bool {
    words(text).any(|word| word.starts_with(char::is_alphabetic))
}

pub(super) fn is_hex(word: &str) -> bool {
    !word.is_empty() && word.bytes().all(|c| c.is_ascii_hexdigit())
}

/// Pairs of hex digits, after a single one if their number is odd.
pub(super) fn pairs(digits: &str) -> impl DoubleEndedIterator<Item = u8> {
    let digit = |c: &u8| char::from(*c).to_digit(16).unwrap_or(0) as u8;
    let value = move |pair: &[u8]| pair.iter().fold(0, |high, low| high << 4 | digit(low));
    digits.as_bytes().rchunks(2).rev().map(value)
}

/// What follows `prefix`, in either case.
pub(super) fn strip_prefix<'t>(text: &'t str, prefix: &str) -> Option<&'t str> {
    let start = text.as_bytes().get(..prefix.len())?;
    start.eq_ignore_ascii_case(prefix.as_bytes()).then(|| &text[prefix.len()..])
}

/// A name in brackets that is to be filled in, as in `<address>`.
pub(super) fn placeholder(text: &str) -> Option<&str> {
    let (start, end) = (text.find(['[', '{', '<'])?, text.rfind([']', '}', '>'])?);
    text.get(start..=end).filter(|name| has_letters(name))
}

pub(super) fn is_quote(c: char) -> bool {
    matches!(c, '"' | '\'' | '`' | '‘' | '’' | '“' | '”' | '„' | '«' | '»')
}

/// Whether `c` can close what `opener` opened.
pub(super) fn closes(opener: char, c: char) -> bool {
    c == if opener == '[' { ']' } else { opener }
        || (!opener.is_ascii() && !c.is_ascii() && is_quote(c))
}

/// Whether `text` can be left out of a command without a doubt about what was meant.
pub(super) fn is_harmless(text: &str) -> bool {
    words(text).all(|word| [SENT, RECEIVED, WRAPPERS].iter().any(|list| is_in(list, word)))
}

/// The way that the text before some bytes says that they went. A word counts for more than an arrow, which may quote.
pub(super) fn direction(before: &str) -> Option<Direction> {
    let by_word = |word| match word {
        _ if is_in(SENT, word) => Some(ToProjector),
        _ => is_in(RECEIVED, word).then_some(FromProjector),
    };
    let by_arrow = |word: &str| match word.trim_matches(['-', '[', ']', ':']) {
        ">" | ">>" | ">>>" | "→" => Some(ToProjector),
        "<" | "<<" | "<<<" | "←" => Some(FromProjector),
        _ => None,
    };
    let last_word = words(before).rev().filter(|word| word.starts_with(char::is_alphabetic));
    let arrow = || before.split_inclusive(' ').rev().find_map(|w| by_arrow(w.strip_suffix(' ')?));
    { last_word }.find_map(by_word).or_else(arrow)
}
