//! The words that logs, manuals and source code put around bytes. Each list is in lower case.

use super::Direction::{self, FromProjector, ToProjector};

const SENT: &str = "tx txd send sends sent sending sendto transmit write wrote out request";
const RECEIVED: &str =
    "rx rxd recv recvfrom rcvd receive received receiving read reply response answer";
/// A number after one of these counts something.
const COUNTERS: &str = "len length size count from to port packet seq id pid fd line page";
/// So does a number before one of these.
const UNITS: &str = "byte bytes octets chars ms baud";
/// The parts of a frame, as a table names them.
const FIELDS: &str = "start address addr command cmd data checksum stop";
/// Casts and conversions, which can stand between the numbers of a list.
const CASTS: &str = "byte char chr chrb chrw cbyte uint8 uint8_t u8 unsigned string nbsp td";
/// Other words that say nothing of what is to be sent.
const WRAPPERS: &str = "b buffer bytes bytearray data from fromhex hex new uint8array \
                        trace debug info warn warning error";

fn is_in(list: &str, word: &str) -> bool {
    list.as_bytes().split(|&c| c == b' ').any(|each| each.eq_ignore_ascii_case(word.as_bytes()))
}

pub(super) fn is_word_char(c: char) -> bool {
    c.is_alphanumeric() || c == '_'
}

pub(super) fn words(text: &str) -> impl DoubleEndedIterator<Item = &str> {
    text.split(|c| !is_word_char(c)).filter(|word| !word.is_empty())
}

pub(super) fn has_letters(text: &str) -> bool {
    words(text).any(|word| word.starts_with(|c: char| c.is_ascii_alphabetic()))
}

pub(super) fn is_quote(c: char) -> bool {
    matches!(c, '"' | '\'' | '`' | '‘' | '’' | '“' | '”' | '„' | '«' | '»')
}

/// Whether `c` can close what `opener` opened.
pub(super) fn closes(opener: char, c: char) -> bool {
    c == if opener == '[' { ']' } else { opener }
        || (!opener.is_ascii() && !c.is_ascii() && is_quote(c))
}

pub(super) fn is_cast(word: &str) -> bool {
    is_in(CASTS, word)
}

pub(super) fn is_counter(word: &str) -> bool {
    is_in(COUNTERS, word)
}

pub(super) fn is_unit(word: &str) -> bool {
    is_in(UNITS, word)
}

pub(super) fn names_a_field(text: &str) -> bool {
    words(text).any(|word| is_in(FIELDS, word))
}

/// Whether `word` can be left out of a command without a doubt about what was meant.
pub(super) fn is_harmless(word: &str) -> bool {
    [SENT, RECEIVED, CASTS, WRAPPERS].iter().any(|list| is_in(list, word))
}

pub(super) fn opens_a_comment(text: &str) -> bool {
    ["//", "# ", "-- ", " (", "(=", "' "].iter().any(|opener| text.contains(opener))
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
