//! Dumps: rows of an offset, cells, and the same bytes as text. Only the cells go on, to be read like any other line.

use super::{
    escape::Escape,
    vocabulary::{is_hex, pairs},
};

/// The most bytes that a `*` is taken for, so that a short input cannot take long.
const MOST_REPEATED: usize = 1 << 16;
/// `xxd -c 256` stays below this.
const LONGEST_ROW: usize = 1200;
/// How many words of a log's own may come before a row.
const LONGEST_PREFIX: usize = 12;

#[derive(Default)]
pub(super) struct Row {
    /// With those of the rows that a `*` has left out before it.
    pub cells: String,
    pub is_first: bool,
    /// No row is missing before it.
    pub follows: bool,
    /// A `*` before it stood for more than [`MOST_REPEATED`] bytes that are not padding.
    pub falls_short: bool,
}

/// What the rows so far say of the next.
#[derive(Default)]
pub(super) struct Dump {
    offset: String,
    cells: String,
    /// The base of the offsets, once two rows have shown it.
    radix: Option<u32>,
    /// A `*` has said that `cells` repeat up to the next offset.
    repeats: bool,
}

impl Dump {
    pub fn row(&mut self, line: &str) -> Option<Row> {
        // `od -tx1c` has the same bytes again below each row.
        let below = line.split_at_checked(self.offset.len()).filter(|_| !self.offset.is_empty());
        if below
            .is_some_and(|(margin, cells)| margin.trim().is_empty() && characters(cells).is_some())
        {
            return Some(Row::default());
        }
        let line = line.trim_start_matches([' ', '\t', '>', '|']);
        if line.trim_end() == "*" && !self.offset.is_empty() {
            self.repeats = true;
            return Some(Row::default());
        }
        let Some((offset, cells)) = self.find(line) else {
            self.offset.clear();
            return None;
        };
        let step = |radix| {
            let value = |text| usize::from_str_radix(text, radix).ok();
            value(offset)?.checked_sub(value(&self.offset)?)
        };
        // Only hex has two, four or eight digits to a cell. Rows in other bases have 16 bytes.
        let digits = self.cells.replace("0x", "");
        let words = Vec::from_iter(digits.split_whitespace());
        let is_in_hex = words.iter().all(|word| matches!(word.len(), 2 | 4 | 8));
        let width = if is_in_hex { words.concat().len().max(2) / 2 } else { 16 };
        let mut row = Row { is_first: offset.bytes().all(|c| c == b'0'), ..Row::default() };
        if std::mem::take(&mut self.repeats) {
            // With nothing to go by, seven digits are od's octal, unless the words are hexdump's.
            let is_hexdump = words.first().is_some_and(|word| word.len() == 4);
            let usual = if offset.len() == 7 && !is_hexdump { [8, 16] } else { [16, 8] };
            let missing = self
                .radix
                .into_iter()
                .chain(usual)
                .find_map(step)
                .unwrap_or(0)
                .saturating_sub(width);
            row.follows = missing <= MOST_REPEATED;
            row.falls_short = !row.follows && words.iter().any(|word| *word != words[0]);
            row.cells =
                self.cells.repeat(missing.min(MOST_REPEATED) / width.max(self.cells.len() / 8));
        } else {
            self.radix = [16, 8, 10].into_iter().find(|&radix| step(radix) == Some(width));
            row.follows = self.radix.is_some() || offset.is_empty();
        }
        row.cells += &cells;
        (self.offset, self.cells) = (offset.into(), cells);
        Some(row)
    }

    /// The offset, which is empty if there is none, and the cells.
    fn find<'l>(&self, line: &'l str) -> Option<(&'l str, String)> {
        let mut rest = Some(line).filter(|line| line.len() <= LONGEST_ROW)?;
        let mut follows_group = false;
        for index in 0..LONGEST_PREFIX {
            let (word, after) = rest.split_at(rest.find([' ', '\t']).unwrap_or(rest.len()));
            let offset = word.trim_start_matches("0x").trim_end_matches([':', 'h']);
            if is_hex(offset) && follows_group {
                return None;
            }
            if is_hex(offset) && offset.len() >= 4 {
                let next = after.split_whitespace().next().unwrap_or_default();
                let stands_apart = next.len() != offset.len() || after.starts_with("  ");
                let is_round = offset.starts_with('0') && offset.ends_with('0');
                let is_first =
                    stands_apart && is_round && (index == 0 || offset.bytes().all(|c| c == b'0'));
                let is_next = offset.len() == self.offset.len();
                let is_offset = is_next || is_first || (index == 0 && word.ends_with(':'));
                match cells(after) {
                    Some((cells, is_confirmed)) if is_offset || is_confirmed => {
                        return Some((offset, cells));
                    }
                    // A dump's last line is its length.
                    None if is_next && next.is_empty() => return Some((offset, String::new())),
                    _ => {}
                }
            }
            if let Some((cells, true)) = cells(rest) {
                return Some(("", cells));
            }
            // The bytes of this line have begun, and it is no row.
            if is_hex(offset) && offset.to_ascii_lowercase().starts_with("fe") {
                return None;
            }
            follows_group =
                is_hex(offset) && word.len() == 2 && after.trim_start().get(2..3) == Some(" ");
            rest = Some(after.trim_start()).filter(|rest| !rest.is_empty())?;
        }
        None
    }
}

/// The cells at the start of `text`, and whether a column of text confirms them. If it shows their
/// order too, they are given in that.
fn cells(text: &str) -> Option<(String, bool)> {
    let is_decimal = text
        .split_whitespace()
        .all(|cell| cell.parse::<u8>().is_ok_and(|byte| byte.to_string() == cell));
    if let Some(bytes) = characters(text).filter(|_| !is_decimal) {
        return Some((marked(&bytes), false));
    }
    let (mut cells, mut bytes, mut swapped, mut rest) =
        (String::new(), Vec::new(), Vec::new(), text);
    loop {
        // Some tools put a dash or a bar in the middle of a row.
        let next = rest.trim_start().trim_start_matches(['-', '│', '┊']).trim_start();
        let (group, after) = next.split_at(next.find([' ', '\t', '-']).unwrap_or(next.len()));
        // A remark may follow a column of text that is between bars.
        let barred =
            next.get(..bytes.len() + 2).filter(|text| text.starts_with('|') && text.ends_with('|'));
        rest = barred.filter(|_| !bytes.is_empty()).unwrap_or(rest);
        // The text may look like more groups, but it has the letters and digits of the bytes.
        let may_be_text =
            rest.starts_with("  ") || rest.starts_with('\t') || bytes.len() == 16 || !is_hex(group);
        let is_shown = |c: char| c == '.' || c.is_alphanumeric() || !c.is_ascii();
        let length = rest.trim().chars().count();
        if !bytes.is_empty()
            && may_be_text
            && (bytes.len() / 2 + 1..2 * bytes.len() + 4).contains(&length)
            && rest.contains(is_shown)
        {
            let plain = |c: &u8| c.is_ascii_alphanumeric();
            let shows =
                |bytes: &[u8]| rest.bytes().filter(plain).eq(bytes.iter().copied().filter(plain));
            match (shows(&bytes), shows(&swapped)) {
                (true, true) => return Some((cells, true)),
                (true, _) => return Some((marked(&bytes), true)),
                (_, true) => return Some((marked(&swapped), true)),
                _ => {}
            }
        }
        if !is_hex(group) {
            return (!cells.is_empty() && length <= bytes.len() + 3).then_some((cells, false));
        }
        // A decimal cell may have a sign.
        let is_signed = rest[..rest.len() - next.len()].ends_with(" -");
        cells.extend([if is_signed { " -" } else { " " }, group]);
        bytes.extend(pairs(group));
        swapped.extend(pairs(group).rev());
        rest = after;
    }
}

/// Cells that every notation reads as `bytes`.
pub(super) fn marked(bytes: &[u8]) -> String {
    bytes.iter().map(|byte| format!(" 0x{byte:02x}")).collect()
}

/// The bytes of cells of four columns, each with a character, an escape or three octal digits.
fn characters(cells: &str) -> Option<Vec<u8>> {
    let cell = |cell: &[u8]| match *cell {
        [b' ', b' ', b' ', c] => Some(c),
        [b' ', b' ', b'\\', _] => {
            Some(Escape::Backslash(8).split(str::from_utf8(&cell[2..]).ok()?)?.0)
        }
        [b' ', _, _, _] => u8::from_str_radix(str::from_utf8(&cell[1..]).ok()?, 8).ok(),
        _ => None,
    };
    let cells = cells.as_bytes().chunks(4).filter(|c| c.len() == 4 || !c.trim_ascii().is_empty());
    cells.map(cell).collect::<Option<Vec<u8>>>().filter(|bytes| !bytes.is_empty())
}

/// The bytes of a row of a C array, as Wireshark copies a packet.
pub(super) fn array_row(line: &str) -> Option<Vec<u8>> {
    let items = line.split("/*").next()?.trim_end_matches([' ', ',', '}', ';']).split(',');
    let byte = |item: &str| {
        pairs(item.trim().strip_prefix("0x").filter(|d| d.len() == 2 && is_hex(d))?).next()
    };
    items.map(byte).collect()
}
