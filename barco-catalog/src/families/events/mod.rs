//! The events projectors: FLM, CLM, XLM and HDX.
//!
//! Three commands are from Barco's note MED20080612, and the rest of the XLM's and the HDX's are second-hand. The FLM
//! and CLM are taken to have the everyday rows that those two have in common.
//!
//! The XLM's rows are those that its manual does not exclude, so it may refuse some. Where the models differ under one
//! name, the const says whose it is: [`XLM_PHASE`], [`HDX_PHASE`].

#[macro_use]
mod summaries;

mod adjustments;
mod blend;
mod color;
mod diagnosis;
mod dmx;
mod early_warp;
pub(super) mod everyday;
mod files;
mod gamut;
mod geometry;
mod identity;
mod keying;
mod lamp;
mod lens;
mod menus;
mod network;
mod omissions;
mod patterns;
mod picture;
mod power;
mod remote;
mod serial;
mod signal;
mod source;
mod stereo;
mod timing;
mod values;
mod warp;
mod warp_files;
mod windows;

pub(crate) use self::omissions::OMISSIONS;
pub use self::{
    adjustments::*, blend::*, color::*, diagnosis::*, dmx::*, early_warp::*, files::*, gamut::*,
    geometry::*, identity::*, keying::*, lamp::*, lens::*, menus::*, network::*, patterns::*,
    picture::*, power::*, remote::*, serial::*, signal::*, source::*, stereo::*, timing::*,
    values::*, warp::*, warp_files::*, windows::*,
};
pub use super::r5975236::*;
use crate::declare::prelude::*;

const HDX_LIST: Basis =
    Basis { source: "R5905447 revision 03, second-hand", manual: 0, field: HDX, inferred: 0 };
const XLM_LIST: Basis =
    Basis { source: "R5975236 revision 09, second-hand", manual: 0, field: XLM, inferred: 0 };
const BOTH_LISTS: Basis = Basis {
    source: "R5905447 revision 03 and R5975236 revision 09, second-hand",
    manual: 0,
    field: XLM | HDX,
    inferred: FLM | CLM,
};
/// Beyond the everyday rows, what the two lists share is too little to go on for the FLM and CLM.
const XLM_AND_HDX: Basis = Basis { inferred: 0, ..BOTH_LISTS };
const NETWORK_NOTE: Basis =
    Basis { source: "MED20080612", manual: FLM | CLM | XLM, field: HDX, inferred: 0 };
/// Commands that are in use on the HDX, though its list lacks them.
const HDX_CONTROLLERS: Basis = Basis { source: "control software for the HDX", ..HDX_LIST };

pub(crate) const TOPICS: &[Topic] = &[
    identity::TOPIC,
    serial::TOPIC,
    network::TOPIC,
    dmx::TOPIC,
    power::TOPIC,
    lamp::TOPIC,
    source::TOPIC,
    signal::TOPIC,
    timing::TOPIC,
    files::TOPIC,
    picture::TOPIC,
    adjustments::TOPIC,
    color::TOPIC,
    gamut::TOPIC,
    patterns::TOPIC,
    geometry::TOPIC,
    blend::TOPIC,
    warp::TOPIC,
    early_warp::TOPIC,
    warp_files::TOPIC,
    windows::TOPIC,
    keying::TOPIC,
    stereo::TOPIC,
    lens::TOPIC,
    menus::TOPIC,
    remote::TOPIC,
    diagnosis::TOPIC,
];
