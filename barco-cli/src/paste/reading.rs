//! What one notation makes of some lines: which of the runs in each are the bytes, and which only surround them.

use std::cmp::Reverse;

use barco_codec::frame::{START, STOP};

use super::{
    Direction,
    list::{self, Bare},
    notations::Notation,
    number::Word,
    packet,
    progress::{End, Progress, start},
    run::Run,
    string::{self, Margin},
    surroundings::{direction, has_letters, is_cast, names_a_field, opens_a_comment, words},
};

/// What parts the cells of a table.
const BORDERS: [char; 2] = ['|', '\t'];

/// A line of text.
#[derive(Clone, Copy)]
pub(super) struct Line<'a> {
    pub text: &'a str,
    pub words: &'a [Word<'a>],
    pub number: u64,
    /// It is a later part of a line that is too long to hold.
    pub is_cut: bool,
}

/// The bytes that were found in one line.
#[derive(Default)]
pub(super) struct Found {
    pub line: u64,
    pub direction: Option<Direction>,
    pub run: Run,
    pub is_row: bool,
}

/// How well a reading does. The fields are in order of weight.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(super) struct Score {
    /// Bytes in sound frames and `op` lines.
    pub sound: usize,
    pub has_wrong_frame: bool,
    pub has_open_frame: bool,
    typos: Reverse<usize>,
    /// Bytes in wrong frames and in the open one, or if there is no frame at all, all bytes.
    pub length: usize,
}

pub(super) struct Reading {
    pub notation: Notation,
    pub found: Vec<Found>,
    pub progress: Progress,
    sound: usize,
    wrong: usize,
    /// How the open frame began: with a marked number, in this column of a table, or after this margin.
    is_marked: bool,
    column: Option<usize>,
    margin: Margin,
}

impl Reading {
    pub fn new(notation: Notation) -> Self {
        let (found, progress, sound, wrong, is_marked, column, margin) = Default::default();
        Self { notation, found, progress, sound, wrong, is_marked, column, margin }
    }

    pub fn is_candidate(&self) -> bool {
        !self.found.is_empty()
            && ((self.sound > 0 && self.wrong == 0) || !self.notation.needs_proof())
    }

    pub fn score(&self) -> Score {
        let framed = self.wrong + self.weight(self.progress.length);
        let sum = |count: fn(&Run) -> usize| self.found.iter().map(|found| count(&found.run)).sum();
        Score {
            sound: self.sound,
            has_wrong_frame: self.wrong > 0,
            has_open_frame: self.wrong == 0 && framed > 0,
            typos: Reverse(sum(|run| run.typos.len())),
            length: if framed + self.sound > 0 { framed } else { sum(|run| run.bytes.len()) },
        }
    }

    /// A list such as `\xfe \x01` is a string too, whose address is the separator. That counts for little.
    fn weight(&self, length: usize) -> usize {
        let may_be_list = b" ,;#\t\"'|)]:-\\".contains(&self.progress.address);
        if may_be_list && matches!(self.notation, Notation::String(_)) {
            length.min(1)
        } else {
            length
        }
    }

    /// Gives up what has been found. The open frame goes on only if it is the same as the `chosen` reading's.
    pub fn take(&mut self, chosen: Progress) -> Vec<Found> {
        if self.progress != chosen {
            self.progress = Progress::default();
        }
        (self.sound, self.wrong) = (0, 0);
        std::mem::take(&mut self.found)
    }

    pub fn read_row(&mut self, line: u64, bytes: &[u8]) {
        let mut found = Found { line, is_row: true, ..Found::default() };
        self.add(&mut found.run, &Run { bytes: bytes.into(), ..Run::default() }, 0);
        self.found.push(found);
    }

    pub fn read_line(&mut self, line: Line<'_>) {
        let text = line.text;
        let column_of = |at: usize| text[..at].trim_start().matches(BORDERS).count();
        let mut runs = match self.notation {
            Notation::List(bare, _) => list::runs(text, line.words, bare),
            Notation::String(escape) => {
                string::runs(text, escape, self.progress, &mut self.margin, line.is_cut)
            }
            Notation::Indexed(bare) if line.words.len() == 2 => {
                list::runs(text, &line.words[1..], bare)
            }
            Notation::Indexed(_) => return self.progress = Progress::default(),
            Notation::Dump(_) => return,
        };
        let mut is_bare = matches!(self.notation, Notation::Indexed(_)) || is_bare(text, &runs);
        // The other columns of a table may count its rows, or have the same byte in decimal.
        if let (Notation::List(bare, _), Some(column)) = (self.notation, self.column)
            && let Some(cell) = text.trim_start().split(BORDERS).nth(column)
            && let cell = list::runs_in(text, line.words, cell, bare)
            && self.progress.is_open()
            && cell.first().is_some_and(|run| run.bytes.first() != Some(&START))
        {
            (runs, is_bare) = (cell, true);
        }

        let mut found = Found { line: line.number, ..Found::default() };
        let rest = self.rest_of_frame(line, &runs, is_bare);
        let stops = stops(&runs);
        // Where the run before ends, and whether it was taken.
        let (mut previous, mut follows) = (0, false);
        for (index, run) in runs.iter().enumerate().skip(rest.unwrap_or(0)) {
            let gap = &text[previous..run.span.start];
            let is_start = run.bytes.first() == Some(&START);
            let is_first = found.run.bytes.is_empty();
            let from = if rest == Some(index) || (follows && run.is_adjacent && !is_start) {
                Some(0)
            } else if self.progress.is_open() && !is_first && !is_start {
                (follows && self.bridge(&mut found.run, gap, run, stops[index])).then_some(0)
            } else {
                self.begin(text, gap, run, is_bare).inspect(|_| {
                    let is_cell = is_first
                        && !text[run.span.clone()].contains(BORDERS)
                        && text.trim().contains(BORDERS);
                    (self.is_marked, self.column) =
                        (run.is_marked, is_cell.then(|| column_of(run.span.start)));
                })
            };
            if let Some(from) = from {
                if is_first {
                    found.direction = direction(&text[..run.span.start]);
                }
                self.add(&mut found.run, run, from);
            }
            // A label may have a number in it.
            let is_label = follows && self.is_marked && !run.is_marked && !opens_a_comment(gap);
            (previous, follows) = (run.span.end, from.is_some() || is_label);
        }
        if !found.run.bytes.is_empty() || !found.run.typos.is_empty() {
            self.found.push(found);
        }
    }

    /// Which run goes on with a frame that an earlier line began.
    fn rest_of_frame(
        &self,
        Line { text, is_cut, .. }: Line<'_>,
        runs: &[Run],
        is_bare: bool,
    ) -> Option<usize> {
        let may_go_on = |run: &&Run| self.progress.is_open() && run.bytes.first() != Some(&START);
        let mut candidates = runs.iter().take_while(may_go_on).take(16).enumerate();
        let completes = |&(index, run): &(usize, &Run)| {
            let adjacent = runs[index + 1..].iter().take_while(|run| run.is_adjacent);
            self.progress
                .is_completed_by([run].into_iter().chain(adjacent).flat_map(|run| &run.bytes))
        };
        let is_likely = |(_, run): &(usize, &Run)| {
            let (before, after) = (&text[..run.span.start], &text[run.span.end..]);
            let is_alone =
                !has_letters(before) && (run.bytes.len() == 1 || words(after).next().is_none());
            let is_logged =
                run.bytes.len() == 1 && words(after).next().is_none() && before.contains(':');
            !run.is_one_word(text)
                || is_alone
                || (run.bytes.len() > 2 && !has_letters(before))
                || is_logged
                || direction(before).is_some()
                || names_a_field(before)
        };
        // The bytes come after the time and the count, and there are usually more of them.
        let rank = |(_, run): &(usize, &Run)| {
            let is_bracketed = text[..run.span.start].ends_with(['(', '[']) && run.numbers == 1;
            (!is_bracketed, if self.notation.is_joined() { 0 } else { run.numbers })
        };
        let chosen = match candidates.clone().find(completes) {
            _ if self.is_marked && !is_bare && !is_cut => candidates.find(|(_, run)| run.is_marked),
            Some(last) => Some(last),
            None if is_bare || is_cut => candidates.next(),
            None => candidates
                .filter(is_likely)
                .filter(|(_, run)| !run.bytes.is_empty())
                .max_by_key(rank),
        };
        chosen.map(|(index, _)| index)
    }

    /// Whether a run that some text parts from the open frame belongs to it.
    fn bridge(&mut self, found: &mut Run, gap: &str, run: &Run, stop_follows: bool) -> bool {
        let inner = gap.trim_matches([' ', '"', '\'', ')']);
        let is_listed = inner.starts_with([',', '+', '&']) && inner.ends_with([',', '+', '&']);
        let belongs = match self.is_marked {
            // Else it would read other lists too, and a MAC address beside one as a wrong frame.
            _ if self.notation.is_joined() => false,
            // The `1` of `{FE}1{00}` is a character.
            _ if matches!(gap, "{" | "}" | "[" | "]" | "<" | ">") => false,
            true if run.is_marked => stop_follows || !opens_a_comment(gap),
            true => stop_follows && is_listed,
            false => {
                (stop_follows && !gap.contains(".."))
                    || (names_a_field(gap) && !opens_a_comment(gap))
            }
        };
        // A word in a byte's place may be a variable or a slip, and is not a label.
        let is_label = self.is_marked || gap.contains([':', '=', '(', '/']) || names_a_field(gap);
        if belongs && ((is_listed && !gap.contains("/*")) || !is_label) {
            words(gap)
                .filter(|word| !is_cast(word))
                .take(2)
                .for_each(|word| self.add_typo(found, word));
        }
        belongs
    }

    /// Where to take a run from that is no part of an earlier frame, if it has a start or may be a frame that lacks one.
    fn begin(&self, text: &str, before: &str, run: &Run, is_bare: bool) -> Option<usize> {
        let is_decimal =
            matches!(self.notation, Notation::List(Bare::Decimal, _)) && !run.is_marked;
        let (bytes, is_one_word, after) =
            (&run.bytes[..], run.is_one_word(text), &text[run.span.end..]);
        let header = packet::header_length(bytes);
        let is_last = words(after).next().is_none();
        let is_introduced = direction(before).is_some() || names_a_field(before);
        let Some(at) = start(&bytes[header..]).map(|at| header + at) else {
            let is_wanted = match bytes.len() {
                _ if self.progress.is_open() || header > 0 || !run.typos.is_empty() => false,
                // A time or a date.
                _ if self.notation.is_joined() && is_one_word && !bytes.ends_with(&[STOP]) => {
                    is_bare && bytes.len() > 3
                }
                _ if is_bare => true,
                4.. => !is_one_word && (!is_decimal || bytes.ends_with(&[STOP])),
                2.. => !is_one_word && !is_decimal && is_last && direction(before).is_some(),
                _ => false,
            };
            return is_wanted.then_some(0);
        };
        // A hash or an address may have an `fe` by chance, and any sentence a `254`.
        let is_meant = match bytes.len() - at {
            // The `4f` in a list with other separators does not begin an `op` line.
            1 if self.notation.is_joined() && bytes[at] != START && !after.trim().is_empty() => {
                false
            }
            _ if is_bare && (at == 0 || !is_one_word) => true,
            _ if Progress::default().is_completed_by(&bytes[at..]) => true,
            4.. if bytes.ends_with(&[STOP]) => true,
            3.. if !is_one_word => true,
            _ if at > 0 => !is_one_word && is_last && bytes[..at].contains(&STOP),
            _ if run.is_marked => true,
            3.. if is_introduced || !has_letters(before) => true,
            1 if !is_decimal => is_last || is_introduced || !has_letters(before),
            2 if !is_decimal && !is_one_word && (is_introduced || !has_letters(before)) => true,
            _ => {
                (is_introduced && (is_last || names_a_field(before)))
                    || (!is_decimal && is_last && (!is_one_word || !has_letters(before)))
            }
        };
        let keeps_lead = header == 0 && (is_bare || bytes[..at].contains(&STOP));
        is_meant.then_some(if keeps_lead { 0 } else { at })
    }

    /// Takes the bytes of `run` from `from` on.
    fn add(&mut self, found: &mut Run, run: &Run, from: usize) {
        for piece in run.pieces(from) {
            let Ok(byte) = piece.inspect_err(|word| self.add_typo(found, word)) else { continue };
            found.bytes.push(byte);
            match self.progress.push(byte) {
                Some(End::Sound(length)) => self.sound += self.weight(length),
                Some(End::Wrong(length)) => self.wrong += self.weight(length),
                None => {}
            }
        }
    }

    fn add_typo(&mut self, found: &mut Run, word: &str) {
        if self.progress.is_open() {
            found.add_typo(word);
            self.progress.spoil();
        }
    }
}

/// Whether `text` has nothing but these `runs`, with no words between them.
fn is_bare(text: &str, runs: &[Run]) -> bool {
    let (Some(first), Some(last)) = (runs.first(), runs.last()) else { return false };
    let sides = [&text[..first.span.start], &text[last.span.end..]];
    runs[1..].iter().all(|run| run.is_adjacent) && sides.into_iter().flat_map(words).all(is_cast)
}

/// Whether a stop comes before the next start, from each of `runs` on.
fn stops(runs: &[Run]) -> Vec<bool> {
    let mut stops = vec![false; runs.len() + 1];
    for (index, run) in runs.iter().enumerate().rev() {
        let delimiter = run.bytes.iter().find(|&&byte| byte == START || byte == STOP);
        stops[index] = delimiter.map_or(stops[index + 1], |&byte| byte == STOP);
    }
    stops
}
