//! How a typed row finds its entry.

use crate::{Entry, Family, Model, Topic};

/// Where a row is in the tables. Unlike a reference to its entry, it links no names and no docs until it is followed.
#[derive(Clone, Copy, Debug)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub(crate) struct Position {
    family: Family,
    topic: u8,
    row: u16,
}

impl Position {
    /// A filler, which is never followed.
    #[cfg(feature = "alloc")]
    pub const NOWHERE: Self = Self { family: Family::Lcd, topic: 0, row: 0 };

    /// Of the first row of `topic`. Rows use it while they compile.
    pub const fn of(topic: &Topic) -> Self {
        let model = topic.entries[0].operations[0].models().0.trailing_zeros();
        let family = Model::ALL[model as usize].family();
        let (mut at, mut found) = (0, None);
        while at < family.topics().len() {
            if family.topics()[at].title.eq_ignore_ascii_case(topic.title) {
                assert!(found.is_none(), "two topics of a family have the same title");
                found = Some(at as u8);
            }
            at += 1;
        }
        Self { family, topic: found.expect("the family's TOPICS lacks this topic"), row: 0 }
    }

    /// Of another row of the same topic.
    pub const fn row(self, row: u16) -> Self {
        Self { row, ..self }
    }

    pub const fn entry(self) -> &'static Entry {
        &self.family.topics()[self.topic as usize].entries[self.row as usize]
    }
}
