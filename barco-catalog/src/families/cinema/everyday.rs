//! What the everyday tasks mean here.

use super::*;
use crate::meaning::{Meaning, Power, Usages};

const USAGES: Usages = usages! {
    power_by_lamp LAMP;
    state LAMP;
    faults ERROR_COUNTS;
    shutter SHUTTER;
    lens LENS_SHIFT, LENS_ZOOM, LENS_FOCUS;
};

pub(crate) const MEANING: Meaning = Meaning::new(USAGES, |lamp| match lamp {
    0 => Power::Off,
    1 => Power::On,
    _ => Power::Fault,
});
