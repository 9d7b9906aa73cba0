//! What the everyday tasks mean here.

use super::*;
use crate::task_table::{Names, Power, TaskOps, TaskTable};

const OPS: TaskOps = task_ops! {
    switch(SetPower) POWER;
    read(Power) STATUS;
    shutter SHUTTER;
    numbered(SetInput) INPUT;
    lens LENS_SHIFT, LENS_ZOOM, LENS_FOCUS;
    contrast CONTRAST;
    brightness BRIGHTNESS;
    first_lamp LAMP_HOURS;
    second_lamp LAMP_HOURS;
    read(SerialNumber) SERIAL_NUMBER;
};

pub(crate) const DETAILS: TaskOps = task_ops! {
    on_or_off(Freeze) FREEZE;
    switch(SetFreeze) FREEZE;
    lit_lamps LAMP_STATUS;
    // `lamp-warning-hours` is 30 in the manual's example, so it is no age that a lamp could be held to.
    lamp_mode LAMP_MODE;
    size ACTIVE_PIXELS, ACTIVE_LINES;
    read(SoftwareVersion) SOFTWARE_VERSION;
};

pub(crate) const TASKS: TaskTable = TaskTable::new(OPS, |byte| match Status::from_wire(byte) {
    status if status.contains(Status::COOLING) => Power::Cooling,
    status => Power::on_if(status.contains(Status::ON)),
});

pub(crate) const INPUTS: Names = Names::of(INPUT.entry());
