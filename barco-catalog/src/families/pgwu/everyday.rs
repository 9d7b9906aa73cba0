//! What the everyday tasks mean here.

use super::*;
use crate::task_table::{Names, Part, Power, TaskOps, TaskTable};

const OPS: TaskOps = task_ops! {
    switch(SetPower) POWER;
    read(Power) STATUS;
    read(Faults) ERROR_CODE;
    shutter_by_mute PICTURE_MUTE;
    input INPUT;
    lens LENS_SHIFT, LENS_ZOOM, LENS_FOCUS;
    contrast CONTRAST;
    brightness BRIGHTNESS;
    first_lamp LAMP_HOURS;
    read(SerialNumber) SERIAL_NUMBER;
};

pub(crate) const DETAILS: TaskOps = task_ops! {
    on_or_off(Freeze) FREEZE;
    switch(SetFreeze) FREEZE;
    of_first_lamp(MaxHours) LAMP_MAX_HOURS;
};

pub(crate) const TASKS: TaskTable = TaskTable {
    // It gives some of its states under the same code as its faults.
    harmless: |code, power| match ErrorCode::from_wire(code) {
        ErrorCode::Warming => Some(Power::Warming),
        ErrorCode::Normal | ErrorCode::Standby | ErrorCode::Encoding => Some(power),
        _ => None,
    },
    ..TaskTable::new(OPS, |byte| Power::on_if(Status::from_wire(byte).contains(Status::LAMP_ON)))
};

pub(crate) const INPUTS: Names = Names::of(INPUT.entry());
pub(crate) const FAULTS: &[Names] = &[Names::of(ERROR_CODE.entry())];

pub(crate) fn part(code: u8) -> Part {
    match ErrorCode::from_wire(code) {
        ErrorCode::FFanFault | ErrorCode::RFanFault => Part::Fan,
        ErrorCode::LampFailed | ErrorCode::LampDidNotLight => Part::Lamp,
        ErrorCode::TooHot => Part::Temperature,
        _ => Part::Other,
    }
}
