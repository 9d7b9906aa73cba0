//! Whether a file can be read in 256 MiB, worked out before its tree is built.
//!
//! The sizes are those of the `toml` crate on a 64-bit machine. It holds every token, every event and the tree at once.
//! `tests/memory.rs` measures the result.

use std::path::Path;

use toml_parser::{
    Source,
    parser::{Event, EventKind, RecursionGuard, parse_document},
};

use super::FileError;

/// Tables and lists are values too.
const MOST_VALUES: usize = 500_000;
/// The rest of the 256 MiB is for the program, and for what the allocator wastes.
const BUDGET: usize = 192 << 20;
pub(super) const MOST_TOKENS: usize = BUDGET / (TOKEN + EVENT);

const TOKEN: usize = 24;
const EVENT: usize = 24;
/// A key and its value, with their share of the table's index.
const ENTRY: usize = 168;
/// A value in a list.
const ITEM: usize = 96;
/// What a table or a list of one value takes, beyond that value and its spare room.
const CONTAINER: usize = 208;
/// Tables and lists grow by doubling. Past this length, their spare room is whole pages that are never touched.
const LONG: usize = 1024;
/// The text itself, its strings with their escapes undone, and the copy in a syntax error.
const TEXT_COPIES: usize = 3;
/// The `toml` crate reads no deeper.
const DEEPEST: u32 = 80;

pub(super) fn exceeded(path: &Path) -> FileError {
    let message = "the file has too many values: the limit is 500,000, \
                   or as many as can be read in 256 MiB";
    FileError::new(path, None, message).with_fix("is it the right file?")
}

/// Whether `toml` is within the limits, if `held` bytes are in use beside it.
pub(super) fn fits(toml: &str, held: usize) -> bool {
    let tokens: Vec<_> = Source::new(toml).lex().collect();
    let bytes = held + toml.len() * TEXT_COPIES + tokens.len() * TOKEN;
    let mut tally = Tally { bytes, ..Tally::default() };
    let mut count = |event: Event| {
        if tally.fits() {
            tally.add(event.kind(), &toml[event.span().start()..event.span().end()]);
        }
    };
    // Mistakes are left to the real parse, which builds as much of a tree as it can in spite of them.
    parse_document(&tokens, &mut RecursionGuard::new(&mut count, DEEPEST), &mut ());
    tally.fits()
}

#[derive(Default)]
struct Tally<'t> {
    values: usize,
    bytes: usize,
    /// The table under the latest `[header]`.
    section: Container<'t>,
    /// The lists and inline tables that are open.
    nested: Vec<Container<'t>>,
    /// The parts of the latest header.
    header: Vec<&'t str>,
    key: KeyState,
}

#[derive(Default)]
struct Container<'t> {
    is_list: bool,
    length: usize,
    /// The parts of its latest key. A key that begins in the same way makes no new tables for those.
    key: Vec<&'t str>,
}

#[derive(Default)]
struct KeyState {
    in_header: bool,
    dots: usize,
    part_is_new: bool,
}

impl<'t> Tally<'t> {
    fn fits(&self) -> bool {
        self.values <= MOST_VALUES && self.bytes <= BUDGET
    }

    fn add(&mut self, kind: EventKind, text: &'t str) {
        use EventKind::*;
        self.bytes += EVENT;
        match kind {
            SimpleKey => self.add_key_part(text),
            KeySep => {
                self.key.dots += 1;
                self.bytes += if self.key.part_is_new { CONTAINER } else { 0 };
            }
            StdTableOpen | ArrayTableOpen => {
                if kind == ArrayTableOpen {
                    self.header.clear();
                    self.bytes += CONTAINER + 2 * ITEM;
                }
                self.bytes += CONTAINER;
                (self.section, self.nested) = Default::default();
            }
            Scalar => self.add_item(),
            ArrayOpen | InlineTableOpen => {
                self.add_item();
                self.bytes += CONTAINER;
                self.nested.push(Container { is_list: kind == ArrayOpen, ..Container::default() });
            }
            ArrayClose | InlineTableClose => drop(self.nested.pop()),
            _ => {}
        }
        if !matches!(kind, SimpleKey | KeySep | Whitespace) {
            let in_header = matches!(kind, StdTableOpen | ArrayTableOpen);
            self.key = KeyState { in_header, ..KeyState::default() };
        }
    }

    fn add_key_part(&mut self, part: &'t str) {
        let KeyState { in_header, dots, .. } = self.key;
        let table = self.nested.last_mut().unwrap_or(&mut self.section);
        let latest = if in_header { &mut self.header } else { &mut table.key };
        self.key.part_is_new = latest.get(dots) != Some(&part);
        if self.key.part_is_new {
            latest.truncate(dots);
            latest.push(part);
            self.values += 1;
            // The length of a table that is reached through dots or a header is not known.
            self.bytes += if in_header || dots > 0 { 2 * ENTRY } else { table.grow(ENTRY) };
        }
    }

    /// A value in a table was counted with its key.
    fn add_item(&mut self) {
        if let Some(list) = self.nested.last_mut().filter(|container| container.is_list) {
            self.values += 1;
            self.bytes += list.grow(ITEM);
        }
    }
}

impl Container<'_> {
    /// The bytes that one more value of this size may take.
    fn grow(&mut self, size: usize) -> usize {
        self.length += 1;
        if self.length > LONG { size } else { 2 * size }
    }
}
