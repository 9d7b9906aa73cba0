//! Which rows do the everyday tasks in each family. [`everyday`](crate::everyday) is built on it.

mod from_row;
mod names;
mod state;
#[macro_use]
mod builder;
mod operation;

pub(crate) use builder::Builder;
pub(crate) use names::Names;
pub(crate) use operation::{Purpose, Reply, Sends, Table, TaskOp, TaskOps};
pub use state::{Faults, Part, Power, State};

/// One family's everyday rows, and how to read their replies.
pub(crate) struct TaskTable {
    pub ops: TaskOps,
    /// The power state for the byte that the `state` row reads.
    pub power: fn(u8) -> Power,
    /// The power state for a fault code that is no fault, given the state so far.
    pub harmless: fn(u8, Power) -> Option<Power>,
    /// Its fault code means something only while the power state is [`Power::Fault`].
    pub faults_only_in_fault: bool,
}

impl TaskTable {
    pub const fn new(ops: TaskOps, power: fn(u8) -> Power) -> Self {
        Self { ops, power, harmless: |_, _| None, faults_only_in_fault: false }
    }
}
