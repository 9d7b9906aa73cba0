//! Has every notation read each line, and hands on the reading that makes most sense.
//!
//! A line that ends inside a frame cannot tell which that is, so readings are held until one of them ends a frame.

use barco_codec::frame::{START, STOP};

use super::{
    escape::ESCAPES,
    lexer::{lexemes, without_comment},
    list::{self, BASES, Base, Pick},
    reading::{Notation, Reading, Score},
    selection::Form,
    string,
};
use crate::token::{Byte, Sink, Token};

/// How much may be held, in bytes of text, with a line counted as at least `LINE_COST`.
const MOST_HELD: usize = 1 << 15;
const LINE_COST: usize = 128;

pub(super) struct Contest {
    readings: Vec<Reading>,
    held: usize,
}

impl Default for Contest {
    fn default() -> Self {
        let picks = [Pick::All, Pick::Column(0), Pick::Column(1), Pick::Column(2)];
        let others =
            picks.into_iter().flat_map(|pick| [Base::Hex, Base::Decimal].map(|base| (base, pick)));
        let lists = BASES
            .map(|base| (base, Pick::Likely))
            .into_iter()
            .chain([(Base::Hex, Pick::Marked)])
            .chain(others);
        // Where two do equally well, the earlier is taken.
        let all = lists
            .map(|(base, pick)| Notation::List(base, pick))
            .chain(ESCAPES.map(Notation::String));
        Self { readings: all.map(Reading::new).collect(), held: 0 }
    }
}

/// `bytes` from their first start to their last stop, as far as they have those.
fn framed(bytes: &[u8]) -> &[u8] {
    let rest = &bytes[bytes.iter().position(|&byte| byte == START).unwrap_or(0)..];
    &rest[..rest.iter().rposition(|&byte| byte == STOP).unwrap_or(rest.len())]
}

impl Contest {
    pub fn read(&mut self, text: &str, number: u64, form: Form, sink: &mut Sink<'_>) {
        if text.is_empty() {
            return;
        }
        let (code, is_rest) =
            (without_comment(text), matches!(form, Form::Line { is_rest: true, .. }));
        let spelled = list::in_decimal(code);
        let (plain, decimal) = (lexemes(code), (spelled != code).then(|| lexemes(&spelled)));
        let (is_row, has_borders) = (matches!(form, Form::Row { .. }), text.contains(['|', '\t']));
        let is_plain = self.held == 0 && !text.contains(|c: char| c.is_ascii_punctuation());
        for reading in &mut self.readings {
            let cells = match reading.notation {
                // A row has nothing but its cells.
                Notation::List(_, pick) if is_row && pick != Pick::Likely => Vec::new(),
                Notation::List(base @ Base::Decimal, pick) => {
                    list::cells(decimal.as_ref().unwrap_or(&plain), base, pick)
                }
                Notation::List(base, pick) => list::cells(&plain, base, pick),
                Notation::String(escape) => string::cells(text, escape, reading.is_open(), is_rest),
            };
            reading.read(&cells, number, form, has_borders);
            // Spaced hex that is all sound leaves nothing for another notation to explain.
            if is_plain && 3 * reading.sound >= text.trim().len() {
                break;
            }
        }
        self.held += text.len() + LINE_COST;
        let best = self.ranked()[0].1;
        let mut open = self.readings.iter().filter(|reading| reading.is_open());
        // The letters `ff` in a string end a frame for a list alone.
        let goes_further =
            |other: &Reading| !best.has_wrong_frame || other.open.len() > best.length;
        if best.sound > 0 || !open.any(goes_further) || self.held > MOST_HELD {
            self.hand_on(sink);
        }
    }

    /// Hands on all that is held.
    pub fn finish(&mut self, sink: &mut Sink<'_>) {
        if self.held > 0 {
            self.readings.iter_mut().for_each(Reading::abandon);
            self.hand_on(sink);
        }
    }

    /// The index and score of each reading, with the best first.
    fn ranked(&self) -> Vec<(usize, Score)> {
        let mut ranked = Vec::from_iter(self.readings.iter().map(Reading::score).enumerate());
        ranked.sort_by_key(|&(index, score)| {
            (self.readings[index].tokens.is_empty(), std::cmp::Reverse(score))
        });
        ranked
    }

    /// Hands on the best reading up to its open frame, and forgets those that did worse.
    fn hand_on(&mut self, sink: &mut Sink<'_>) {
        let ranked = self.ranked();
        let (best, score) = ranked[0];
        let bytes = |index: usize| Vec::from_iter(self.readings[index].bytes().map(Byte::value));
        let mut versions = Vec::new();
        for bytes in ranked.iter().take_while(|other| other.1 == score).map(|other| bytes(other.0))
        {
            versions.extend((!versions.contains(&bytes)).then_some(bytes));
        }
        let is_disputed = versions.iter().any(|other| framed(other) != framed(&versions[0]));
        versions
            .retain(|bytes| bytes.len() == score.sound && matches!(bytes[..], [START, .., STOP]));

        let first_line = self.readings[best].tokens.first().map_or(0, |first| first.0);
        // Lines before it may have been in another notation.
        let is_earlier = |reading: &&mut Reading| {
            reading.tokens.first().is_some_and(|first| first.0 < first_line)
        };
        if let Some(&(other, _)) =
            ranked.iter().find(|other| is_earlier(&&mut self.readings[other.0]))
        {
            self.readings[other].abandon();
            let earlier = self.readings[other].take(true).into_iter();
            earlier.take_while(|each| each.0 < first_line).for_each(|each| sink(each.1));
        }

        let (is_full, open) = (self.held > MOST_HELD, self.readings[best].open.clone());
        let tokens = self.readings[best].take(is_full);
        for &(index, other) in &ranked[1..] {
            let reading = &mut self.readings[index];
            let is_level =
                (other.sound, other.has_wrong_frame) == (score.sound, score.has_wrong_frame);
            if !is_level || (is_full && reading.open != open) {
                reading.abandon();
            }
            reading.take(is_full);
        }
        let kept = self.readings.iter().filter(|reading| reading.is_open());
        self.held = kept.map(|reading| reading.tokens.len() + LINE_COST).max().unwrap_or(0);
        if versions.len() > 1 {
            return sink(Token::Rivals(first_line, versions.into()));
        }
        for (_, token) in tokens {
            sink(match token {
                Token::Byte(byte) => Token::Byte(byte.doubted_if(is_disputed)),
                token => token,
            });
        }
    }
}
