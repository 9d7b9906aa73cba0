//! The values that have been written. Every other row has its starting value.

use std::collections::BTreeMap;

use barco_catalog::{Model, Verb};

use super::{
    Refused, Words, require,
    row::{Row, word},
    start,
};

/// The most memory that a client can make one value take. A row with arguments has many values, so each gets less.
const LARGEST: usize = 4 << 20;
const LARGEST_OF_MANY: usize = 4 << 10;

type Key = (&'static str, Verb, Words);

#[derive(Debug)]
pub(super) struct Settings {
    model: Model,
    values: BTreeMap<Key, Words>,
}

fn key(row: &Row) -> Key {
    (row.name(), row.verb, row.arguments.clone())
}

impl Settings {
    pub fn new(model: Model) -> Self {
        Self { model, values: BTreeMap::new() }
    }

    pub fn stored(&self, row: &Row) -> Option<Words> {
        self.values.get(&key(row)).cloned()
    }

    pub fn get(&self, row: &Row) -> Words {
        self.stored(row).unwrap_or_else(|| start::value(row))
    }

    pub fn put(&mut self, row: &Row, value: Words) {
        self.values.insert(key(row), value);
    }

    /// The value of a row without arguments. It is empty if the model lacks the row.
    pub fn get_named(&self, name: &str) -> Words {
        Row::named(self.model, name).map(|row| self.get(&row)).unwrap_or_default()
    }

    /// Does nothing if the model lacks the row.
    pub fn put_named(&mut self, name: &str, value: Words) {
        if let Some(row) = Row::named(self.model, name) {
            self.put(&row, value);
        }
    }

    pub fn is(&self, name: &str, word: &str) -> bool {
        self.get_named(name) == [word]
    }

    /// Sends back to their starting values the rows for which `which(name, arguments)` holds. Limits stay.
    pub fn forget(&mut self, which: impl Fn(&str, &Words) -> bool) {
        self.values
            .retain(|(name, verb, arguments), _| *verb != Verb::Get || !which(name, arguments));
    }

    /// Whether a client may write `value`: it is within the row's limits, and there is room for it.
    pub fn admit(&self, row: &Row, value: &Words) -> Result<(), Refused> {
        let (lowest, highest) = self.limits(row);
        require(row.code(value).is_none_or(|code| (lowest..=highest).contains(&code)))?;
        let size: usize = value.iter().map(|word| size_of::<String>() + word.len()).sum();
        let is_one = row.arguments.is_empty() || row.shape().is_contents();
        require(size <= if is_one { LARGEST } else { LARGEST_OF_MANY })
    }

    /// What `min` and `max` would answer.
    fn limits(&self, row: &Row) -> (i64, i64) {
        let limit = |verb| row.operation(verb).and_then(|_| row.code(&self.get(&row.with(verb))));
        (limit(Verb::Min).unwrap_or(i64::MIN), limit(Verb::Max).unwrap_or(i64::MAX))
    }

    /// `value` after this many steps up or down. It passes over gaps in the range, and stops at its ends.
    pub fn stepped(&self, row: &Row, mut value: Words, steps: i64) -> Words {
        let (Some(number), Some(old)) = (row.number(), row.code(&value)) else { return value };
        let ((lowest, highest), (min, max)) = (number.range(row.model), self.limits(row));
        let new = old.saturating_add(steps * number.step);
        let new = if number.or_zero && new < lowest && steps <= 0 {
            0
        } else {
            new.min(highest).min(max).max(lowest).max(min)
        };
        if number.allows(row.model, new) {
            value[0] = word(number, new);
        }
        value
    }
}
