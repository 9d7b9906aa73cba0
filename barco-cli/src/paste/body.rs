//! A command's bytes without their frame. With no checksum to tell a right reading, all of the text must be accounted for.

use super::{
    dump::{Dump, Layout},
    list::{self, Bare},
    notations::{NOTATIONS, escapes},
    number::{self, Kind, Word, hex},
    string::{Escape, open_quote},
    surroundings::{closes, is_harmless},
};

/// The different bytes that `text` may stand for.
pub(crate) fn readings(text: &str) -> Vec<Vec<u8>> {
    let (plain, text) = (plain_hex(text), text.trim());
    let is_plain = plain.is_some();
    let others =
        rows(text).or_else(|| strings(text, is_plain)).unwrap_or_else(|| lists(text, is_plain));
    let mut different = Vec::new();
    for bytes in plain.into_iter().chain(others) {
        different.extend((!bytes.is_empty() && !different.contains(&bytes)).then_some(bytes));
    }
    different
}

/// Pairs of hex digits with only the marks of `encode` among them, which are hex even where they could be decimal.
fn plain_hex(text: &str) -> Option<Vec<u8>> {
    let text =
        text.to_ascii_lowercase().replace("[hex_", " ").replace("\\x", " ").replace("0x", " ");
    let words = text.split(|c: char| c.is_whitespace() || ",:$%!\"]".contains(c));
    let is_pairs =
        |word: &str| word.len().is_multiple_of(2) && word.bytes().all(|c| c.is_ascii_hexdigit());
    words.clone().all(is_pairs).then(|| words.flat_map(hex).collect())
}

/// The readings of a dump that begins at offset 0.
fn rows(text: &str) -> Option<Vec<Vec<u8>>> {
    let offset = text.split_whitespace().next();
    let offset = offset.filter(|word| word.trim_matches(['0', 'x', ':']).is_empty())?;
    let mut dump = Dump::default();
    let rows: Vec<_> = text.lines().map(|line| dump.row(line)).collect::<Option<_>>()?;
    let read = |layout| {
        rows.iter().flat_map(|row| row.bytes(layout).unwrap_or_default()).copied().collect()
    };
    // Only hexdump and od swap bytes unasked, and their offsets have no colon.
    let may_be = |layout: &Layout| *layout == Layout::Hex || !offset.ends_with(':');
    Some(
        NOTATIONS
            .iter()
            .filter_map(|notation| notation.layout())
            .filter(may_be)
            .map(read)
            .collect(),
    )
}

/// Whether `text` has only what a log or a program puts around bytes, and no number but a time, a date or an address.
fn only_surrounds(text: &str) -> bool {
    let is_stray = |c: char| c.is_control() && !c.is_whitespace() || "?*+^~@%$\\".contains(c);
    let is_known = |word: &Word<'_>| {
        matches!(word.kind, Kind::Joined(_)) || (word.kind == Kind::Other && is_harmless(word.text))
    };
    !text.contains(is_stray) && number::words(text).iter().all(is_known)
}

/// The readings of one string in which characters stand for themselves. `None` if `text` is no such string.
fn strings(text: &str, is_plain: bool) -> Option<Vec<Vec<u8>>> {
    let first = escapes().filter_map(|escape| escape.find(text)).min()?;
    let inside = match open_quote(&text[..first]) {
        Some((quote, start)) => {
            let end = start + text[start..].rfind(|c| closes(quote, c))?;
            let is_one = !text[start..end].replace(&format!("\\{quote}"), "").contains(quote);
            (is_one && only_surrounds(&text[..start]) && only_surrounds(&text[end..]))
                .then(|| &text[start..end])?
        }
        // With spaces and no quotes, nothing says where a string begins and ends.
        None => {
            Some(text).filter(|text| !text.contains([' ', '\t', '\n', '\r', ',', ':', ';', '(']))?
        }
    };
    let fits = |escape: &Escape| {
        let literal: String =
            escape.chars(inside).filter(|each| !each.1).map(|each| each.0).collect();
        let count = escape.chars(inside).filter(|each| each.1).count();
        let is_list = (is_plain || escape.opener() != '\\') && literal.contains([' ', ',', ':']);
        // One mark before all the digits, as in `\x2101`.
        let is_one_number = is_plain && count == 1;
        count > 0
            && literal.is_ascii()
            && !literal.contains(['\\', escape.opener()])
            && !is_list
            && !is_one_number
    };
    let bytes = |escape: Escape| {
        escape.unescape(inside).chars().filter_map(|c| u8::try_from(c).ok()).collect()
    };
    let readings: Vec<Vec<u8>> = escapes().filter(fits).map(bytes).collect();
    // Between the quotes of `'\x21 \x01'`, the space may be a byte or a separator.
    let spaced = plain_hex(inside).filter(|_| {
        inside.starts_with('\\') && inside.split([' ', ',']).all(|word| word.len() <= 4)
    });
    (!readings.is_empty()).then(|| readings.into_iter().chain(spaced).collect())
}

/// The readings of a list of numbers. If it `is_plain` hex, only those that cast doubt on that.
fn lists(text: &str, is_plain: bool) -> Vec<Vec<u8>> {
    let words = number::words(text);
    let read = |bare| {
        let runs = list::runs(text, &words, bare);
        let (first, last) = (runs.first()?, runs.last()?);
        let (before, after) = (&text[..first.span.start], &text[last.span.end..]);
        let inside = &text[first.span.start..last.span.end];
        let has_sign = before.ends_with('-') || inside.contains(" -") || inside.contains(",-");
        let is_whole = runs.iter().all(|run| run.typos.is_empty())
            && runs[1..].iter().all(|run| run.is_adjacent)
            && (bare == Bare::Decimal || !has_sign)
            && !inside.contains(['?', '*', '^', '~', '@'])
            && only_surrounds(before)
            && only_surrounds(after)
            && !after.contains(|c: char| c.is_ascii_digit());
        is_whole.then(|| runs.iter().flat_map(|run| run.bytes.clone()).collect::<Vec<u8>>())
    };
    let (pairs, decimal) = (read(Bare::Pairs), read(Bare::Decimal));
    let is_padded = words
        .iter()
        .any(|word| word.kind == Kind::Bare && matches!(word.text.as_bytes(), [b'0', _]));
    let is_marked = words.iter().any(|word| matches!(word.kind, Kind::Marked(_)));
    if is_plain {
        // Source code and NetLinx take the 48 of `0x20, 0x01, 48` for decimal, and `10:00:01 21 01` may have a time.
        let is_mixed = is_marked && text.contains(',');
        let has_time = matches!(text.as_bytes(), [_, _, b':', _, _, b':', _, _, b' ', ..]);
        return decimal
            .filter(|_| is_mixed)
            .into_iter()
            .chain(pairs.filter(|_| has_time))
            .collect();
    }
    // `20 01 100` is more likely hex with a slip than decimal, so decimal needs the marks or punctuation of source code.
    let is_code = (is_marked || text.contains([',', '[', '{', '(', '#'])) && !is_padded;
    let hex = pairs
        .clone()
        .or_else(|| [Bare::Hex, Bare::Joined('-'), Bare::Joined(':')].into_iter().find_map(read));
    match decimal {
        Some(decimal) if text.starts_with('#') => vec![decimal],
        decimal => hex
            .clone()
            .into_iter()
            .chain(decimal.filter(|_| is_code || (hex.is_some() && pairs.is_none() && !is_padded)))
            .collect(),
    }
}
