//! The choices that samples are made of.

use alloc::{string::String, vec::Vec};

use crate::{
    Model, Operation,
    shape::{Naming, Number, Shape},
};

/// Rounds for a sample that takes more than one choice, unless its first has more options than this.
const MIXED_ROUNDS: usize = 12;

/// Makes choices, round by round. A round's first choice takes each option in turn, and the rest are pseudo-random.
///
/// The rounds are gone through twice: with valid options alone, and then with invalid ones among them.
pub(crate) struct Dice {
    /// The words for what has been chosen in this round.
    pub words: Vec<String>,
    model: Model,
    /// The ends of the model's own range, which a row's types do not know.
    ends: Vec<i64>,
    with_invalid: bool,
    begun: usize,
    rounds: usize,
    has_chosen: bool,
    random: fastrand::Rng,
}

impl Dice {
    pub fn new(model: Model, operation: &Operation) -> Self {
        let ends = match operation.value {
            Shape::Number(number) => <[i64; 2]>::from(number.range(model)).into(),
            _ => Vec::new(),
        };
        Self {
            words: Vec::new(),
            model,
            ends,
            with_invalid: false,
            begun: 0,
            rounds: 1,
            has_chosen: false,
            random: fastrand::Rng::with_seed(1),
        }
    }

    /// Begins a round, unless all are done.
    pub fn next_round(&mut self) -> bool {
        if self.begun == self.rounds {
            if self.with_invalid || !self.has_chosen {
                return false;
            }
            (self.with_invalid, self.begun) = (true, 0);
        }
        self.words.clear();
        (self.begun, self.has_chosen) = (self.begun + 1, false);
        true
    }

    pub fn choose<T: Copy>(&mut self, options: &[T]) -> T {
        if core::mem::replace(&mut self.has_chosen, true) {
            self.rounds = self.rounds.max(MIXED_ROUNDS);
            return options[self.random.usize(..options.len())];
        }
        self.rounds = self.rounds.max(options.len());
        options[self.begun % options.len()]
    }

    /// One of the `usual` options or, the second time through, perhaps one that may be invalid.
    pub fn choose_or<T: Copy>(&mut self, usual: &[T], doubtful: &[T]) -> T {
        self.choose(&[usual, if self.with_invalid { doubtful } else { &[] }].concat())
    }

    /// A named code, a number in the middle of the range, or one at or beside either end, among those that `fit`.
    pub fn number(&mut self, number: &Number, fits: impl Fn(i64) -> bool) -> i64 {
        let (lowest, highest) = (number.lowest, number.highest);
        let ends = [lowest, highest, 0].into_iter().chain(self.ends.iter().copied());
        let mut options: Vec<i64> = ends.flat_map(|end| [end - 1, end, end + 1]).collect();
        options.push(lowest + (highest - lowest) / 3);
        options.extend(number.names.iter().map(|(_, code)| code));
        if let Naming::Flags(_) = number.naming {
            options.push(number.names.iter().map(|(_, bit)| bit).sum());
        }
        options.retain(|&option| fits(option));
        options.sort_unstable();
        options.dedup();
        let (valid, invalid): (Vec<_>, Vec<_>) =
            options.into_iter().partition(|&option| number.allows(self.model, option));
        self.choose_or(&valid, &invalid)
    }
}
