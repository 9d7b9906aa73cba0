//! Which cells of a line a reading takes for bytes, and what casts doubt on them.

use barco_codec::frame::{START, STOP};

use super::{
    cell::{Cell, Margin, payload, stop_follows},
    list::{Base, Pick},
    reading::{Notation, Reading},
    vocabulary::{direction, placeholder},
};
use crate::{
    token::{Byte, Direction, Token},
    wire::op_start,
};

#[derive(Clone, Copy)]
pub(super) enum Form {
    /// A line, or a part of one that is too long to hold.
    Line { is_rest: bool, is_last: bool },
    /// The cells of a dump's row, and whether its offset shows that none was left out before it.
    Row { follows: bool },
}

impl Reading {
    /// Reads the `cells` of line `number`, which `has_borders` if it is a row of a table.
    pub fn read(&mut self, cells: &[Cell<'_>], number: u64, form: Form, has_borders: bool) {
        let is_rare = match self.notation {
            Notation::List(Base::Fixed(..), _) => matches!(form, Form::Line { .. }),
            Notation::List(_, Pick::Column(_)) => !has_borders,
            notation => matches!(notation, Notation::List(_, Pick::All)),
        };
        let mut at = match form {
            Form::Line { is_rest: false, .. } if self.is_open() => self.skip_margin(cells),
            _ => 0,
        };
        self.has_doubt |= matches!(form, Form::Row { follows: false });
        let mut stray = None;
        for part in cells[at..].chunk_by(|a, b| a.value().is_some() == b.value().is_some()) {
            // What is looked at around a part is bounded, as a long line may have thousands.
            let before = &cells[at.saturating_sub(64)..at];
            at += part.len();
            let after = &cells[at..cells.len().min(at + 256)];
            if part[0].value().is_none() {
                let Margin { words, label } = Margin::of(part);
                let word = part.iter().find_map(Cell::word);
                stray = word.filter(|_| label.is_none() && self.open.first() == Some(&START));
                self.has_doubt |=
                    words > 0 || label != self.margin.label || part.contains(&Cell::Doubt);
                continue;
            }
            let mut bytes = payload(part);
            match stray.take() {
                Some(word) if stop_follows(part.iter().chain(after)) => {
                    self.tokens.push((number, Token::Unread(unread(number, word))))
                }
                None if self.is_open() && part[0].value() != Some(START) => {}
                _ => bytes = self.begin(bytes, before, after, is_rare),
            }
            if !bytes.is_empty() && !self.has_read(number) {
                self.tokens.extend(direction_of(before).map(|way| (number, Token::Mark(way))));
            }
            let _ = bytes.into_iter().all(|byte| self.push(number, byte, is_rare));
        }
        if matches!(form, Form::Line { is_last: true, .. }) && self.has_read(number) {
            self.tokens.push((number, Token::EndOfLine));
        }
    }

    /// Where the open frame goes on in the next line.
    fn skip_margin(&mut self, cells: &[Cell<'_>]) -> usize {
        let count =
            cells.iter().take_while(|cell| !matches!(cell.value(), Some(START | STOP))).count();
        let (head, has_delimiter) = (&cells[..count], count < cells.len());
        let at = match self.notation {
            Notation::List(_, Pick::Likely) => {
                // Signs after the last byte are no margin, but a word there makes it a sentence.
                let is_sign = |cell: &&Cell<'_>| {
                    !has_delimiter && matches!(cell, Cell::Label(_) | Cell::Doubt)
                };
                let rest = head.iter().rev().skip_while(is_sign);
                rest.skip_while(|cell| cell.value().is_some()).count()
            }
            _ => head.iter().take_while(|cell| cell.value().is_none()).count(),
        };
        let margin = Margin::of(&cells[..at]);
        self.has_doubt |= cells.get(at).and_then(Cell::value).is_none()
            || margin != self.margin
            || cells[..at].contains(&Cell::Doubt);
        // `delay(10)`, between two calls of `write`.
        let is_call =
            |margin: &Margin| margin.label.as_ref().is_some_and(|label| !label.is_empty());
        let is_other_call =
            is_call(&margin) && is_call(&self.margin) && margin.label != self.margin.label;
        if is_other_call && !has_delimiter { cells.len() } else { at }
    }

    /// What to take of `bytes` that are no part of an earlier frame.
    fn begin(
        &mut self,
        mut bytes: Vec<Byte>,
        before: &[Cell<'_>],
        after: &[Cell<'_>],
        is_rare: bool,
    ) -> Vec<Byte> {
        let values = Vec::from_iter(bytes.iter().map(|byte| byte.value()));
        let mut margin = Margin::of(before);
        let (is_alone, is_labelled) =
            (margin.words + Margin::of(after).words == 0, matches!(before, [.., Cell::Label(_)]));
        let Some(start) = values.iter().position(|&byte| byte == START).or(op_start(&values))
        else {
            // It may be a frame that lacks its start, or was changed on its way. What could be hex too is that.
            let is_hex = self.notation == Notation::List(Base::Hex, Pick::Likely);
            let is_decimal = self.notation == Notation::List(Base::Decimal, Pick::Likely);
            let has_stop = values.ends_with(&[STOP]);
            let is_wanted = (is_alone && (values.len() > 1 || !is_labelled))
                || (values.len() > 3 && (is_hex || has_stop));
            let may_be_hex = is_decimal && values.iter().all(|&byte| byte < 100);
            if !is_wanted || may_be_hex || is_rare || self.is_open() {
                return Vec::new();
            }
            let is_plain = before.chunks(1).all(|cell| direction_of(cell).is_some());
            self.has_doubt = !is_plain || !(has_stop || after.is_empty());
            (self.needs_proof, self.margin) = (false, margin);
            return bytes;
        };
        self.abandon();
        let follows_frame = values[..start].contains(&STOP);
        let is_long = values.len() > start + 2
            || (stop_follows(after)
                && (margin.words == 0
                    || values.len() > start + 1
                    || matches!(after, [Cell::Doubt, Cell::Byte(_), ..])));
        let is_meant = bytes[start] == Byte::Certain(values[start])
            && (is_labelled || follows_frame || is_long);
        (self.needs_proof, self.has_doubt) = (is_rare || !(is_alone || is_meant), false);
        // Numbers before the start may be an index, which the next line has too.
        margin.words += usize::from(start > 0 && !follows_frame);
        self.margin = margin;
        bytes.split_off(if (is_alone || follows_frame) && !self.needs_proof { 0 } else { start })
    }
}

fn direction_of(cells: &[Cell<'_>]) -> Option<Direction> {
    direction(&(Vec::from_iter(cells.iter().filter_map(Cell::label)).join(" ") + " "))
}

fn unread(line: u64, word: &str) -> String {
    let shown: String = word.chars().take(24).collect();
    let more = if shown.len() < word.len() { "..." } else { "" };
    match placeholder(word) {
        Some(_) => format!("no frame: line {line} has `{shown}{more}` in place of bytes"),
        None => format!("line {line}: `{shown}{more}` is not a byte"),
    }
}
