//! Strings in which some bytes are escapes and the others stand for themselves: `\xfe\x01ef\xff`, `{FE}{01}ef{FF}`.

use barco_codec::frame::START;

use super::{
    number::strip_prefix,
    progress::Progress,
    run::Run,
    surroundings::{closes, direction, is_quote, names_a_field},
};

/// The names that terminal programs show for the bytes from 0 on.
const CONTROLS: [&str; 32] = [
    "NUL", "SOH", "STX", "ETX", "EOT", "ENQ", "ACK", "BEL", "BS", "HT", "LF", "VT", "FF", "CR",
    "SO", "SI", "DLE", "DC1", "DC2", "DC3", "DC4", "NAK", "SYN", "ETB", "CAN", "EM", "SUB", "ESC",
    "FS", "GS", "RS", "US",
];

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Escape {
    /// C's escapes, with this base for digits straight after the backslash.
    Backslash(u32),
    /// Those of `echo -e`, where octal digits come after `\0`.
    Echo,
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
            Self::Hex(before, after) => {
                let rest = strip_prefix(text, before)?;
                let close = |(byte, rest)| Some((byte, str::strip_prefix(rest, after)?));
                let mut names = (0..).zip(CONTROLS).filter(|_| !after.is_empty());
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
            Self::Hex(before, _) => before.chars().next().unwrap_or_default(),
        }
    }

    /// Where each escape in `text` may be.
    fn places(self, text: &str) -> impl DoubleEndedIterator<Item = usize> {
        let openers = text.match_indices(self.opener()).map(|(at, _)| at);
        openers.filter(move |&at| self.split(&text[at..]).is_some())
    }

    pub fn find(self, text: &str) -> Option<usize> {
        self.places(text).next()
    }

    /// The characters that `text` stands for, and whether each was an escape.
    pub fn chars(self, mut text: &str) -> impl Iterator<Item = (char, bool)> {
        std::iter::from_fn(move || {
            let (c, escaped) = (text.chars().next()?, self.split(text));
            text = escaped.map_or(&text[c.len_utf8()..], |cut| cut.1);
            Some((escaped.map_or(c, |cut| cut.0.into()), escaped.is_some()))
        })
    }

    pub fn unescape(self, text: &str) -> String {
        self.chars(text).map(|(c, _)| c).collect()
    }
}

/// What comes before the string in the lines of a log: a number of one character, which ends with the last.
#[derive(Clone, Copy, Default)]
pub(super) struct Margin(Option<(char, usize)>);

impl Margin {
    fn of(before: &str) -> Self {
        Self(before.chars().next_back().map(|c| (c, before.matches(c).count())))
    }

    fn width(self, line: &str) -> Option<usize> {
        let Some((c, count)) = self.0 else { return Some(0) };
        line.match_indices(c).nth(count - 1).map(|(at, _)| at + c.len_utf8())
    }
}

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

/// The strings in `line`. If a frame is under way, the first is its rest, which `is_cut` says begins at once.
pub(super) fn runs(
    line: &str,
    escape: Escape,
    mut progress: Progress,
    margin: &mut Margin,
    is_cut: bool,
) -> Vec<Run> {
    let (mut runs, mut from) = (Vec::new(), 0);
    let last_escape = escape.places(line).next_back();
    loop {
        let rest = &line[from..];
        let first = escape.find(rest);
        let goes_on = from == 0 && progress.is_open();
        // Source code may give a frame in several literals.
        let next = rest.trim_start_matches([' ', '+', '&', '.', ',', 'b']);
        let literal = next
            .chars()
            .next()
            .filter(|c| from > 0 && progress.is_open() && matches!(c, '"' | '\''));
        if first.is_none() && !goes_on && literal.is_none() {
            return runs;
        }
        let before = &rest[..first.unwrap_or(rest.len())];
        // A line without escapes is part of a frame only if it looks like the log's other lines.
        let tagged = |&at: &usize| first.is_some() || direction(&rest[..at]).is_some();
        let last_quote = || before.rfind(['"', '\'']).filter(|_| first.is_none());
        let (quote, start) = match open_quote(&before[..last_quote().unwrap_or(before.len())]) {
            _ if literal.is_some() => (literal, Some(rest.len() - next.len() + 1)),
            _ if goes_on && is_cut => (None, Some(0)),
            Some((quote, start)) => (Some(quote), Some(start)),
            None if goes_on && before.ends_with(' ') && names_a_field(before) => (None, first),
            None if goes_on => (None, margin.width(before).filter(tagged).or(first)),
            // Latin-1 shows the start byte as a letter.
            None => (None, before.rfind(char::from(START)).or(first)),
        };
        let Some(start) = start else { return runs };
        if from == 0 && !goes_on {
            *margin = Margin::of(&line[..start]);
        }
        let run = read(line, from + start, quote, escape, last_escape, &mut progress);
        from = run.span.end + line[run.span.end..].chars().next().map_or(0, char::len_utf8);
        runs.extend(Some(run).filter(|run| !is_list(run)));
        if from == line.len() {
            return runs;
        }
    }
}

/// Whether `run` is escapes with a comma after each, as in `"$01,$02,$03"`. Those commas add up now and then.
fn is_list(run: &Run) -> bool {
    let is_escaped = run.span.len() >= 2 * run.bytes.len();
    is_escaped && run.bytes.len() >= 5 && run.bytes.iter().skip(1).step_by(2).all(|&c| c == b',')
}

/// The string from `start` to its closing `quote`, or without one, to the first space outside a frame.
fn read(
    line: &str,
    start: usize,
    quote: Option<char>,
    escape: Escape,
    last_escape: Option<usize>,
    progress: &mut Progress,
) -> Run {
    let mut run = Run { is_marked: true, ..Run::at(start) };
    let mut rest = &line[start..];
    while let Some(c) = rest.chars().next() {
        let after = &rest[c.len_utf8()..];
        let is_past_escapes = last_escape < Some(line.len() - after.len());
        // Debuggers do not escape a quote, so in a frame it ends the string only if what follows could not be data.
        let ends_string = || {
            let next = after.trim_start_matches([' ', '+', '&', '.', ',', 'b']);
            next.starts_with(c) || after.starts_with(" +") || is_past_escapes
        };
        let is_end = match quote {
            Some(quote) => closes(quote, c) && (!progress.is_open() || ends_string()),
            None if progress.is_open() => {
                is_past_escapes && [" (", "  "].iter().any(|remark| rest.starts_with(remark))
            }
            None => c == ' ' || is_quote(c),
        };
        let (byte, after) = match escape.split(rest) {
            Some(escaped) => escaped,
            None if is_end => break,
            None => (u8::try_from(c).unwrap_or(b'?'), after),
        };
        let is_unread = c == escape.opener() && after.len() + 1 == rest.len();
        if is_unread && strip_prefix(rest, "\\x").is_some() {
            run.add_typo(&rest.chars().take(4).collect::<String>());
        }
        progress.push(byte);
        run.bytes.push(byte);
        rest = after;
    }
    (run.span.end, run.numbers) = (line.len() - rest.len(), run.bytes.len());
    run
}
