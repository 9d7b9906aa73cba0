//! Counts of one projector's cues.

use std::sync::atomic::{AtomicU64, Ordering::Relaxed};

use super::cue::Failure;

const OUTCOMES: [&str; 3] = ["ok", "failed", "unknown"];

#[derive(Default)]
pub struct Tally([AtomicU64; OUTCOMES.len()]);

impl Tally {
    pub(super) fn note(&self, failure: Option<&Failure>) {
        let outcome = failure.map_or(0, |it| 1 + usize::from(it.is_outcome_unknown));
        self.0[outcome].fetch_add(1, Relaxed);
    }

    pub fn counts(&self) -> [(&'static str, u64); OUTCOMES.len()] {
        std::array::from_fn(|at| (OUTCOMES[at], self.0[at].load(Relaxed)))
    }
}
