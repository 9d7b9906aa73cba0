//! What the everyday tasks mean here.

use super::*;
use crate::meaning::{Meaning, Power, Usages};

const USAGES: Usages = usages! {
    power POWER;
    state STATUS;
    shutter SHUTTER;
    input INPUT;
    lens LENS_SHIFT, LENS_ZOOM, LENS_FOCUS;
    contrast CONTRAST;
    brightness BRIGHTNESS;
    first_lamp LAMP_HOURS;
    serial_number SERIAL_NUMBER;
};

pub(crate) const MEANING: Meaning =
    Meaning::new(USAGES, |byte| Power::on_if(LcdStatus::from_wire(byte).contains(LcdStatus::ON)));
