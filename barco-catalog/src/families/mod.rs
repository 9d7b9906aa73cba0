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
#[cfg(any(feature = "events", feature = "lcd-dlp"))]
mod r5975236;
#[cfg(feature = "rlm")]
pub mod rlm;
#[cfg(feature = "rlm-w")]
pub mod rlm_w;

use crate::{
    Entry, Family, Model, Omission, Topic,
    model::same_word,
    task_table::{Names, Part, TaskOps, TaskTable},
};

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

    /// What the everyday tasks mean, unless its feature is off.
    pub(crate) fn task_table(self) -> Option<&'static TaskTable> {
        match self {
            #[cfg(feature = "cinema")]
            Self::Cinema => Some(&cinema::everyday::TASKS),
            #[cfg(feature = "events")]
            Self::Events => Some(&events::everyday::TASKS),
            #[cfg(feature = "lcd")]
            Self::Lcd => Some(&lcd::everyday::TASKS),
            #[cfg(feature = "lcd-dlp")]
            Self::LcdDlp => Some(&lcd_dlp::everyday::TASKS),
            #[cfg(feature = "pgwu")]
            Self::Pgwu => Some(&pgwu::everyday::TASKS),
            #[cfg(feature = "rlm")]
            Self::Rlm => Some(&rlm::everyday::TASKS),
            #[cfg(feature = "rlm-w")]
            Self::RlmW => Some(&rlm_w::everyday::TASKS),
            #[allow(unreachable_patterns)]
            _ => None,
        }
    }

    pub(crate) fn everyday_ops(self) -> &'static TaskOps {
        self.task_table().map_or(&TaskOps::NONE, |table| &table.ops)
    }

    pub(crate) fn detail_ops(self) -> &'static TaskOps {
        match self {
            #[cfg(feature = "events")]
            Self::Events => &events::everyday::DETAILS,
            #[cfg(feature = "lcd")]
            Self::Lcd => &lcd::everyday::DETAILS,
            #[cfg(feature = "lcd-dlp")]
            Self::LcdDlp => &lcd_dlp::everyday::DETAILS,
            #[cfg(feature = "pgwu")]
            Self::Pgwu => &pgwu::everyday::DETAILS,
            #[cfg(feature = "rlm")]
            Self::Rlm => &rlm::everyday::DETAILS,
            #[cfg(feature = "rlm-w")]
            Self::RlmW => &rlm_w::everyday::DETAILS,
            _ => &TaskOps::NONE,
        }
    }

    /// Apart from the task table, like the faults', so that firmware links names only if it asks for them.
    pub(crate) fn input_names(self) -> Option<&'static Names> {
        match self {
            #[cfg(feature = "pgwu")]
            Self::Pgwu => Some(&pgwu::everyday::INPUTS),
            #[cfg(feature = "rlm")]
            Self::Rlm => Some(&rlm::everyday::INPUTS),
            #[cfg(feature = "rlm-w")]
            Self::RlmW => Some(&rlm_w::everyday::INPUTS),
            _ => None,
        }
    }

    /// The names of its fault codes.
    pub(crate) fn fault_names(self) -> &'static [Names] {
        match self {
            #[cfg(feature = "pgwu")]
            Self::Pgwu => pgwu::everyday::FAULTS,
            #[cfg(feature = "rlm-w")]
            Self::RlmW => rlm_w::everyday::FAULTS,
            _ => &[],
        }
    }

    pub(crate) fn fault_parts(self) -> Option<fn(u8) -> Part> {
        match self {
            #[cfg(feature = "pgwu")]
            Self::Pgwu => Some(pgwu::everyday::part),
            #[cfg(feature = "rlm-w")]
            Self::RlmW => Some(rlm_w::everyday::part),
            _ => None,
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
