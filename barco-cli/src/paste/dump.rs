//! Dumps: rows of an offset, groups of digits, and the same bytes as text.

use super::{
    notations::NOTATIONS,
    number::{decimal, hex},
    packet::{self, LONGEST_HEAD},
    string::Escape,
};

/// The most bytes that a `*` is taken for, so that a short input cannot take long.
pub(super) const MOST_REPEATED: usize = 1 << 16;
/// `xxd -c 256` stays below this.
const LONGEST_ROW: usize = 1200;
/// How many words of a log's own may come before a row.
const LONGEST_PREFIX: usize = 12;

/// How a row writes its bytes.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Layout {
    Hex,
    LittleEndian,
    Decimal,
    /// Cells of four columns, each with a character, an escape or three octal digits.
    Characters,
    /// Little-endian words.
    Words {
        radix: u32,
        digits: usize,
        bytes: usize,
    },
}

impl Layout {
    /// The bytes of what follows a row's offset.
    fn read(self, cells: &str) -> Option<Vec<u8>> {
        let numbers = || cells.split("  >").next().unwrap_or(cells).split_whitespace();
        let bytes = match self {
            Self::LittleEndian if numbers().next()?.len() == 2 => return None,
            Self::Hex | Self::LittleEndian => groups(cells, self)?.0,
            Self::Decimal => {
                let is_padded = |word: &str| matches!(word.as_bytes(), [b'0', _]);
                numbers()
                    .map(|word| decimal(word).filter(|_| !is_padded(word)))
                    .collect::<Option<_>>()?
            }

            Self::Characters => {
                let cell = |cell: &[u8]| match *cell {
                    [b' ', b' ', b' ', c] => Some(c),
                    [b' ', b' ', b'\\', _] => {
                        Some(Escape::Backslash(8).split(str::from_utf8(&cell[2..]).ok()?)?.0)
                    }
                    [b' ', _, _, _] => u8::from_str_radix(str::from_utf8(&cell[1..]).ok()?, 8).ok(),
                    _ => None,
                };
                let cells = cells.as_bytes().chunks(4).take(16);
                cells
                    .filter(|c| c.len() == 4 || !c.trim_ascii().is_empty())
                    .map(cell)
                    .collect::<Option<_>>()?
            }
            Self::Words { radix, digits, bytes } => {
                let word = |word: &str| {
                    u16::from_str_radix(word, radix).ok().filter(|_| word.len() == digits)
                };
                let words = numbers().map_while(word);
                words.flat_map(|word| word.to_le_bytes().into_iter().take(bytes)).collect()
            }
        };
        Some(bytes).filter(|bytes: &Vec<u8>| !bytes.is_empty())
    }
}

/// The bytes of groups of hex digits, and whether a column of text confirms them.
fn groups(cells: &str, layout: Layout) -> Option<(Vec<u8>, bool)> {
    let (mut bytes, mut rest, mut width) = (Vec::new(), cells, None);
    loop {
        // Some tools put a dash or a bar in the middle of a row.
        let next = rest.trim_start().trim_start_matches(['-', '│', '┊']).trim_start();
        let count = next.bytes().take_while(u8::is_ascii_hexdigit).count();
        // The text may look like more groups, but it has the letters and digits of the bytes.
        let may_be_text =
            rest.starts_with("  ") || rest.starts_with('\t') || bytes.len() == 16 || count == 0;
        let plain = |c: &u8| c.is_ascii_alphanumeric();
        let shows_them = || rest.bytes().filter(plain).eq(bytes.iter().copied().filter(plain));
        let is_shown = |c: char| c == '.' || c.is_alphanumeric() || !c.is_ascii();
        let is_column = rest.trim().chars().count() > bytes.len() / 2 && rest.contains(is_shown);
        if width.is_some() && may_be_text && is_column && shows_them() {
            return Some((bytes, true));
        }
        let (group, after) = next.split_at(count);
        let is_group = count > 0 && count % 2 == 0 && count <= *width.get_or_insert(count);
        if !is_group || !(after.is_empty() || after.starts_with([' ', '\t', '-'])) {
            let may_be_column = rest.trim().chars().count() <= bytes.len() + 3;
            return may_be_column.then_some((bytes, false));
        }
        match layout {
            Layout::LittleEndian => bytes.extend(hex(group).rev()),
            _ => bytes.extend(hex(group)),
        }
        rest = after;
    }
}

/// The bytes of one row, in each layout that can read it.
#[derive(Clone, Default)]
pub(super) struct Row {
    read: Vec<(Layout, Vec<u8>)>,
    /// A `*` before it stood for more than [`MOST_REPEATED`] bytes that are not padding.
    pub falls_short: bool,
}

impl Row {
    fn new(cells: &str) -> Self {
        let layouts = NOTATIONS.iter().filter_map(|notation| notation.layout());
        let read = layouts.filter_map(|layout| Some((layout, layout.read(cells)?))).collect();
        Self { read, falls_short: false }
    }

    pub fn bytes(&self, layout: Layout) -> Option<&[u8]> {
        self.read.iter().find(|each| each.0 == layout).map(|each| &each.1[..])
    }
}

/// What the rows so far say of the next.
#[derive(Default)]
pub(super) struct Dump {
    offset: String,
    /// The base of the offsets, once two rows have shown it.
    radix: Option<u32>,
    last: Row,
    /// A `*` has said that `last` repeats up to the next offset.
    repeats: bool,
    /// The first bytes since offset 0, and how many there have been in all.
    head: Vec<u8>,
    position: usize,
}

impl Dump {
    /// `line` as a row, after any that a `*` has left out.
    pub fn row(&mut self, line: &str) -> Option<Row> {
        let line = line.trim_start_matches([' ', '\t', '>', '|']);
        if line.trim_end() == "*" && !self.offset.is_empty() {
            self.repeats = true;
            return Some(Row::default());
        }
        let Some((offset, own)) = self.find(line) else {
            if !line.is_empty() {
                self.offset.clear();
            }
            return None;
        };
        let mut row = self.left_out(offset);
        for (layout, bytes) in &own.read {
            match row.read.iter_mut().find(|each| each.0 == *layout) {
                Some(each) => each.1.extend(bytes),
                None => row.read.push((*layout, bytes.clone())),
            }
        }
        if is_zero(offset) || offset.is_empty() {
            (self.head, self.position) = (Vec::new(), 0);
        }
        (self.offset, self.last) = (offset.into(), own);
        Some(self.without_headers(row))
    }

    /// The offset, which is empty if there is none, and the bytes.
    fn find<'l>(&self, line: &'l str) -> Option<(&'l str, Row)> {
        let mut rest = Some(line).filter(|line| line.len() <= LONGEST_ROW)?;
        let mut follows_group = false;
        for index in 0..LONGEST_PREFIX {
            let (word, cells) = rest.split_at(rest.find([' ', '\t']).unwrap_or(rest.len()));
            let offset = word.trim_start_matches("0x").trim_end_matches([':', 'h']);
            let is_hex = !offset.is_empty() && offset.bytes().all(|c| c.is_ascii_hexdigit());
            let is_confirmed = |cells| {
                [Layout::Hex, Layout::LittleEndian]
                    .iter()
                    .any(|&l| groups(cells, l).is_some_and(|read| read.1))
            };
            if is_hex && offset.len() >= 4 && !follows_group {
                let is_next = offset.len() == self.offset.len();
                let next = cells.split_whitespace().next().unwrap_or_default();
                let stands_apart = next.len() != offset.len() || cells.starts_with("  ");
                let is_round = offset.starts_with('0') && offset.ends_with('0');
                let is_first = stands_apart && (is_zero(offset) || (index == 0 && is_round));
                let is_labelled = index == 0 && word.ends_with(':');
                if is_next || is_first || is_labelled || is_confirmed(cells) {
                    let row = Row::new(cells);
                    // A dump's last line is its length.
                    if !row.read.is_empty() || (is_next && next.is_empty()) {
                        return Some((offset, row));
                    }
                }
            }
            if is_hex && !follows_group && groups(rest, Layout::Hex).is_some_and(|read| read.1) {
                return Some(("", Row::new(rest)));
            }
            // The bytes of this line have begun, and it is no row.
            if is_hex && (follows_group || offset.to_ascii_lowercase().starts_with("fe")) {
                return None;
            }
            follows_group = is_hex && word.len() == 2 && cells.trim_start().get(2..3) == Some(" ");
            rest = Some(cells.trim_start()).filter(|rest| !rest.is_empty())?;
        }
        None
    }

    /// The rows between the last and the one at `offset`.
    fn left_out(&mut self, offset: &str) -> Row {
        let step = |radix| {
            let value = |text| usize::from_str_radix(text, radix).ok();
            value(offset)?.checked_sub(value(&self.offset)?)
        };
        if !std::mem::take(&mut self.repeats) {
            let is_a_row = |step| self.last.read.iter().any(|each| each.1.len() == step);
            self.radix = [16, 8, 10].into_iter().find(|&radix| step(radix).is_some_and(is_a_row));
            return Row::default();
        }
        // With nothing to go by, seven digits are od's octal, unless the words are hexdump's.
        let is_hexdump = self.last.bytes(Layout::Hex) != self.last.bytes(Layout::LittleEndian);
        let is_hexdump =
            is_hexdump && self.last.bytes(Layout::Hex).is_some_and(|row| row.len() == 16);
        let usual = if offset.len() == 7 && !is_hexdump { [8, 16] } else { [16, 8] };
        let length = self.radix.into_iter().chain(usual).find_map(step).unwrap_or(0);
        let mut rows = self.last.clone();
        for (_, bytes) in &mut rows.read {
            let missing = length.saturating_sub(bytes.len());
            rows.falls_short |=
                missing > MOST_REPEATED && bytes.iter().any(|&byte| byte != bytes[0]);
            *bytes = bytes.repeat(missing.min(MOST_REPEATED) / bytes.len());
        }
        rows
    }

    fn without_headers(&mut self, row: Row) -> Row {
        let bytes = row.bytes(Layout::Hex).unwrap_or_default();
        self.head.extend(bytes.iter().take(LONGEST_HEAD - self.head.len()));
        let start = self.position;
        self.position += bytes.len();
        let Some(payload) = packet::payload(&self.head) else { return row };
        let inside = (start..).zip(bytes).filter(|(at, _)| payload.contains(at));
        Row { read: vec![(Layout::Hex, inside.map(|(_, &byte)| byte).collect())], ..row }
    }
}

fn is_zero(offset: &str) -> bool {
    !offset.is_empty() && offset.bytes().all(|c| c == b'0')
}
