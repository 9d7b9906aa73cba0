//! The BarcoData and BarcoGraphics models of R5975236 revision 03.
//!
//! In the notes, a model's name covers its LC version too. Where the copy of revision 03 is cut short or has lost its
//! signs, revision 08 fills the gap and the row says so. Where the two differ, these rows follow revision 03.

#[macro_use]
mod summaries;

mod audio;
pub(super) mod everyday;
mod files;
mod identity;
mod lamp;
mod picture;
mod remote;
mod screen;
mod source;

pub use self::{
    audio::*, files::*, identity::*, lamp::*, picture::*, remote::*, screen::*, source::*,
};
use crate::declare::prelude::*;

// Each model with its LC version, which the manual always treats alike.
const D2100: u64 = BD2100 | BD2100LC;
const D3000: u64 = BD3000 | BD3000LC;
const D3100: u64 = BD3100 | BD3100LC;
const D5000: u64 = BD5000 | BD5000LC;
const D5100: u64 = BD5100 | BD5100LC;
const D8000: u64 = BD8000 | BD8000LC;
const D8100: u64 = BD8100 | BD8100LC;
const G8100: u64 = BG8100 | BG8100LC;

const WITH_AUDIO: u64 = D2100 | D3000 | D3100;
/// The two that lack many commands.
const BASIC: u64 = D5000 | D8000;
const FULL: u64 = WITH_AUDIO | D5100 | D8100 | G8100;

const R03: Basis =
    Basis { source: "R5975236 revision 03", manual: BASIC | FULL, field: 0, inferred: 0 };

pub(crate) const TOPICS: &[Topic] = &[
    identity::TOPIC,
    source::TOPIC,
    picture::TOPIC,
    screen::TOPIC,
    lamp::TOPIC,
    files::TOPIC,
    audio::TOPIC,
    remote::TOPIC,
];

pub(crate) const OMISSIONS: &[Omission] = &[];
