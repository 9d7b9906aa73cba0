//! The notations that are read. To add one, put a sample in `tests/paste/samples.txt`, and then:
//!
//! | What is new | Add |
//! |---|---|
//! | A mark on the numbers of a list, as in `&HFE` | A row of [`MARKS`] |
//! | An escape among plain characters, as in `{FE}ef` | A `String` row of [`NOTATIONS`] |
//! | A base, a separator or a dump's cells | A `List` or `Dump` row, and if none fits, a case of [`Bare`] or [`Layout`] |
//! | A word around the bytes, as `TX` and `len` are | The word, to its list in `surroundings` |
//!
//! A row need not say when it applies: all read every line, and the checksum chooses.

use super::{dump::Layout, list::Bare, string::Escape};

/// One way to read a line.
#[derive(Clone, Copy)]
pub(super) enum Notation {
    /// Numbers with separators, and the dump that has the same numbers.
    List(Bare, Option<Layout>),
    /// Escapes among characters that stand for themselves.
    String(Escape),
    /// A byte a line, after its index.
    Indexed(Bare),
    Dump(Layout),
}

/// Where two do equally well, the earlier is taken.
pub(super) const NOTATIONS: &[Notation] = &[
    Notation::List(Bare::Pairs, Some(Layout::Hex)),
    Notation::List(Bare::Decimal, Some(Layout::Decimal)), // 254, 1 and -2, 1 and #254#1
    Notation::List(Bare::Hex, None),                      // fe 1
    Notation::List(Bare::Joined('-'), None),              // FE-01
    Notation::List(Bare::Joined(':'), None),              // fe:01
    Notation::List(Bare::Ignored, None),                  // 1. Start \xfe
    Notation::List(Bare::LittleEndian, Some(Layout::LittleEndian)), // 01fe
    Notation::List(Bare::Radix(8, 3), None),              // 376 001 and 0376, 01
    Notation::List(Bare::Radix(2, 8), None),              // 11111110
    Notation::List(Bare::Loose, None),                    // FE.01 65-66
    Notation::Indexed(Bare::Decimal),                     // [0] => 254
    Notation::String(Escape::Backslash(8)),               // \xfe\x01ef and \376\1ef
    Notation::String(Escape::Backslash(10)),              // \254\1ef
    Notation::String(Escape::Backslash(16)),              // \FE\01ef
    Notation::String(Escape::Echo),                       // \0376\01ef
    Notation::String(Escape::Hex("%", "")),
    Notation::String(Escape::Hex("$", "")),
    Notation::String(Escape::Hex("!", "")),
    Notation::String(Escape::Hex("{", "}")),
    Notation::String(Escape::Hex("[", "]")),
    Notation::String(Escape::Hex("<", ">")),
    Notation::String(Escape::Hex("<0x", ">")),
    Notation::Dump(Layout::Characters), // od -c and od -b
    Notation::Dump(Layout::Words { radix: 8, digits: 6, bytes: 2 }), // od
    Notation::Dump(Layout::Words { radix: 10, digits: 5, bytes: 2 }), // hexdump -d
    Notation::Dump(Layout::Words { radix: 2, digits: 8, bytes: 1 }), // xxd -b
];

impl Notation {
    /// Whether so much else looks like it that only a right checksum shows that it was meant.
    pub fn needs_proof(self) -> bool {
        matches!(self, Self::List(Bare::Radix(..) | Bare::Loose, _) | Self::Indexed(_))
    }

    /// Whether a time, a date or a MAC address is written so too.
    pub fn is_joined(self) -> bool {
        matches!(self, Self::List(Bare::Joined(_), _))
    }

    pub fn layout(self) -> Option<Layout> {
        match self {
            Self::List(_, layout) => layout,
            Self::Dump(layout) => Some(layout),
            Self::String(_) | Self::Indexed(_) => None,
        }
    }
}

pub(super) fn escapes() -> impl Iterator<Item = Escape> {
    NOTATIONS.iter().filter_map(|notation| match notation {
        Notation::String(escape) => Some(*escape),
        _ => None,
    })
}

/// The text before a number, its base, and the text after it, in either case.
pub(super) struct Mark(pub &'static str, pub u32, pub &'static str);

/// What tells the base of a number in a list.
pub(super) const MARKS: &[Mark] = &[
    Mark("0x", 16, ""),
    Mark("\\x", 16, ""),
    Mark("\\u00", 16, ""),
    Mark("$", 16, ""),
    Mark("%", 16, ""),
    Mark("!", 16, ""),
    Mark("&h", 16, ""),
    Mark("16#", 16, ""),
    Mark("hex_", 16, ""),
    Mark("x", 16, ""),
    Mark("", 16, "h"),
    Mark("] = ", 10, ";"),
    Mark("chr(", 10, ")"),
    Mark("chr$(", 10, ")"),
    Mark("chrb(", 10, ")"),
    Mark("chrw(", 10, ")"),
];
