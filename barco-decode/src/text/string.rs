//! Strings in which some bytes are escapes and the others stand for themselves: `\xfe\x01ef\xff`, `{FE}{01}ef{FF}`.

use std::sync::LazyLock;

use barco_codec::frame::{START, STOP};
use regex_automata::meta::Regex;

use super::{
    cell::Cell,
    escape::Escape,
    lexer::{Kind, lexemes, regex, without_comment},
    vocabulary::{closes, direction, is_quote, placeholder},
};
use crate::{token::Byte, wire::frames};

/// The quote that is open at the end of `before`, and where its text begins.
pub(super) fn open_quote(before: &str) -> Option<(char, usize)> {
    let (mut open, mut previous) = (None, [' '; 2]);
    for (at, c) in before.char_indices() {
        // One letter before it is a prefix, as in `b'`. More make it an apostrophe.
        let is_apostrophe = c != '"' && previous.iter().all(|c| c.is_alphabetic());
        open = match open {
            Some((opener, _)) if closes(opener, c) => None,
            None if is_quote(c) && !is_apostrophe => Some((c, at + c.len_utf8())),
            // AMX's notifications.
            None if (previous[1], c) == ('-', '[') => Some((c, at + 1)),
            open => open,
        };
        previous = [previous[1], c];
    }
    open
}

/// The text before the string in `line`, and the string. If a frame is open, the string need have no escape.
fn find(line: &str, escape: Escape, is_open: bool) -> Option<(&str, &str)> {
    let first = escape.places(line).next();
    let before = &line
        [..first.or_else(|| is_open.then(|| line.rfind(['"', '\'']).unwrap_or(line.len())))?];
    let last = escape.places(line).next_back().unwrap_or(0);
    let quoted = open_quote(before).and_then(|(quote, start)| {
        let end = line.rfind(|c| closes(quote, c)).filter(|&end| end >= start.max(last))?;
        Some((&line[..start], &line[start..end]))
    });
    quoted.or_else(|| {
        let word = before.rfind([' ', '\t']).map_or(0, |at| at + 1);
        // Latin-1 shows the start byte as a letter.
        let start =
            if is_open { word } else { before.rfind(char::from(START)).unwrap_or(before.len()) };
        let end = last.max(start) + without_comment(&line[last.max(start)..]).len();
        (first.is_some() || direction(&line[..start]).is_some())
            .then(|| (&line[..start], &line[start..end]))
    })
}

/// The cells of the string in `line`, which may begin `inside` a frame, and if it `is_rest` of a line, in the string.
///
/// An escape is certain. Plain characters may be a word, a separator or a placeholder, and are certain only as a tool
/// prints them: a few at a time, after the address, and where no such character is spelled out.
pub(super) fn cells(line: &str, escape: Escape, mut inside: bool, is_rest: bool) -> Vec<Cell<'_>> {
    // Source code may give a frame in several literals.
    static JOINT: LazyLock<Regex> =
        LazyLock::new(|| regex(&[r#""\s*[+&., ]\s*b?"|'\s*[+&., ]\s*b?'"#]));
    let found = if inside && is_rest { Some(("", line)) } else { find(line, escape, inside) };
    let Some((margin, string)) = found else { return Vec::new() };
    let pieces = escape.pieces(string);
    // The commas of `"$01,$02,$03"` add up now and then.
    let commas = pieces.iter().filter(|piece| piece.0.starts_with(',')).count();
    if commas > 1 && commas + 2 >= pieces.len() {
        return Vec::new();
    }
    let needs_no_escape = |c: char| matches!(c, ' '..='~') && !is_quote(c) && c != escape.opener();
    let is_by_hand =
        pieces.iter().filter_map(|piece| piece.1).any(|byte| needs_no_escape(byte.into()));
    let margin =
        lexemes(margin).into_iter().filter(|each| matches!(each.kind, Kind::Label | Kind::Word));
    let mut cells = Vec::from_iter(margin.map(|each| {
        if each.kind == Kind::Label { Cell::Label(each.text) } else { Cell::Word(each.text) }
    }));
    let (mut frame, mut blank) = (Vec::new(), None);
    for (text, escaped) in pieces {
        let plain = String::from_iter(JOINT.split(text).map(|part| &text[part]));
        let is_odd = |c: char| {
            !c.is_ascii()
                || c == escape.opener()
                || (plain.len() > 1 && "[]{}<>()%$?*._".contains(c))
        };
        let has_doubt = is_by_hand || frame == [START] || plain.len() > 3 || plain.contains(is_odd);
        // Source code has left its string, for a variable or a call.
        let is_code =
            plain.starts_with(is_quote) && plain.ends_with(is_quote) && plain.contains('+');
        if is_code
            || (!inside && text.contains(' '))
            || (escape.opener() == '\\' && text.starts_with("\\x"))
        {
            cells.push(Cell::Word(text));
        } else {
            let count = frame.len();
            frame.extend(plain.chars().map(|c| u8::try_from(c).unwrap_or(b'?')));
            cells.extend(
                frame[count..]
                    .iter()
                    .map(|&byte| Cell::Byte(Byte::Certain(byte).doubted_if(has_doubt))),
            );
            (blank, inside) =
                (blank.or(placeholder(text)), inside || frame[count..].contains(&START));
        }
        let Some(byte) = escaped else { break };
        if byte == START {
            (frame, blank) = (Vec::new(), None);
        }
        frame.push(byte);
        inside = byte == START || (inside && byte != STOP);
        // Only the checksum tells a placeholder from the brackets of an XML reply.
        let is_wrong = |_: &&str| frame[0] == START && frames(&frame).is_empty();
        cells.extend(blank.take_if(|_| byte == STOP).filter(is_wrong).map(Cell::Word));
        cells.push(Cell::Byte(Byte::Certain(byte)));
    }
    cells
}
