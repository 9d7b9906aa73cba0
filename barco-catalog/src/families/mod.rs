//! The rows: a folder for each family, and a file for each topic.

#[cfg(feature = "cinema")]
pub mod cinema;
#[cfg(feature = "events")]
pub mod events;
#[cfg(feature = "lcd")]
pub mod lcd;
#[cfg(feature = "lcd-dlp")]
pub mod lcd_dlp;
#[cfg(feature = "pgwu")]
pub mod pgwu;
#[cfg(feature = "rlm")]
pub mod rlm;
#[cfg(feature = "rlm-w")]
pub mod rlm_w;

use crate::{Entry, Family, Model, Omission, Topic, model::same_word};

impl Family {
    /// Its rows, by topic. There are none if its feature is off.
    pub const fn topics(self) -> &'static [Topic] {
        self.table().0
    }

    /// The commands in its sources that have no row, and why.
    pub fn omissions(self) -> &'static [Omission] {
        self.table().1
    }

    const fn table(self) -> (&'static [Topic], &'static [Omission]) {
        match self {
            #[cfg(feature = "cinema")]
            Self::Cinema => (cinema::TOPICS, cinema::OMISSIONS),
            #[cfg(feature = "events")]
            Self::Events => (events::TOPICS, events::OMISSIONS),
            #[cfg(feature = "lcd")]
            Self::Lcd => (lcd::TOPICS, lcd::OMISSIONS),
            #[cfg(feature = "lcd-dlp")]
            Self::LcdDlp => (lcd_dlp::TOPICS, lcd_dlp::OMISSIONS),
            #[cfg(feature = "pgwu")]
            Self::Pgwu => (pgwu::TOPICS, pgwu::OMISSIONS),
            #[cfg(feature = "rlm")]
            Self::Rlm => (rlm::TOPICS, rlm::OMISSIONS),
            #[cfg(feature = "rlm-w")]
            Self::RlmW => (rlm_w::TOPICS, rlm_w::OMISSIONS),
            #[allow(unreachable_patterns)]
            _ => (&[], &[]),
        }
    }
}

impl Model {
    /// The rows that it has at least one operation of.
    pub fn entries(self) -> impl Iterator<Item = &'static Entry> {
        let all = self.family().topics().iter().flat_map(|topic| topic.entries);
        all.filter(move |entry| entry.operations_on(self).next().is_some())
    }

    /// The row with this name, or with this `op` key.
    pub fn entry(self, name: &str) -> Option<&'static Entry> {
        let by_key = |entry: &&Entry| entry.keys().any(|key| key.eq_ignore_ascii_case(name));
        let by_name = self.entries().find(|entry| same_word(entry.name, name));
        by_name.or_else(|| self.entries().find(by_key))
    }
}
