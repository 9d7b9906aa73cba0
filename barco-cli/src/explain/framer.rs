//! Divides bytes into frames, `op` lines, mistakes and noise.
//!
//! A sound frame goes on at once. Anything else is held for a while, because an `fe` or `ff` that seems to end it may
//! be data that was not escaped.

use barco_ascii::{Line, is_complaint};
use barco_catalog::{Dialect, Model};
use barco_codec::{
    Capped, Decoder,
    frame::{START, STOP},
};

use super::{
    LONGEST_TEXT,
    conversation::Conversation,
    divide::{TOO_LONG, first_mistake, is_blank},
    lookup::LONGEST_NAMED,
    repair::{self, Mistake},
    report::Printer,
};
use crate::paste::{Direction, Token};

/// A frame of 1 MiB with every byte escaped.
const LONGEST_WIRE: usize = (2 << 20) + 2;
/// How many `fe` and `ff` may be held.
const MOST_DELIMITERS: usize = 16;

/// A word in a frame that is not a byte.
struct Flaw {
    word: String,
    error: String,
    /// Where it stands, if it is the only one.
    at: Option<usize>,
}

pub(super) struct Framer {
    conversation: Conversation,
    decoder: Decoder<Capped<Vec<u8>>>,
    speaks_op: bool,
    held: Vec<u8>,
    delimiters: usize,
    /// Where in `held` the frame that is under way began.
    open: Option<usize>,
    /// Where in `held` the last delimiter or line ending was passed.
    tail: usize,
    /// `held` began on an earlier line of text.
    wrapped: bool,
    flaw: Option<Flaw>,
    /// In the rest of a frame that is too long.
    skipping: bool,
    /// The last byte was written in a line.
    in_line: bool,
    /// A sound frame has ended in this line, so a number after it is more likely a count than a command.
    after_frame: bool,
    saw_text: bool,
}

impl Framer {
    pub fn new(model: Option<Model>, json: bool) -> Self {
        Self {
            conversation: Conversation::new(model, json),
            decoder: Decoder::new(),
            speaks_op: model.is_some_and(|model| model.dialect() == Dialect::Op),
            held: Vec::new(),
            delimiters: 0,
            open: None,
            tail: 0,
            wrapped: false,
            flaw: None,
            skipping: false,
            in_line: false,
            after_frame: false,
            saw_text: false,
        }
    }

    pub fn printer(&mut self) -> &mut Printer {
        &mut self.conversation.printer
    }

    #[inline]
    pub fn push(&mut self, token: Token<'_>) {
        match token {
            Token::Text => self.saw_text = true,
            Token::Raw(byte) | Token::Byte(byte) => {
                self.in_line = matches!(token, Token::Byte(_));
                self.byte(byte);
            }
            Token::Op(text) => {
                self.release();
                self.conversation.line(text.as_bytes());
            }
            Token::Mark(direction) => self.turn(direction),
            Token::Typo(word, line) => self.typo(word, line),
            Token::Unread(error, candidates) => {
                self.release();
                self.conversation
                    .mistake(&[], &Mistake { error: error.into(), candidates: candidates.into() });
            }
            Token::EndOfLine => self.end_of_line(),
        }
    }

    pub fn finish(&mut self) {
        self.release();
        self.conversation.finish();
        if self.saw_text && self.printer().summary == Default::default() {
            let error = "no frame: one has fe, an address, a command, a checksum and ff";
            self.conversation.mistake(&[], &Mistake::new(error));
        }
    }

    fn byte(&mut self, byte: u8) {
        if self.skipping && byte != START {
            self.skipping = byte != STOP;
            return;
        }
        if byte == START && self.flaw.is_some() {
            self.release();
        }
        self.held.push(byte);
        match byte {
            START => {
                self.skipping = false;
                self.open = Some(self.held.len() - 1);
                self.delimit();
            }
            STOP if self.flaw.is_some() => self.release(),
            STOP => self.stop(),
            b'\r' | b'\n' if self.flaw.is_none() && (self.open.is_none() || self.speaks_op) => {
                self.end_op_line();
            }
            _ => {}
        }
        match self.open {
            Some(0) if self.held.len() > LONGEST_WIRE => {
                if self.flaw.is_some() {
                    self.release();
                } else {
                    self.conversation.mistake(&self.held, &Mistake::new(TOO_LONG));
                    self.forget(self.held.len());
                }
                self.skipping = true;
            }
            Some(start @ 1..) if self.held.len() > LONGEST_NAMED => self.settle(start, false),
            None if self.held.len() > LONGEST_NAMED + LONGEST_TEXT => {
                self.settle(LONGEST_NAMED, false);
            }
            _ => {}
        }
    }

    fn stop(&mut self) {
        let Some(start) = self.open.take() else { return self.delimit() };
        // The decoder is lent out, so that what came before its frame can be reported first.
        let mut decoder = std::mem::take(&mut self.decoder);
        if matches!(decoder.feed(&mut &self.held[start..]), Some(Ok(_))) {
            self.settle(start, false);
            if let Some(Ok(frame)) = decoder.feed(&mut &self.held[..]) {
                self.conversation.frame(&self.held, frame);
                self.after_frame = self.in_line;
            }
            self.forget(self.held.len());
        } else {
            self.delimit();
        }
        self.decoder = decoder;
    }

    fn delimit(&mut self) {
        self.tail = self.held.len();
        self.delimiters += 1;
        if self.delimiters > MOST_DELIMITERS {
            let count = self.explain_first(self.held.len(), false);
            self.forget(count);
        }
    }

    /// Where an `op` line begins in the tail.
    fn op_start(&self) -> Option<usize> {
        let is_op = |start: &[u8]| start.eq_ignore_ascii_case(b"op ");
        Some(self.tail + self.held[self.tail..].windows(3).position(is_op)?)
    }

    fn end_op_line(&mut self) {
        let complaint = is_complaint(&self.held[self.tail..]).then_some(self.tail);
        if let Some(start) = self.op_start().or(complaint) {
            self.settle(start, false);
            self.conversation.line(self.held.trim_ascii_end());
            self.forget(self.held.len());
        }
        self.tail = self.held.len();
    }

    fn turn(&mut self, direction: Direction) {
        if self.conversation.turns(direction) {
            self.release();
        }
        self.conversation.mark(direction);
    }

    fn typo(&mut self, word: &str, line: u64) {
        const SHOWN: usize = 24;
        if let Some(flaw) = &mut self.flaw {
            flaw.at = None;
        } else if let Some(start) = self.open {
            let shown: String = word.chars().take(SHOWN).collect();
            let more = if shown.len() < word.len() { "..." } else { "" };
            let error = format!("line {line}: `{shown}{more}` is not a byte");
            self.settle(start, false);
            self.flaw = Some(Flaw { word: word.into(), error, at: Some(self.held.len()) });
        }
    }

    fn end_of_line(&mut self) {
        let tail = &self.held[self.tail..];
        let may_be_op = || {
            tail.len() <= LONGEST_TEXT
                && (matches!(tail, [.., b'o' | b'O'] | [.., b'o', b'p'] | [.., b'O', b'P'])
                    || self.op_start().is_some())
        };
        // In a frame that has been wrapped once, an `ff` at the end of a line says nothing.
        let goes_on = self.open.is_some() || (self.wrapped && self.delimiters > 0) || may_be_op();
        if goes_on {
            self.wrapped = true;
        } else {
            self.release();
            self.conversation.direction = None;
        }
        self.after_frame = false;
    }

    /// Reports all that is held, because nothing more belongs to it.
    fn release(&mut self) {
        if let Some(Flaw { word, error, at }) = self.flaw.take() {
            let candidates = at.filter(|_| self.held.len() <= LONGEST_NAMED).map(|at| {
                let (before, after) = self.held.split_at(at);
                repair::around(before, &word, after, &mut self.conversation.frames)
            });
            let mistake = Mistake { error, candidates: candidates.unwrap_or_default() };
            self.conversation.mistake(&[], &mistake);
        } else if let Some(start) = self.op_start()
            && self.open.is_none()
            && Line::parse(&self.held[start..]).is_some()
        {
            self.settle(start, false);
            let candidates = vec![[&self.held, &b"\r"[..]].concat()];
            let mistake =
                Mistake { error: "the line's closing CR (0d) is missing".into(), candidates };
            self.conversation.mistake(&self.held, &mistake);
        } else {
            let is_left_over = self.after_frame && !self.held.ends_with(&[STOP]);
            self.settle(self.held.len(), self.in_line && !is_left_over);
        }
        self.forget(self.held.len());
    }

    /// Reports the first `count` bytes, in which there is no sound frame. `ends_line` if a line of text ends with them.
    fn settle(&mut self, mut count: usize, ends_line: bool) {
        while count > 0 {
            let explained = self.explain_first(count, ends_line);
            self.forget(explained);
            count -= explained;
        }
    }

    /// Reports the first mistake or run of noise within `count` bytes, and returns its length.
    fn explain_first(&mut self, count: usize, ends_line: bool) -> usize {
        let bytes = &self.held[..count];
        let (length, mistake) = first_mistake(bytes, ends_line, &mut self.conversation.frames);
        let bytes = &bytes[..length];
        match mistake {
            Some(mistake) => self.conversation.mistake(bytes, &mistake),
            // `hexdump -c` pads its last row with spaces.
            None if is_blank(bytes.trim_ascii()) => {}
            None => self.conversation.printer.noise(bytes),
        }
        length
    }

    fn forget(&mut self, count: usize) {
        if count == self.held.len() {
            self.held.clear();
            (self.delimiters, self.wrapped) = (0, false);
        } else {
            let gone =
                self.held.drain(..count).filter(|byte| matches!(*byte, START | STOP)).count();
            self.delimiters = self.delimiters.saturating_sub(gone);
        }
        self.open = self.open.and_then(|start| start.checked_sub(count));
        self.tail = self.tail.saturating_sub(count);
    }
}
