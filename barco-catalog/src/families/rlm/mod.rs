//! The RLM G5, R6+ and H5 of R5976884, and the iQ.
//!
//! The iQ's manual, R5976449, has the same titles as the RLM's chapter 2, and the ten iQ commands that are known have
//! the RLM's bytes. So the rest of that chapter is inferred for it, except what is disruptive. Pages are the RLM's.
//!
//! The manual gives few ranges: ask the projector with `min` and `max`.

#[macro_use]
mod summaries;

pub(super) mod everyday;
mod files;
mod geometry;
mod identity;
mod lamp;
mod lens;
mod omissions;
mod picture;
mod pip;
mod screen;
mod signal;
mod source;
mod window;

pub use files::*;
pub use geometry::*;
pub use identity::*;
pub use lamp::*;
pub use lens::*;
pub(crate) use omissions::OMISSIONS;
pub use picture::*;
pub use pip::*;
pub use screen::*;
pub use signal::*;
pub use source::*;
pub use window::*;

use crate::declare::prelude::*;

const MANUAL: &str = "R5976884";

/// Chapter 2.
const BASIC: Basis = Basis { source: MANUAL, manual: RLM, field: 0, inferred: IQ };
/// Chapter 3, of which nothing is known for the iQ.
const ADVANCED: Basis = Basis { inferred: 0, ..BASIC };
const BOTH_MANUALS: Basis =
    Basis { source: "R5976449 (iQ) and R5976884", manual: RLM | IQ, ..ADVANCED };
const IQ_DRIVER: Basis =
    Basis { source: "a control driver (iQ) and R5976884", field: IQ, ..ADVANCED };

pub(crate) const TOPICS: &[Topic] = &[
    identity::TOPIC,
    screen::TOPIC,
    source::TOPIC,
    lens::TOPIC,
    picture::TOPIC,
    geometry::TOPIC,
    lamp::TOPIC,
    files::TOPIC,
    signal::TOPIC,
    pip::TOPIC,
    window::TOPIC,
];
