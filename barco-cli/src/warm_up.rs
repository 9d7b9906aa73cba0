//! Each projector's state on a terminal, while `power --wait` waits.

use std::{
    fmt::Display,
    io::{self, IsTerminal},
};

use barco_projector::Member;
use indicatif::{ProgressBar, ProgressFinish, ProgressStyle};

use crate::{output::PROGRESS, text::escaped};

/// A row for each member, which goes when this is dropped.
#[derive(Debug, Default)]
pub struct StateRows(Vec<(String, ProgressBar)>);

impl StateRows {
    pub fn new(members: &[Member]) -> Self {
        if !io::stderr().is_terminal() {
            return Self::default();
        }
        let style =
            ProgressStyle::with_template("{prefix}: {msg}").expect("it is a valid template");
        let row = |member: &Member| {
            let row = ProgressBar::no_length().with_style(style.clone());
            let row = row.with_prefix(escaped(&member.name).to_string());
            let row = PROGRESS.add(row.with_finish(ProgressFinish::AndClear));
            row.set_message("switching");
            (member.name.clone(), row)
        };
        Self(members.iter().map(row).collect())
    }

    pub fn show(&self, member: &Member, state: impl Display) {
        let rows = self.0.iter().filter(|(name, _)| *name == member.name);
        rows.for_each(|(_, row)| row.set_message(state.to_string()));
    }
}
