//! What a family says its everyday rows mean. [`everyday`](crate::everyday) is built on it.

mod from_row;
mod names;
mod state;
#[macro_use]
mod table;
mod usage;

pub(crate) use names::Names;
pub use state::{Faults, Power, State};
pub(crate) use table::Table;
pub(crate) use usage::{Purpose, Reply, Sends, Usage, Usages};

/// One family's everyday rows, and how to read their replies.
pub(crate) struct Meaning {
    pub usages: Usages,
    /// The power state for the byte that the `state` row reads.
    pub power: fn(u8) -> Power,
    /// The power state for a fault code that is no fault, given the state so far.
    pub harmless: fn(u8, Power) -> Option<Power>,
    /// Its fault code means something only while the power state is [`Power::Fault`].
    pub faults_only_in_fault: bool,
}

impl Meaning {
    pub const fn new(usages: Usages, power: fn(u8) -> Power) -> Self {
        Self { usages, power, harmless: |_, _| None, faults_only_in_fault: false }
    }
}
