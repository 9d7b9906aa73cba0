//! A command's bytes without their frame. With no checksum to tell a right reading, all of the text must be accounted for.

use super::{
    dump::Dump,
    escape::{ESCAPES, Escape},
    lexer::{Habit, Kind, Lexeme, lexemes},
    list::{BASES, Base, in_decimal, is_padded},
    string::open_quote,
    vocabulary::{closes, is_harmless, is_hex, pairs, placeholder},
};

/// The different bytes that `text` may stand for.
pub(crate) fn bodies(text: &str) -> Vec<Vec<u8>> {
    let (plain, text) = (plain_hex(text), text.trim());
    let is_plain = plain.is_some();
    let others =
        rows(text).or_else(|| strings(text, is_plain)).unwrap_or_else(|| numbers(text, is_plain));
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
    let is_pairs = |word: &str| word.is_empty() || (word.len().is_multiple_of(2) && is_hex(word));
    words.clone().all(is_pairs).then(|| words.flat_map(pairs).collect())
}

/// The readings of a dump that begins at offset 0.
fn rows(text: &str) -> Option<Vec<Vec<u8>>> {
    let offset = text.split_whitespace().next();
    let offset = offset.filter(|word| word.trim_matches(['0', 'x', ':']).is_empty())?;
    let mut dump = Dump::default();
    let cells: String =
        text.lines().map(|line| Some(dump.row(line)?.cells)).collect::<Option<_>>()?;
    let cells = lexemes(&cells);
    // Only hexdump and od swap bytes unasked, and their offsets have no colon.
    let may_be =
        |base: &Base| *base == Base::Hex || !(offset.ends_with(':') || cells.iter().any(is_padded));
    Some(BASES.into_iter().filter(may_be).filter_map(|base| bytes(&cells, base)).collect())
}

/// The bytes of `numbers`, if each is one in `base`.
fn bytes(numbers: &[Lexeme<'_>], base: Base) -> Option<Vec<u8>> {
    let each = numbers
        .iter()
        .filter(|each| each.text != "+")
        .map(|number| number.is_number().then(|| base.bytes(*number))?);
    Some(each.collect::<Option<Vec<_>>>()?.concat())
}

/// Whether it is only what a log or a program puts around bytes: no number but a time, a date or an address.
fn surrounds(lexeme: &Lexeme<'_>) -> bool {
    match lexeme.kind {
        Kind::Joined => lexeme.text.len() >= 8 && !lexeme.text.contains(char::is_alphabetic),
        kind => {
            matches!(kind, Kind::Label | Kind::Word)
                && is_harmless(lexeme.text)
                && lexeme.text.is_ascii()
        }
    }
}

/// The readings of one string in which characters stand for themselves. `None` if `text` is no such string.
fn strings(text: &str, is_plain: bool) -> Option<Vec<Vec<u8>>> {
    let first = ESCAPES.into_iter().filter_map(|escape| escape.places(text).next()).min()?;
    let inside = match open_quote(&text[..first]) {
        Some((quote, start)) => {
            let end = start + text[start..].rfind(|c| closes(quote, c))?;
            let is_one = !text[start..end].replace(&format!("\\{quote}"), "").contains(quote);
            (is_one && [&text[..start], &text[end..]].map(lexemes).concat().iter().all(surrounds))
                .then(|| &text[start..end])?
        }
        // With spaces and no quotes, nothing says where a string begins and ends.
        None => {
            Some(text).filter(|text| !text.contains([' ', '\t', '\n', '\r', ',', ':', ';', '(']))?
        }
    };
    let fits = |escape: &Escape| {
        let pieces = escape.pieces(inside);
        let (literal, count) =
            (String::from_iter(pieces.iter().map(|piece| piece.0)), pieces.len() - 1);
        let is_list =
            (is_plain || escape.opener() != '\\') && literal.contains([' ', ',', ':', '\'']);
        // One mark before all the digits, as in `\x2101`.
        let is_one_number = is_plain && count == 1;
        count > 0
            && literal.is_ascii()
            && !literal.contains(['\\', escape.opener()])
            && placeholder(&literal).filter(|_| inside == text).is_none()
            && !["%s", "%d", "%c", "XX", "xx", "??", "##"]
                .iter()
                .any(|blank| literal.contains(blank))
            && !is_list
            && !is_one_number
    };
    let bytes = |escape: Escape| {
        escape.unescape(inside).chars().filter_map(|c| u8::try_from(c).ok()).collect()
    };
    let readings: Vec<Vec<u8>> = ESCAPES.into_iter().filter(fits).map(bytes).collect();
    // Between the quotes of `'\x21 \x01'`, the space may be a byte or a separator.
    let spaced = plain_hex(inside).filter(|_| {
        inside.starts_with('\\') && inside.split([' ', ',']).all(|word| word.len() <= 4)
    });
    (!readings.is_empty()).then(|| readings.into_iter().chain(spaced).collect())
}

/// The readings of a list of numbers. If it `is_plain` hex, only those that cast doubt on that.
fn numbers(text: &str, is_plain: bool) -> Vec<Vec<u8>> {
    if text.contains(|c: char| c.is_control() && !c.is_whitespace())
        || text.contains("//")
        || text.contains("# ")
    {
        return Vec::new();
    }
    let spelled = in_decimal(text);
    let [all, spelled] = [text, &spelled].map(|text| {
        let mut all = lexemes(text);
        while all.pop_if(|last| last.kind != Kind::Joined && surrounds(last)).is_some() {}
        let margin =
            all.iter().take(all.len().saturating_sub(1)).take_while(|each| surrounds(each)).count();
        all.split_off(margin)
    });
    // `1.5` and `24/12` are not bytes, and neither is a negative number in hex.
    let is_odd = |each: &Lexeme<'_>| match each.kind {
        Kind::Joined => all.len() > 1 || text.contains(['.', '/']) || each.text.len() % 3 != 2,
        _ => each.text.starts_with('-'),
    };
    let (Some(first), Some(last)) = (all.first(), all.last()) else { return Vec::new() };
    let inside = text
        .find(first.text)
        .zip(text.rfind(last.text))
        .and_then(|(first, last)| text.get(first..last))
        .unwrap_or_default();
    let (mut habit, is_marked) = (Habit::of(*first), all.iter().any(Lexeme::is_marked));
    let may_be_name = |each: &Lexeme<'_>| {
        is_marked && each.kind == Kind::Bare && each.text.chars().all(char::is_alphabetic)
    };
    let after = text.rsplit_once(last.text).map_or("", |(_, after)| after);
    let is_irregular = all[1..].iter().any(|each| habit.is_broken_by(each) || may_be_name(each))
        || after.contains(['#', '[', '{', '(']);
    let count = |set: [char; 4]| inside.matches(set).count();
    if (is_irregular && !is_plain)
        || inside.replace("</", "").contains(['=', '/'])
        || count(['(', '[', '{', '<']) != count([')', ']', '}', '>'])
    {
        return Vec::new();
    }
    let hex = bytes(&all, Base::Hex).filter(|_| !all.iter().any(is_odd));
    let decimal = bytes(&spelled, Base::Decimal)
        .filter(|_| !all.iter().any(|each| each.kind == Kind::Joined));
    if is_plain {
        // Source code and NetLinx take the 48 of `0x20, 0x01, 48` for decimal, and `10:00:01 21 01` may have a time.
        let is_mixed = is_marked && text.contains(',');
        let has_time = matches!(text.as_bytes(), [_, _, b':', _, _, b':', _, _, b' ', ..]);
        return decimal.filter(|_| is_mixed).into_iter().chain(hex.filter(|_| has_time)).collect();
    }
    // `20 01 100` is more likely hex with a slip than decimal, so decimal needs the marks or punctuation of source code.
    let is_code = is_marked || text.contains([',', '[', '{', '(', '#']);
    let is_short = hex.is_some() && all.iter().any(|number| number.text.len() == 1);
    match decimal {
        Some(decimal) if text.starts_with('#') => vec![decimal],
        _ => hex
            .into_iter()
            .chain(decimal.filter(|_| (is_code || is_short) && !all.iter().any(is_padded)))
            .collect(),
    }
}
