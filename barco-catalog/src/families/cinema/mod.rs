//! The digital cinema projectors: series 1 (`dp`) and series 2 (`dp2k`).
//!
//! Every row is second-hand, from control software and equipment manuals that follow Barco's guide TDE4313. There is no
//! command for the input or the format: macros switch those.

#[macro_use]
mod summaries;

pub(super) mod everyday;
mod lens;
mod macros;
mod power;

pub use self::{lens::*, macros::*, power::*};
use crate::declare::prelude::*;

const GUIDE: Basis =
    Basis { source: "TDE4313 revision 5, second-hand", manual: 0, field: DP | DP2K, inferred: 0 };

pub(crate) const TOPICS: &[Topic] = &[power::TOPIC, lens::TOPIC, macros::TOPIC];

pub(crate) const OMISSIONS: &[Omission] = &[Omission {
    title: "Macro, read (2)",
    models: Models(DP2K),
    source: GUIDE.source,
    place: Place::Unseen,
    reason: "Its request is quoted as 82 00 00 00 1a 03, but neither its fields nor its reply are known.",
}];
