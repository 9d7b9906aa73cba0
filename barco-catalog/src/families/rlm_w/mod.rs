//! The RLM W14 of TDE6643 and its siblings, which speak the `op` protocol.
//!
//! The tables of the RLM W6, W8 and W12 and of the RLS W12 are not known, so they have only the everyday rows, with the
//! W14's ranges and conditions. The W8 has a few more, from a control driver. Where a row has no unit, the manual states none. The manual gives most keys no
//! description, so a row's is a reading of its key and its values.

#[macro_use]
mod summaries;

mod blend;
mod color;
mod conditions;
mod control;
pub(super) mod everyday;
mod geometry;
mod identity;
mod lamp;
mod lens;
mod picture;
mod power;
mod source;
mod stereo;

pub use blend::*;
pub use color::*;
pub use control::*;
pub use geometry::*;
pub use identity::*;
pub use lamp::*;
pub use lens::*;
pub use picture::*;
pub use power::*;
pub use source::*;
pub use stereo::*;

use crate::declare::prelude::*;

const SIBLINGS: u64 = RLM_W6 | RLM_W8 | RLM_W12 | RLS_W12;

const W14: Basis = Basis { source: "TDE6643", manual: RLM_W14, field: 0, inferred: 0 };
const SIBLINGS_INFERRED: Basis = Basis { inferred: SIBLINGS, ..W14 };
const SIBLINGS_DOCUMENTED: Basis =
    Basis { source: "second-hand reports (other models) and TDE6643", field: SIBLINGS, ..W14 };
const W8_DRIVER: Basis =
    Basis { source: "a control driver (W8) and TDE6643", field: RLM_W8, ..SIBLINGS_INFERRED };
const W8_AND_W14: Basis = Basis { inferred: 0, ..W8_DRIVER };
const W8_ALONE: Basis = Basis { source: "a control driver (W8)", manual: 0, ..W8_AND_W14 };
const W12_OWNER: Basis =
    Basis { source: "an owner's report (W12) and TDE6643", field: RLM_W12, ..SIBLINGS_INFERRED };

pub(crate) const TOPICS: &[Topic] = &[
    identity::TOPIC,
    power::TOPIC,
    source::TOPIC,
    picture::TOPIC,
    color::TOPIC,
    geometry::TOPIC,
    blend::TOPIC,
    lens::TOPIC,
    lamp::TOPIC,
    control::TOPIC,
    stereo::TOPIC,
];
pub(crate) const OMISSIONS: &[Omission] = &[];
