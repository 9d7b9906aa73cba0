//! `op` lines that are written as text.

use barco_ascii::{Line, Operator, is_complaint};

use super::{
    escape::{ESCAPES, Escape},
    string::open_quote,
    vocabulary::{closes, direction, has_letters, is_quote, strip_prefix, words},
};

/// Line endings that are no escape of any notation.
const ENDINGS: [&str; 4] = ["[hex_0d]", "[hex_0a]", "^m", "␍"];

/// What follows the line ending that `text` begins by spelling out. The `\n` of `C:\new` is none.
fn after_ending(text: &str) -> Option<&str> {
    let escaped = ESCAPES
        .into_iter()
        .filter_map(|escape| escape.split(text))
        .filter(|cut| b"\r\n".contains(&cut.0));
    let named = ENDINGS.iter().filter_map(|ending| strip_prefix(text, ending));
    let ends = |rest: &&str| !rest.starts_with(char::is_lowercase) || rest.starts_with("op");
    escaped.map(|cut| cut.1).chain(named).find(ends)
}

/// Whether `text` spells out a line ending.
pub(crate) fn has_ending(text: &str) -> bool {
    text.char_indices().any(|(at, _)| after_ending(&text[at..]).is_some())
}

/// Where the next `op` is, and the escape that the space after it is written with.
fn start(text: &str) -> Option<(usize, Option<Escape>)> {
    text.match_indices(['o', 'O']).find_map(|(at, _)| {
        let rest = strip_prefix(&text[at..], "op")?;
        let escape =
            ESCAPES.into_iter().find(|escape| matches!(escape.split(rest), Some((b' ', _))));
        let is_word = match text.as_bytes()[..at] {
            [.., b'\\', b'r' | b'n'] => true,
            [.., c] => !c.is_ascii_alphanumeric() && c != b'_',
            [] => true,
        };
        (is_word && (rest.starts_with([' ', '\t']) || escape.is_some())).then_some((at, escape))
    })
}

/// Where the remark after a line begins.
fn remark(line: &str) -> Option<usize> {
    let parses = |end: &usize| Line::parse(&line.as_bytes()[..*end]).is_some();
    let after_get = line.find('?').map(|at| at + 1).filter(|&end| {
        !line[..end].contains('=') && !line[end..].trim_start().starts_with(char::is_alphanumeric)
    });
    let bracket = line.find(" (").filter(|_| line.ends_with("bytes)") || !parses(&line.len()));
    [after_get, line.find(" //"), line.find(" # "), bracket]
        .into_iter()
        .flatten()
        .filter(parses)
        .min()
}

/// The `op` lines and complaints in `text`, and where the first begins.
pub(super) fn lines(text: &str) -> Option<(usize, Vec<String>)> {
    let (mut lines, mut rest, mut open) = (Vec::new(), text, None);
    while let Some((at, escape)) = start(rest) {
        let (before, from_op) = rest.split_at(at);
        // Quotes, and Markdown's cells and emphasis.
        let quote = before.chars().next_back().filter(|&c| is_quote(c));
        let markup = before
            .trim_end()
            .chars()
            .next_back()
            .filter(|&c| c == '|' || (c == '*' && before.ends_with('*')));
        open = quote.or(markup).or(open).or(open_quote(before).map(|quote| quote.0));
        let marks = from_op.match_indices(|c: char| !c.is_ascii_alphanumeric() && c != ' ');
        let end = { marks }.find_map(|(end, mark)| {
            let closed = open.take_if(|&mut open| mark.starts_with(|c| closes(open, c)));
            Some((
                end,
                closed
                    .map(|_| &from_op[end + mark.len()..])
                    .or_else(|| after_ending(&from_op[end..]))?,
            ))
        });
        let unmarked = || remark(from_op.trim_end()).map(|end| (end, ""));
        let (length, after) = end.or_else(unmarked).unwrap_or((from_op.len(), ""));
        let written = from_op[..length].trim_end();
        let line = escape.map_or(written.into(), |escape| escape.unescape(written));

        // A sentence may have the word too.
        let is_plain = |line: Line<'_>| {
            line.operator != Operator::Execute || line.is_reply || line.key.0.contains(&b'.')
        };
        let is_set_off = (end.is_some() && quote.is_some())
            || words(before).next_back().is_some_and(|word| direction(word).is_some())
            || before.trim_end().ends_with(['>', '<'])
            || !has_letters(before);
        if is_set_off
            || Line::parse(line.as_bytes()).is_some_and(|line| end.is_some() || is_plain(line))
        {
            lines.push((text.len() - from_op.len(), line));
        }
        rest = after;
    }
    // A complaint has no `op`, so it is what follows the last tag or quote.
    let said = rest
        .rsplit([':', '"', '\'', '>', ']', '\\'])
        .map(str::trim)
        .find(|part| is_complaint(part.as_bytes()));
    lines.extend(said.and_then(|said| Some((text.rfind(said)?, said.into()))));
    Some((lines.first()?.0, lines.into_iter().map(|line| line.1).collect()))
}
