//! The events projectors: FLM, CLM, XLM and HDX.
//!
//! Three commands are from Barco's note MED20080612, and the rest of the XLM's and the HDX's are second-hand. The FLM
//! and CLM are taken to have whatever those two have in common.
//!
//! The XLM's rows are those that its manual does not exclude, so it may refuse some. Where the models differ under one
//! name, the const says whose it is: [`XLM_PHASE`], [`HDX_PHASE`].

#[macro_use]
mod summaries;

mod diagnosis;
pub(super) mod everyday;
mod identity;
mod lens;
mod omissions;
mod patterns;
mod picture;
mod power;
mod source;

pub(crate) use self::omissions::OMISSIONS;
pub use self::{diagnosis::*, identity::*, lens::*, patterns::*, picture::*, power::*, source::*};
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
const NETWORK_NOTE: Basis =
    Basis { source: "MED20080612", manual: FLM | CLM | XLM, field: HDX, inferred: 0 };
/// Commands that are in use on the HDX, though its list lacks them.
const HDX_CONTROLLERS: Basis = Basis { source: "control software for the HDX", ..HDX_LIST };

pub(crate) const TOPICS: &[Topic] = &[
    identity::TOPIC,
    power::TOPIC,
    source::TOPIC,
    picture::TOPIC,
    patterns::TOPIC,
    lens::TOPIC,
    diagnosis::TOPIC,
];
