//! What the everyday tasks mean here.

use super::*;
use crate::task_table::{Names, Part, Power, TaskOps, TaskTable};

const OPS: TaskOps = task_ops! {
    switch(SetPower) POWER;
    read(Power) STATUS;
    read(Faults) ERROR_CODE;
    read(Faults) W8_ERROR_CODE;
    shutter_by_mute PICTURE_MUTE;
    input INPUT;
    input NUMBERED_INPUT;
    // While its picture is muted, a W14 tells its input only by this key.
    read(InputOtherwise) ACTIVE_INPUT;
    lens LENS_SHIFT, LENS_ZOOM, LENS_FOCUS;
    contrast CONTRAST;
    brightness BRIGHTNESS;
    first_lamp LAMP_HOURS;
    second_lamp LAMP2_HOURS;
    read(SerialNumber) SERIAL_NUMBER;
};

pub(crate) const DETAILS: TaskOps = task_ops! {
    on_or_off(Lamp1Lit) LAMP_STATUS;
    on_or_off(Lamp2Lit) LAMP2_STATUS;
    lamp_mode LAMP_MODE;
    read(Signal) SIGNAL;
    read(SoftwareVersion) SOFTWARE_VERSION;
};

pub(crate) const TASKS: TaskTable = TaskTable {
    // The error code has no value for "none": 0 is a fault like any other.
    faults_only_in_fault: true,
    ..TaskTable::new(OPS, |code| match Status::from_wire(code) {
        Status::Standby => Power::Off,
        Status::Warming => Power::Warming,
        Status::On => Power::On,
        Status::Cooling => Power::Cooling,
        Status::Fault | Status::Other(_) => Power::Fault,
    })
};

pub(crate) const INPUTS: Names = Names::of(INPUT.entry());
pub(crate) const FAULTS: &[Names] =
    &[Names::of(ERROR_CODE.entry()), Names::of(W8_ERROR_CODE.entry())];

/// By the numbers of [`ErrorCode`], which come in runs. The W8's agree.
pub(crate) fn part(code: u8) -> Part {
    match code {
        6..=14 | 28..=31 | 40..=52 => Part::Fan,
        16..=18 | 32 | 33 => Part::Lamp,
        0..=5 | 34 | 35 => Part::Temperature,
        20 => Part::Cover,
        _ => Part::Other,
    }
}
