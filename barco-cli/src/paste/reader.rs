//! Has every notation read each line, and hands on the reading that makes most sense.
//!
//! A line that ends inside a frame cannot tell which that is, so readings are held until one of them ends a frame.

use barco_codec::frame::{START, STOP};

use super::{
    Sink, Token,
    dump::{Dump, MOST_REPEATED},
    notations::NOTATIONS,
    number, op,
    progress::Progress,
    reading::{Found, Line, Reading, Score},
    surroundings::direction,
};

/// How much may be held, in bytes of text, with a line counted as at least `LINE_COST`.
const MOST_HELD: usize = 1 << 15;
const LINE_COST: usize = 128;

pub(super) struct Reader {
    dump: Dump,
    readings: Vec<Reading>,
    held: usize,
    /// The number of a line of which more will come.
    unended: Option<u64>,
}

impl Default for Reader {
    fn default() -> Self {
        let readings = NOTATIONS.iter().copied().map(Reading::new).collect();
        Self { dump: Dump::default(), readings, held: 0, unended: None }
    }
}

impl Reader {
    /// Reads line `number`, or a part of it that `goes_on`.
    pub fn read(&mut self, text: &str, number: u64, goes_on: bool, sink: &mut Sink<'_>) {
        let is_cut = std::mem::replace(&mut self.unended, goes_on.then_some(number)).is_some();
        if text.trim_start().is_empty() {
            return;
        }
        sink(Token::Text);
        if let Some(row) = self.dump.row(text).filter(|_| !is_cut) {
            if row.falls_short {
                let error = format!(
                    "line {number}: only {MOST_REPEATED} of the bytes that `*` stands for are read"
                );
                sink(Token::Unread(&error, &[]));
            }
            for reading in &mut self.readings {
                if let Some(bytes) = reading.notation.layout().and_then(|layout| row.bytes(layout))
                {
                    reading.read_row(number, bytes);
                    self.held += bytes.len();
                }
            }
            self.settle(sink);
        } else if is_capture(text) {
            self.finish(sink);
            text.bytes().for_each(|byte| sink(Token::Raw(byte)));
        } else if let Some((at, lines)) =
            op::lines(text).filter(|(at, _)| !text[..*at].contains("\\xfe"))
        {
            self.read_bytes(&text[..at], number, is_cut, sink);
            self.finish(sink);
            let mark = direction(&text[..at]).filter(|_| lines.len() == 1);
            mark.into_iter().for_each(|direction| sink(Token::Mark(direction)));
            lines.iter().for_each(|line| sink(Token::Op(line)));
            sink(Token::EndOfLine);
        } else {
            self.read_bytes(text, number, is_cut, sink);
        }
    }

    /// Hands on all that is held.
    pub fn finish(&mut self, sink: &mut Sink<'_>) {
        self.hand_on(false, sink);
    }

    fn read_bytes(&mut self, text: &str, number: u64, is_cut: bool, sink: &mut Sink<'_>) {
        // A string inside a string, as in a log in JSON.
        let unquoted = text.contains(r"\\xfe").then(|| text.replace(r"\\", r"\"));
        let text = unquoted.as_deref().unwrap_or(text);
        let line = Line { text, words: &number::words(text), number, is_cut };
        for reading in &mut self.readings {
            reading.read_line(line);
            // Spaced hex that is all sound leaves nothing for another notation to explain.
            if 3 * reading.score().sound >= text.trim().len()
                && !text.contains(|c: char| c.is_ascii_punctuation())
                && self.held == 0
            {
                break;
            }
        }
        self.held += text.len();
        self.settle(sink);
    }

    fn settle(&mut self, sink: &mut Sink<'_>) {
        self.held += LINE_COST;
        let chosen = &self.readings[self.chosen()];
        let best = chosen.score();
        // Readings that agree on one frame may differ about the next.
        let differs = |other: &Reading| {
            other.score().sound == best.sound
                && other.progress.is_open()
                && other.progress != chosen.progress
        };
        let has_ended = if best.sound > 0 {
            !chosen.progress.is_open() || !self.readings.iter().any(differs)
        } else {
            // The letters `ff` in a string end a frame for a list alone.
            let goes_further = |other: Score| other.has_open_frame && other.length > best.length;
            best.has_wrong_frame && !self.readings.iter().map(Reading::score).any(goes_further)
        };
        let is_open = self.readings.iter().any(|reading| reading.progress.is_open());
        if has_ended || !is_open || self.held > MOST_HELD {
            self.hand_on(true, sink);
        }
    }

    /// The index of the best reading, apart from one.
    fn best(&self, apart_from: Option<usize>) -> Option<usize> {
        let all = self.readings.iter().enumerate().rev();
        let candidates =
            all.filter(|(index, reading)| Some(*index) != apart_from && reading.is_candidate());
        candidates.max_by_key(|(_, reading)| reading.score()).map(|best| best.0)
    }

    /// The best reading, or if none has found anything, one that is inside a frame.
    fn chosen(&self) -> usize {
        let open = || self.readings.iter().position(|reading| reading.progress.is_open());
        self.best(None).or_else(open).unwrap_or(0)
    }

    /// Hands on the best reading, and forgets the others. If more `may_follow`, its open frame stays open.
    fn hand_on(&mut self, may_follow: bool, sink: &mut Sink<'_>) {
        let best = self.chosen();
        let (second, rivals) = (self.best(Some(best)), self.rivals(best));
        let is_found = self.readings[best].is_candidate();
        let may_follow = may_follow && (is_found || self.readings[best].found.is_empty());
        let open = if may_follow { self.readings[best].progress } else { Progress::default() };
        let all: Vec<_> = self.readings.iter_mut().map(|reading| reading.take(open)).collect();
        self.held = 0;
        let Some(first) = all[best].first().filter(|_| is_found).map(|found| found.line) else {
            return;
        };
        // Lines before it may have been in another notation.
        second
            .map_or(&[][..], |second| &all[second])
            .iter()
            .filter(|found| found.line < first)
            .for_each(|found| self.emit(found, sink));
        if rivals.len() > 1 {
            sink(Token::Unread(
                &format!("line {first}: the numbers can be read in more than one way"),
                &rivals,
            ));
        } else {
            all[best].iter().for_each(|found| self.emit(found, sink));
        }
    }

    /// The different frames of the readings that are as sound as the `best`, and have nothing else.
    fn rivals(&self, best: usize) -> Vec<Vec<u8>> {
        let sound = self.readings[best].score().sound;
        let mut rivals = Vec::new();
        for reading in
            self.readings.iter().filter(|reading| sound > 0 && reading.score().sound == sound)
        {
            let bytes: Vec<u8> =
                reading.found.iter().flat_map(|found| &found.run.bytes).copied().collect();
            let is_frames = bytes.len() == sound && matches!(bytes[..], [START, .., STOP]);
            rivals.extend((is_frames && !rivals.contains(&bytes)).then_some(bytes));
        }
        rivals
    }

    fn emit(&self, found: &Found, sink: &mut Sink<'_>) {
        found.direction.into_iter().for_each(|direction| sink(Token::Mark(direction)));
        for piece in found.run.pieces(0) {
            sink(match piece {
                Ok(byte) if found.is_row => Token::Raw(byte),
                Ok(byte) => Token::Byte(byte),
                Err(word) => Token::Typo(word, found.line),
            });
        }
        if !found.is_row && self.unended != Some(found.line) {
            sink(Token::EndOfLine);
        }
    }
}

/// Whether `text` is itself a frame that went out as UTF-8: the start's letter, and a control character for an address.
fn is_capture(text: &str) -> bool {
    text.split(char::from(START)).skip(1).any(|rest| rest.starts_with(|c: char| c < '\t'))
}
