//! The projectors of R5975236 revision 08, among them the SLM.
//!
//! The manual covers many projectors, and each refuses the commands for features that it lacks. It gives few ranges and
//! few units: a row that shows none takes whatever fits its bytes.

#[macro_use]
mod summaries;

mod audio;
mod convergence;
mod display;
pub(super) mod everyday;
mod files;
mod geometry;
mod identity;
mod lamp;
mod lens;
mod menus;
mod picture;
mod power;
mod remote;
mod source;
mod timing;

pub use self::{
    audio::*, convergence::*, display::*, files::*, geometry::*, identity::*, lamp::*, lens::*,
    menus::*, picture::*, power::*, remote::*, source::*, timing::*,
};
pub use super::r5975236::*;
use crate::declare::prelude::*;

const R08: Basis =
    Basis { source: "R5975236 revision 08", manual: LCD_DLP | SLM, field: 0, inferred: 0 };

pub(crate) const TOPICS: &[Topic] = &[
    identity::TOPIC,
    power::TOPIC,
    source::TOPIC,
    picture::TOPIC,
    lens::TOPIC,
    lamp::TOPIC,
    geometry::TOPIC,
    timing::TOPIC,
    convergence::TOPIC,
    files::TOPIC,
    audio::TOPIC,
    menus::TOPIC,
    display::TOPIC,
    remote::TOPIC,
];

pub(crate) const OMISSIONS: &[Omission] = &[];
