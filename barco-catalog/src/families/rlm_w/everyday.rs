//! What the everyday tasks mean here.

use super::*;
use crate::meaning::{Meaning, Names, Power, Usages};

const USAGES: Usages = usages! {
    power POWER;
    state STATUS;
    faults ERROR_CODE;
    shutter_by_mute PICTURE_MUTE;
    input INPUT;
    input NUMBERED_INPUT;
    // While its picture is muted, a W14 tells its input only by this key.
    input_otherwise ACTIVE_INPUT;
    lens LENS_SHIFT, LENS_ZOOM, LENS_FOCUS;
    contrast CONTRAST;
    brightness BRIGHTNESS;
    first_lamp LAMP_HOURS;
    second_lamp LAMP2_HOURS;
    serial_number SERIAL_NUMBER;
};

pub(crate) const MEANING: Meaning = Meaning {
    // The error code has no value for "none": 0 is a fault like any other.
    faults_only_in_fault: true,
    ..Meaning::new(USAGES, |code| match Status::from_wire(code) {
        Status::Standby => Power::Off,
        Status::Warming => Power::Warming,
        Status::On => Power::On,
        Status::Cooling => Power::Cooling,
        Status::Fault | Status::Other(_) => Power::Fault,
    })
};

pub(crate) const INPUTS: Names = Names::of(INPUT.entry());
pub(crate) const FAULTS: Names = Names::of(ERROR_CODE.entry());
