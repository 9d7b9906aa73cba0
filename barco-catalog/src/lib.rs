#![cfg_attr(feature = "rlm", doc = include_str!("../README.md"))]
#![cfg_attr(not(feature = "rlm"), doc = "The commands of Barco projectors, as const rows.")]
#![no_std]
// The tools for declaring rows are shared, and no one family uses them all.
#![cfg_attr(not(feature = "all-families"), allow(dead_code, unused_imports, unused_macros))]

#[cfg(feature = "alloc")]
extern crate alloc;

#[macro_use]
mod declare;
#[macro_use]
mod task_table;

#[cfg(all(test, feature = "alloc"))]
mod agreement;
mod chassis;
pub mod data;
#[cfg(feature = "alloc")]
pub mod dynamic;
mod entry;
pub mod everyday;
mod families;
#[doc(hidden)]
pub mod handling;
mod model;
mod name;
mod name_rule;
mod position;
pub mod row;
mod section;
#[cfg(feature = "serde")]
mod serialize;
pub mod shape;
mod spec;
mod spelling;

pub use entry::{Condition, Entry, Evidence, Omission, Operation, Place, Topic};
pub use families::*;
pub use model::{Completion, Dialect, Family, Model, Models};
pub use name::ParseNameError;
pub use row::{Call, Row};
pub use section::Section;
pub use spec::{Head, Verb};
