//! Lists of numbers: `fe 01`, `{0xFE, 1}`, `Chr(254) & Chr(1)`, and the columns of a table.

use std::sync::LazyLock;

use barco_codec::frame::START;
use regex_automata::meta::Regex;

use super::{
    cell::Cell,
    lexer::{Habit, Kind, Lexeme, regex},
    vocabulary::pairs,
};
use crate::{
    token::Byte,
    wire::{frames, is_blank},
};

/// What a number without a mark is.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Base {
    Hex,
    /// A byte, which may be signed as Java's are.
    Decimal,
    /// Hex, in which the last two digits of a word are its first byte.
    Swapped,
    /// The radix, digits and bytes of a little-endian number. After a 0, a byte may have other digits too.
    Fixed(u32, usize, usize),
}

pub(super) const BASES: [Base; 7] = [
    Base::Hex,
    Base::Decimal,
    Base::Swapped,         // 01fe
    Base::Fixed(8, 3, 1),  // 376 001 and 0376, 01
    Base::Fixed(2, 8, 1),  // 11111110
    Base::Fixed(8, 6, 2),  // od
    Base::Fixed(10, 5, 2), // hexdump -d
];

/// Which numbers of a line are read. A reading keeps to one way, so that lines cannot be mixed until they add up.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Pick {
    /// Those that are not a time, an address or a count.
    Likely,
    /// Counts too, and the numbers between the words of a line's margin.
    All,
    Marked,
    /// The one that has this many after it.
    Column(usize),
}

impl Base {
    /// The bytes of a number, if it is one in this base.
    pub fn bytes(self, Lexeme { kind, text, .. }: Lexeme<'_>) -> Option<Vec<u8>> {
        let run = |text: &'_ str, radix| text.chars().take_while(|c| c.is_digit(radix)).count();
        let digits = text.trim_start_matches(['-', '#']);
        match (kind, self) {
            (Kind::Hex(mark), _) => {
                Some(pairs(&text[mark..mark + run(&text[mark..], 16)]).collect())
            }
            (Kind::Decimal | Kind::Count, _) => {
                let text =
                    text.split(|c: char| !c.is_ascii_digit()).find(|word| !word.is_empty())?;
                if kind == Kind::Count { self } else { Self::Decimal }
                    .bytes(Lexeme::new(Kind::Bare, text))
            }
            (Kind::Joined, _) => {
                let each = text
                    .split([':', '.', '/', '-'])
                    .map(|text| self.bytes(Lexeme::new(Kind::Bare, text)));
                Some(each.collect::<Option<Vec<_>>>()?.concat())
            }
            (_, Self::Decimal) => {
                let signed = text.parse().map(i8::cast_unsigned).or_else(|_| digits.parse());
                signed.ok().filter(|_| digits.len() <= 3).map(|byte| vec![byte])
            }
            // A negative byte, widened on its way to `%x`.
            (_, Self::Hex)
                if digits.len() == 8 && digits.get(..6)?.eq_ignore_ascii_case("ffffff") =>
            {
                Some(pairs(&digits[6..]).collect())
            }
            (_, Self::Hex) => {
                (digits.len() == 1 || digits.len() % 2 == 0).then(|| pairs(digits).collect())
            }
            (_, Self::Swapped) => {
                matches!(digits.len(), 2 | 4 | 6 | 8).then(|| pairs(digits).rev().collect())
            }
            (_, Self::Fixed(radix, width, bytes)) => {
                let fits = text.len() == width || (bytes == 1 && text.starts_with('0'));
                let value = u16::from_str_radix(text, radix).ok().filter(|_| fits)?;
                (bytes == 2 || value < 256).then(|| value.to_le_bytes()[..bytes].into())
            }
        }
    }
}

/// Whether a number is a 0 and one more digit, as in hex and seldom in decimal.
pub(super) fn is_padded(number: &Lexeme<'_>) -> bool {
    number.kind == Kind::Bare && matches!(number.text.as_bytes(), [b'0', _])
}

/// Whether numbers that are joined look like bytes, and not like a time, a date or an IP address.
fn are_bytes(joined: &str) -> bool {
    let groups = Vec::from_iter(joined.split([':', '.', '/', '-']));
    groups.iter().all(|group| group.len() % 2 == 0)
        && (joined.contains(char::is_alphabetic)
            || (groups.len() > 3 && !joined.contains('.'))
            || matches!(joined.as_bytes(), [_, _, b'-', _, _]))
}

/// A number that is not written like its neighbours may be a slip, and is doubtful.
pub(super) fn cells<'a>(lexemes: &[Lexeme<'a>], base: Base, pick: Pick) -> Vec<Cell<'a>> {
    let (mut cells, mut width, has_padding) =
        (Vec::new(), usize::MAX, lexemes.iter().any(is_padded));
    let is_among_marked = lexemes.iter().filter(|lexeme| lexeme.is_marked()).count() > 1;
    let mut habit = None::<Habit<'_>>;
    let mut numbers_left = lexemes.iter().filter(|lexeme| lexeme.is_number()).count();
    for lexeme @ &Lexeme { kind, text, .. } in lexemes {
        numbers_left -= usize::from(lexeme.is_number());
        let is_mac =
            kind == Kind::Joined && text.len() == 17 && text.matches([':', '-']).count() == 5;
        let follows_byte = width < usize::MAX;
        match (kind, pick) {
            (Kind::Label, _) => cells.push(Cell::Label(text)),
            (Kind::Word, _) | (Kind::Bare, Pick::Marked) => cells.push(Cell::Word(text)),
            (Kind::Sign, _) => cells.push(Cell::Doubt),
            // Those before it count as words, so that a row with fewer numbers is noticed.
            (_, Pick::Column(after)) if numbers_left > after => cells.push(Cell::Word(text)),
            (_, Pick::Column(after)) if numbers_left < after => {}
            (Kind::Count, _) if pick != Pick::All || text.ends_with(')') => {
                cells.push(if follows_byte { Cell::Doubt } else { Cell::Label("") })
            }
            (Kind::Joined, Pick::Likely | Pick::All | Pick::Marked)
                if !are_bytes(text) || pick == Pick::Marked =>
            {
                cells.extend(follows_byte.then_some(Cell::Doubt));
            }
            _ => {
                let Some(bytes) = base.bytes(*lexeme) else {
                    cells.push(Cell::Word(text));
                    continue;
                };
                if is_mac && lexemes.len() > 1 && pick == Pick::Likely && frames(&bytes).is_empty()
                {
                    cells.push(Cell::Doubt);
                    continue;
                }
                let is_wider = bytes.len() > width && bytes[0] != START;
                let is_short = text.starts_with('-') || (has_padding && text.len() == 1);
                let may_be_text = is_among_marked && text.contains(char::is_alphabetic);
                let is_odd = match (kind, base) {
                    // The groups of a UUID differ in length.
                    (Kind::Joined, _) => {
                        is_mac || (text.len(), text.matches('-').count()) == (36, 4)
                    }
                    (Kind::Bare, Base::Decimal) => is_padded(lexeme),
                    (Kind::Bare, Base::Hex | Base::Swapped) => is_wider || is_short || may_be_text,
                    _ => is_wider,
                };
                habit.take_if(|_| bytes[0] == START || matches!(pick, Pick::Column(_)));
                let is_odd = match &mut habit {
                    Some(habit) => habit.is_broken_by(lexeme) || is_odd,
                    None => is_odd,
                };
                habit.get_or_insert(Habit::of(*lexeme));
                for (at, &byte) in bytes.iter().enumerate() {
                    // A hash may have an `fe` anywhere.
                    let is_chance = byte == START && at > 0 && !is_blank(&bytes[at - 1..at]);
                    cells.push(Cell::Byte(Byte::Certain(byte).doubted_if(is_odd || is_chance)));
                }
                width = bytes.len();
            }
        }
    }
    cells
}

/// `line` with numbers for the text in `$01,'ef',$FF`, and without the character that a debugger shows in `101 'e'`.
pub(super) fn in_decimal(line: &str) -> String {
    static QUOTED: LazyLock<Regex> = LazyLock::new(|| {
        regex(&[
            r"\d '(\\\d+|\\?.)'",
            r#"[0-9a-f)]\s*[,&+]\s*('[^'$,\\\x80-\xff]*'|"[^"$,\\\x80-\xff]*")|\d'[ -&(-~]*'#"#,
        ])
    });
    let (mut spelled, mut end) = (String::new(), 0);
    for found in QUOTED.find_iter(line).filter(|found| !line[found.range()].contains("254")) {
        spelled += &line[end..=found.start()];
        let text = line[found.range()].trim_end_matches('#');
        let inside = text
            .find(['\'', '"'])
            .map(|quote| &text[quote + 1..text.len() - 1])
            .filter(|_| found.pattern().as_usize() == 1);
        spelled.extend(inside.unwrap_or_default().bytes().map(|byte| format!(",{byte}")));
        end = found.start() + text.len();
    }
    spelled + &line[end..]
}
