//! Divides one stream of bytes into frames, `op` lines, mistakes and noise.
//!
//! A sound frame goes on at once. Anything else is held for a while, because an `fe` or `ff` that seems to end it may
//! be data that was not escaped.

use std::mem;

use barco_ascii::{Line, is_complaint};
use barco_catalog::Dialect;
use barco_codec::{
    Frame,
    frame::{START, STOP},
};

use super::{
    conversation::Conversation,
    diagnosis::{Diagnosis, Excerpt},
    divide::{TOO_LONG, first_mistake},
    lookup::LONGEST_NAMED,
};
use crate::{
    event::Finding,
    token::{Byte, Token},
    wire::{LONGEST_OP_LINE, LONGEST_WIRE, frames, is_blank, op_start},
};

/// How many `fe` and `ff` may be held.
const MOST_DELIMITERS: usize = 16;

#[derive(Default)]
pub(crate) struct Framer {
    held: Vec<u8>,
    /// For each of `held`, whether it was read for certain.
    certain: Vec<bool>,
    delimiters: usize,
    /// Where in `held` the frame that is under way began.
    open: Option<usize>,
    /// Where in `held` the last delimiter or line ending was passed.
    tail: usize,
    /// `held` began on an earlier line of text.
    is_wrapped: bool,
    /// `held` ends where a line of text did, and is not a count after a frame.
    ends_line: bool,
    has_frame_in_line: bool,
    /// In the rest of a frame that has been reported.
    is_skipping: bool,
    /// `held` begins after a gap, perhaps in the middle of a frame.
    is_after_gap: bool,
}

impl Framer {
    pub fn push(&mut self, token: Token, out: &mut Conversation) {
        match token {
            Token::Text => {}
            Token::Byte(byte) => self.byte(byte, out),
            Token::Op(text) => {
                self.release(out);
                out.line(text.as_bytes());
            }
            Token::Mark(direction) => {
                if out.turns(direction) {
                    self.release(out);
                }
                out.mark(direction);
            }
            Token::Unread(_) if self.is_skipping => {}
            Token::Unread(error) => {
                self.settle(self.open.unwrap_or(self.held.len()), false, out);
                self.is_skipping = self.open.is_some();
                self.forget(self.held.len());
                out.mistake(Excerpt::NOTHING, Diagnosis::new(error));
            }
            Token::Rivals(line, rivals) => {
                self.release(out);
                let error = format!("line {line}: the numbers can be read in more than one way");
                out.mistake(Excerpt::NOTHING, Diagnosis { error, guesses: rivals.into() });
            }
            Token::EndOfLine => self.end_of_line(out),
        }
    }

    pub fn held(&self) -> &[u8] {
        &self.held
    }

    /// Reports all that is held, because nothing more belongs to it.
    pub fn release(&mut self, out: &mut Conversation) {
        if let Some(start) = self.op_start()
            && self.open.is_none()
            && Line::parse(&self.held[start..]).is_some()
        {
            self.settle(start, false, out);
            let (error, line) =
                ("the line's closing CR (0d) is missing".into(), [&self.held, &b"\r"[..]].concat());
            out.mistake(self.excerpt(self.held.len()), Diagnosis { error, guesses: vec![line] });
            self.forget(self.held.len());
        }
        self.settle(self.held.len(), self.ends_line, out);
    }

    /// Bytes are missing here, so what is unfinished before and after is no mistake of the sender's.
    pub fn gap(&mut self, out: &mut Conversation) {
        if let Some(start) = self.open.or(self.op_start()) {
            // The `fe` may be data of a frame that began earlier.
            self.certain.fill(false);
            self.settle(start, false, out);
            out.findings.push(Finding::Noise(self.held.clone()));
        } else {
            self.settle(self.held.len(), false, out);
        }
        *self = Self { is_after_gap: true, ..Self::default() };
    }

    fn byte(&mut self, byte: Byte, out: &mut Conversation) {
        let value = byte.value();
        if self.is_skipping && value != START {
            self.is_skipping = value != STOP;
            return;
        }
        self.held.push(value);
        self.certain.push(byte == Byte::Certain(value));
        (self.is_skipping, self.ends_line) = (false, false);
        match value {
            START => {
                self.open = Some(self.held.len() - 1);
                self.delimit(out);
            }
            STOP => self.stop(out),
            b'\r' | b'\n' if self.open.is_none() || out.dialect() == Some(Dialect::Op) => {
                self.end_op_line(out)
            }
            _ => {}
        }
        match self.open {
            Some(0) if self.held.len() > LONGEST_WIRE => {
                out.mistake(self.excerpt(self.held.len()), Diagnosis::new(TOO_LONG));
                self.forget(self.held.len());
                self.is_skipping = true;
            }
            Some(start @ 1..) if self.held.len() > LONGEST_NAMED => self.settle(start, false, out),
            None if self.held.len() > LONGEST_NAMED + LONGEST_OP_LINE => {
                self.settle(LONGEST_NAMED, false, out)
            }
            _ => {}
        }
    }

    fn stop(&mut self, out: &mut Conversation) {
        let sound =
            self.open.take().and_then(|start| Some((start, frames(&self.held[start..]).pop()?)));
        let Some((start, (address, body))) = sound else { return self.delimit(out) };
        self.settle(start, false, out);
        out.frame(self.excerpt(self.held.len()), Frame::new(address, &body));
        self.forget(self.held.len());
        self.has_frame_in_line = true;
    }

    fn delimit(&mut self, out: &mut Conversation) {
        self.tail = self.held.len();
        self.delimiters += 1;
        if self.delimiters > MOST_DELIMITERS {
            self.explain_first(self.held.len(), false, out);
        }
    }

    /// Where an `op` line begins in the tail.
    fn op_start(&self) -> Option<usize> {
        Some(self.tail + op_start(&self.held[self.tail..])?)
    }

    fn end_op_line(&mut self, out: &mut Conversation) {
        let complaint = is_complaint(&self.held[self.tail..]).then_some(self.tail);
        if let Some(start) = self.op_start().or(complaint) {
            self.settle(start, false, out);
            out.line(self.held.trim_ascii_end());
            self.forget(self.held.len());
        }
        self.tail = self.held.len();
    }

    fn end_of_line(&mut self, out: &mut Conversation) {
        let tail = &self.held[self.tail..];
        let may_be_op = tail.len() <= LONGEST_OP_LINE
            && (matches!(tail, [.., b'o' | b'O'] | [.., b'o', b'p'] | [.., b'O', b'P'])
                || self.op_start().is_some());
        self.ends_line = !mem::take(&mut self.has_frame_in_line) || self.held.ends_with(&[STOP]);
        // In a frame that has been wrapped once, an `ff` at the end of a line says nothing.
        if self.open.is_some() || (self.is_wrapped && self.delimiters > 0) || may_be_op {
            self.is_wrapped = true;
        } else {
            self.release(out);
            out.direction = None;
        }
    }

    /// Reports the first `count` bytes, in which there is no sound frame. `ends_line` if a line of text ends with them.
    fn settle(&mut self, mut count: usize, ends_line: bool, out: &mut Conversation) {
        while count > 0 {
            count -= self.explain_first(count, ends_line, out);
        }
    }

    /// Reports and forgets the first mistake or run of noise within `count` bytes, and returns its length.
    fn explain_first(&mut self, count: usize, ends_line: bool, out: &mut Conversation) -> usize {
        let (length, diagnosis) =
            first_mistake(&self.held[..count], ends_line, &out.lookups.frames);
        let bytes = &self.held[..length];
        let is_remnant = self.is_after_gap && bytes[0] != START && bytes.ends_with(&[STOP]);
        match diagnosis.filter(|_| !is_remnant) {
            Some(diagnosis) => out.mistake(self.excerpt(length), diagnosis),
            // `hexdump -c` pads its last row with spaces.
            None if is_blank(bytes.trim_ascii()) => {}
            None => out.findings.push(Finding::Noise(bytes.into())),
        }
        self.forget(length);
        length
    }

    fn excerpt(&self, length: usize) -> Excerpt<'_> {
        let bytes = &self.held[..length];
        if self.certain[..length].contains(&false) {
            Excerpt::Doubtful(bytes)
        } else {
            Excerpt::Certain(bytes)
        }
    }

    fn forget(&mut self, count: usize) {
        self.delimiters -= self
            .held
            .drain(..count)
            .filter(|byte| matches!(*byte, START | STOP))
            .count()
            .min(self.delimiters);
        self.certain.drain(..count);
        if self.held.is_empty() {
            (self.delimiters, self.is_wrapped) = (0, false);
        }
        // A capture may have many streams, and each may have had one long frame.
        self.held.shrink_to(2 * self.held.len() + 256);
        self.certain.shrink_to(2 * self.held.len() + 256);
        self.open = self.open.and_then(|start| start.checked_sub(count));
        self.tail = self.tail.saturating_sub(count);
        self.is_after_gap = false;
    }
}
