//! A line as one notation reads it: bytes, and what stands between them.

use barco_codec::frame::{START, STOP};

use super::packet;
use crate::token::Byte;

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Cell<'a> {
    Byte(Byte),
    Label(&'a str),
    /// Text that is no byte, and may stand for one.
    Word(&'a str),
    /// A sign or a number that has been passed over.
    Doubt,
}

impl<'a> Cell<'a> {
    pub fn label(&self) -> Option<&'a str> {
        if let Self::Label(text) = self { Some(text) } else { None }
    }

    pub fn word(&self) -> Option<&'a str> {
        if let Self::Word(text) = self { Some(text) } else { None }
    }

    pub fn value(&self) -> Option<u8> {
        if let Self::Byte(byte) = self { Some(byte.value()) } else { None }
    }
}

/// What comes before some bytes. The lines of one log or table have the same.
#[derive(Default, PartialEq, Eq)]
pub(super) struct Margin {
    pub words: usize,
    /// The last label, which is empty unless it calls a function.
    pub label: Option<String>,
}

impl Margin {
    pub fn of(cells: &[Cell<'_>]) -> Self {
        let words =
            cells.iter().filter(|cell| matches!(cell, Cell::Word(_) | Cell::Byte(_))).count();
        let label = cells.iter().rev().find_map(Cell::label);
        Self {
            words,
            label: label.map(|label| if label.ends_with('(') { label } else { "" }.into()),
        }
    }
}

/// Whether a stop comes before the next start.
pub(super) fn stop_follows<'c>(cells: impl IntoIterator<Item = &'c Cell<'c>>) -> bool {
    cells.into_iter().filter_map(Cell::value).find(|byte| [START, STOP].contains(byte))
        == Some(STOP)
}

/// The bytes of `cells`, without the headers and the padding if they are a whole packet.
pub(super) fn payload(cells: &[Cell<'_>]) -> Vec<Byte> {
    let bytes = cells
        .iter()
        .filter_map(|cell| if let Cell::Byte(byte) = cell { Some(*byte) } else { None });
    let Some(range) =
        packet::payload(&Vec::from_iter(cells.iter().take(128).filter_map(Cell::value)))
    else {
        return bytes.collect();
    };
    let bytes = Vec::from_iter(bytes.take(range.end).skip(range.start));
    // The packets before and after it may not have been pasted.
    let is_part =
        !matches!(bytes[..], [first, .., last] if (first.value(), last.value()) == (START, STOP));
    bytes.into_iter().map(|byte| Byte::Certain(byte.value()).doubted_if(is_part)).collect()
}
