//! What one notation makes of some lines: its tokens, and how well they add up.

use std::{cmp::Reverse, mem};

use barco_codec::frame::{START, STOP};

use super::{
    cell::Margin,
    escape::Escape,
    list::{Base, Pick},
};
use crate::{
    token::{Byte, Token},
    wire::{LONGEST_WIRE, frames},
};

/// One way to read a line.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Notation {
    List(Base, Pick),
    String(Escape),
}

/// How well a reading does. The fields are in order of weight.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(super) struct Score {
    /// Bytes in sound frames and `op` lines.
    pub sound: usize,
    pub has_wrong_frame: bool,
    has_start: bool,
    unread: Reverse<usize>,
    is_certain: bool,
    /// Bytes in frames that are not sound, or if there is no frame at all, all bytes.
    pub length: usize,
}

pub(super) struct Reading {
    pub notation: Notation,
    /// Each with the number of its line.
    pub tokens: Vec<(u64, Token)>,
    pub sound: usize,
    wrong: usize,
    /// The frame or `op` line that is under way, where it begins in `tokens`, and what came before it in its line.
    pub open: Vec<u8>,
    open_at: usize,
    pub margin: Margin,
    /// It is kept only if it adds up. Any sentence may have a `254`, and any hash an `fe`.
    pub needs_proof: bool,
    /// Something that may have stood for a byte has been passed over since the last one.
    pub has_doubt: bool,
}

impl Reading {
    pub fn new(notation: Notation) -> Self {
        let (tokens, sound, wrong, open, open_at, margin, needs_proof, has_doubt) =
            Default::default();
        Self { notation, tokens, sound, wrong, open, open_at, margin, needs_proof, has_doubt }
    }

    pub fn is_open(&self) -> bool {
        !self.open.is_empty()
    }

    pub fn bytes(&self) -> impl Iterator<Item = Byte> {
        self.tokens.iter().filter_map(|each| each.1.byte())
    }

    pub fn score(&self) -> Score {
        let framed = self.bytes().skip_while(|byte| byte.value() != START).count();
        let unread = self.tokens.iter().filter(|each| matches!(each.1, Token::Unread(_)));
        Score {
            sound: self.sound,
            has_wrong_frame: self.wrong > 0,
            has_start: framed > 0,
            unread: Reverse(unread.count()),
            is_certain: !self.tokens.is_empty()
                && self.bytes().all(|byte| matches!(byte, Byte::Certain(_))),
            length: match (self.wrong, framed) {
                (0, 0) => self.bytes().count(),
                (0, length) | (length, _) => length,
            },
        }
    }

    /// Whether it has taken anything from line `number`.
    pub fn has_read(&self, number: u64) -> bool {
        self.tokens.last().is_some_and(|last| last.0 == number)
    }

    /// Gives up its tokens: `all`, or those before the open frame.
    pub fn take(&mut self, all: bool) -> Vec<(u64, Token)> {
        let count = if all || !self.is_open() { self.tokens.len() } else { self.open_at };
        (self.sound, self.wrong, self.open_at) = (0, 0, 0);
        self.tokens.drain(..count).collect()
    }

    /// Returns whether the numbers are still believed to be bytes.
    pub fn push(&mut self, number: u64, byte: Byte, is_rare: bool) -> bool {
        let (value, length, in_frame) =
            (byte.value(), self.open.len(), self.open.first() == Some(&START));
        let is_end =
            if in_frame { value == STOP } else { length > 3 && matches!(value, b'\r' | b'\n') };
        let is_op = matches!(value, b' '..=b'~')
            && b"op ".get(length).is_none_or(|c| value.eq_ignore_ascii_case(c));
        let goes_on = value != START && length < LONGEST_WIRE && (in_frame || is_end || is_op);
        if !goes_on {
            self.abandon();
        }
        if !self.is_open() {
            self.open_at = self.tokens.len();
        }
        self.tokens.push((number, Token::Byte(byte.doubted_if(mem::take(&mut self.has_doubt)))));
        self.open.extend((goes_on || value == START).then_some(value));
        if !(goes_on && is_end) {
            return true;
        }
        let tokens = &self.tokens[self.open_at..];
        let is_whole = !tokens.iter().any(|each| matches!(each.1, Token::Unread(_)));
        let has_doubt = tokens.iter().any(|each| matches!(each.1, Token::Byte(Byte::Doubtful(_))));
        let weight = match self.notation {
            // `\xfe \x01` is a string too, whose address is a space. That counts for little.
            Notation::String(_) if b" ,;#\t\"'|)]:-".contains(&self.open[1]) && has_doubt => 1,
            // Stray numbers make a frame longer, but not likelier.
            Notation::List(..) if has_doubt => 4,
            Notation::List(_, Pick::All) | Notation::List(Base::Fixed(..), _) => 4,
            // A checksum is blind to order, and bytes are more often as they are written.
            Notation::List(Base::Swapped, _) => length,
            _ => length + 1,
        };
        if !in_frame || (is_whole && !frames(&self.open).is_empty()) {
            self.sound += weight;
        } else if !self.needs_proof {
            self.wrong += weight;
        } else if matches!(self.notation, Notation::List(Base::Hex, Pick::Column(_)))
            && tokens[0].0 + 3 < number
        {
            // A column from `fe` down to `ff` is no chance, though it may have the wrong cells.
            self.wrong += weight;
            self.tokens.pop();
            self.tokens.push((number, Token::Byte(Byte::Doubtful(STOP))));
        } else {
            self.abandon();
            return false;
        }
        (self.open, self.needs_proof) = (Vec::new(), is_rare);
        true
    }

    /// Leaves the open frame without an end.
    pub fn abandon(&mut self) {
        if mem::take(&mut self.open).is_empty() {
            return;
        }
        let has_doubt = mem::take(&mut self.has_doubt);
        if self.needs_proof {
            self.tokens.truncate(self.open_at);
            self.tokens.pop_if(|last| matches!(last.1, Token::Mark(_)));
        } else if let Some((_, Token::Byte(last))) =
            self.tokens.iter_mut().rfind(|each| matches!(each.1, Token::Byte(_)))
        {
            *last = last.doubted_if(has_doubt);
        }
    }
}
