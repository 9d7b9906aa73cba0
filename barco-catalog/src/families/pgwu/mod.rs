//! The PGWU-61B of R5905746.
//!
//! Its bytes are unlike those of the other families: `31`, which selects a source elsewhere, is its factory reset. Page
//! numbers are those of revision 00. Picture settings apply to the active source.

#[macro_use]
mod summaries;

pub(super) mod everyday;
mod geometry;
mod identity;
mod picture;
mod power;
mod screen;
mod source;

pub use geometry::*;
pub use identity::*;
pub use picture::*;
pub use power::*;
pub use screen::*;
pub use source::*;

use crate::declare::prelude::*;

const MANUAL: Basis = Basis { source: "R5905746", manual: PGWU, field: 0, inferred: 0 };
/// None of the command's page was seen.
const SECOND_HAND: Basis = Basis {
    source: "a transcription of R5905746 revision 03",
    manual: 0,
    field: PGWU,
    inferred: 0,
};
/// Part of the command's page was seen.
const COMPLETED: Basis =
    Basis { source: "a transcription of revision 03, and R5905746", ..SECOND_HAND };

pub(crate) const TOPICS: &[Topic] =
    &[identity::TOPIC, power::TOPIC, source::TOPIC, picture::TOPIC, screen::TOPIC, geometry::TOPIC];
pub(crate) const OMISSIONS: &[Omission] = &[Omission {
    title: "Warp keystone vertical, write",
    models: Models(PGWU),
    source: MANUAL.source,
    place: Place::Unseen,
    reason: "Its page was not seen, and the second-hand layout has a byte that the read lacks.",
}];
