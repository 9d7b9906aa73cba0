//! The names of inputs and faults.

use super::from_row::number;
use crate::{Entry, Models};

/// The names that a row gives to its values, and the models that have the row.
pub(crate) struct Names(pub Models, pub &'static [(&'static str, i64)]);

impl Names {
    pub const fn of(row: &Entry) -> Self {
        let operation = &row.operations[0];
        Self(operation.models(), number(&operation.value).names)
    }
}
