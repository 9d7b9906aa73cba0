//! What the everyday tasks mean here.

use super::*;
use crate::meaning::{Meaning, Names, Power, Usages};

const USAGES: Usages = usages! {
    power POWER;
    state STATUS;
    faults ERROR_CODE;
    shutter_by_mute PICTURE_MUTE;
    input INPUT;
    lens LENS_SHIFT, LENS_ZOOM, LENS_FOCUS;
    contrast CONTRAST;
    brightness BRIGHTNESS;
    first_lamp LAMP_HOURS;
    serial_number SERIAL_NUMBER;
};

pub(crate) const MEANING: Meaning = Meaning {
    // It gives some of its states under the same code as its faults.
    harmless: |code, power| match ErrorCode::from_wire(code) {
        ErrorCode::Warming => Some(Power::Warming),
        ErrorCode::Normal | ErrorCode::Standby | ErrorCode::Encoding => Some(power),
        _ => None,
    },
    ..Meaning::new(USAGES, |byte| Power::on_if(Status::from_wire(byte).contains(Status::LAMP_ON)))
};

pub(crate) const INPUTS: Names = Names::of(INPUT.entry());
pub(crate) const FAULTS: Names = Names::of(ERROR_CODE.entry());
