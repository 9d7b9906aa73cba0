//! Lists of numbers: `fe 01`, `{0xFE, 1}`, `Chr(254) & Chr(1)`.

use super::{
    number::{Kind, Word, decimal, hex},
    run::Run,
    string::Escape,
    surroundings::{self, is_cast, is_word_char},
};

/// What a number without a mark is.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Bare {
    /// Pairs of hex digits.
    Pairs,
    /// Pairs of hex digits, of which the last in a word is the first byte.
    LittleEndian,
    /// Pairs of hex digits with this character between them.
    Joined(char),
    /// One byte in hex, as `%x` prints it.
    Hex,
    /// One byte in decimal. Quoted text between numbers is bytes too.
    Decimal,
    /// One byte in this base, of this many digits or after a 0.
    Radix(u32, usize),
    /// Pairs of hex digits, whatever marks are between them.
    Loose,
    /// Not a byte.
    Ignored,
}

impl Bare {
    /// Appends the bytes of `word`, if it has any.
    fn read(self, line: &str, word: &Word<'_>, out: &mut Vec<u8>) {
        let Word { kind, text, .. } = *word;
        let is_paired = text.len() % 2 == 0;
        match (kind, self) {
            (Kind::Marked(10), _) => out.extend(decimal(text)),
            // `0FEh`
            (Kind::Marked(_), _) if !is_paired => out.extend(hex(text).next_back()),
            // A negative byte, widened on its way to `%x`.
            (Kind::Marked(_) | Kind::Bare, Self::Hex) if is_widened(text) => {
                out.extend(hex(&text[6..]))
            }
            (Kind::Marked(_), _) => out.extend(hex(text)),
            (Kind::Bare, Self::Pairs | Self::Joined(_)) if is_paired => out.extend(hex(text)),
            (Kind::Joined(c), Self::Joined(joiner)) if c == joiner && is_paired => {
                out.extend(hex(text))
            }
            (Kind::Bare | Kind::Joined(_), Self::Loose) if is_paired && !is_in_time(line, word) => {
                out.extend(hex(text))
            }
            (Kind::Bare, Self::Radix(radix, digits))
                if text.len() == digits || text.starts_with('0') =>
            {
                out.extend(u8::from_str_radix(text, radix))
            }
            (Kind::Bare, Self::LittleEndian) if matches!(text.len(), 4 | 8) => {
                out.extend(hex(text).rev())
            }
            (Kind::Bare, Self::Hex) if text.len() <= 2 => out.extend(hex(text)),
            (Kind::Bare, Self::Decimal) => {
                let unsigned = line[..word.span.start].strip_suffix('-');
                let start =
                    unsigned.filter(|rest| !rest.ends_with(|c| is_word_char(c) || c == '-'));
                out.extend(decimal(&line[start.map_or(word.span.start, str::len)..word.span.end]));
            }
            _ => {}
        }
    }

    /// Whether `gap` is only what stands between the numbers of one list.
    fn joins(self, gap: &str) -> bool {
        match (self, gap) {
            (Self::Joined(joiner), _) => gap.len() == 1 && gap.starts_with(joiner),
            (_, "" | " " | "," | ", ") => true,
            (Self::Loose, _) => surroundings::words(gap).all(is_cast),
            _ => {
                let count = |set: &[char]| gap.matches(set).count();
                count(&['(', '[', '{', '<']) == count(&[')', ']', '}', '>'])
                    && !gap.contains([':', '='])
                    && (!gap.contains('/') || gap.contains("</"))
                    && !gap.contains("# ")
                    && (!gap.contains('.') || gap.contains('('))
                    && surroundings::words(gap).all(is_cast)
            }
        }
    }
}

/// Whether `word` is the hours, minutes or seconds of `10:00:36`, which would add up with a frame now and then.
fn is_in_time(line: &str, word: &Word<'_>) -> bool {
    let mut starts = [0, 3, 6].into_iter().filter_map(|back| word.span.start.checked_sub(back));
    starts.any(|at| match line.as_bytes().split_at(at) {
        ([.., b':'], _) | (_, [_, _, _, _, _, _, _, _, b':', ..]) => false,
        (_, rest) => {
            matches!(rest, [b'0'..=b'2', _, b':', b'0'..=b'5', _, b':', b'0'..=b'5', _, ..])
        }
    })
}

fn is_widened(digits: &str) -> bool {
    digits.len() == 8 && digits[..6].eq_ignore_ascii_case("ffffff")
}

/// Whether `word` is a byte with a letter for a digit, as `O1` is.
fn is_lookalike(word: &str) -> bool {
    let is_letter = |c: u8| b"OoIl".contains(&c);
    matches!(*word.as_bytes(), [a, b] if word != "lo" && (is_letter(a) || is_letter(b))
        && [a, b].iter().all(|&c| c.is_ascii_hexdigit() || is_letter(c)))
}

/// The lists in `line`, which has these `words`.
pub(super) fn runs(line: &str, words: &[Word<'_>], bare: Bare) -> Vec<Run> {
    let (mut runs, mut bytes, mut width) = (Vec::<Run>::new(), Vec::new(), 0);
    for word in words {
        let end = runs.last().map(|run| run.span.end);
        if end.is_some_and(|end| word.span.start < end) {
            continue;
        }
        bytes.clear();
        bare.read(line, word, &mut bytes);
        let is_typo = word.kind == Kind::Broken || is_lookalike(word.text);
        if bytes.is_empty() && !is_typo {
            continue;
        }
        let is_joined = end.is_some_and(|end| bare.joins(&line[end..word.span.start]));
        // An offset, a year or a port is wider than the bytes beside it.
        let new_width = if word.kind == Kind::Bare { bytes.len() } else { 1 };
        if !is_joined || width != new_width {
            runs.push(Run { is_adjacent: is_joined, ..Run::at(word.span.start) });
        }
        width = new_width;
        let Some(run) = runs.last_mut() else { continue };
        if is_typo {
            run.add_typo(word.text);
        }
        run.bytes.extend(&bytes);
        run.is_marked |= matches!(word.kind, Kind::Marked(_) | Kind::Broken);
        (run.span.end, run.numbers) = (word.span.end, run.numbers + 1);
        if let Some(rest) = after_twin(&line[run.span.end..], &bytes) {
            run.span.end = line.len() - rest.len();
        }
        while let Some((text, rest)) =
            quoted(&line[run.span.end..]).filter(|_| bare == Bare::Decimal)
        {
            run.bytes.extend(text.bytes());
            run.span.end = line.len() - rest.len();
        }
    }
    runs
}

/// The lists in `part`, which is a slice of `line`.
pub(super) fn runs_in(line: &str, words: &[Word<'_>], part: &str, bare: Bare) -> Vec<Run> {
    let start = part.as_ptr().addr() - line.as_ptr().addr();
    let [first, end] =
        [start, start + part.len()].map(|at| words.partition_point(|word| word.span.start < at));
    runs(line, &words[first..end], bare)
}

/// What follows the character that a debugger shows beside its number, as in `101 'e'`.
fn after_twin<'t>(after_number: &'t str, bytes: &[u8]) -> Option<&'t str> {
    let inside = after_number.strip_prefix(" '")?;
    let plain = || Some((*inside.as_bytes().first()?, inside.get(1..)?));
    let (byte, rest) = Escape::Backslash(8).split(inside).or_else(plain)?;
    rest.strip_prefix('\'').filter(|_| bytes == [byte])
}

/// The text that comes next in a list such as `$01,'ef',$FF` or `#1'ef'#255`, and what follows it.
fn quoted(after_number: &str) -> Option<(&str, &str)> {
    let rest = after_number.trim_start_matches([' ', ',', '&', '+']);
    let quote = rest.chars().next().filter(|c| matches!(c, '\'' | '"'))?;
    let (text, after) = rest[1..].split_once(quote)?;
    let is_item = if rest.len() == after_number.len() {
        after.starts_with('#')
    } else {
        after_number.starts_with([',', '&', '+']) || after_number[1..].starts_with([',', '&', '+'])
    };
    (is_item && text.is_ascii() && !text.contains('\\')).then_some((text, after))
}
