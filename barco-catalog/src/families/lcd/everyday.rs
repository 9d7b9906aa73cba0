//! What the everyday tasks mean here.

use super::*;
use crate::task_table::{Power, TaskOps, TaskTable};

const OPS: TaskOps = task_ops! {
    switch(SetPower) POWER;
    read(Power) STATUS;
    shutter SHUTTER;
    input INPUT;
    contrast CONTRAST;
    brightness BRIGHTNESS;
    first_lamp LAMP_HOURS;
    read(SerialNumber) SERIAL_NUMBER;
};

pub(crate) const TASKS: TaskTable =
    TaskTable::new(OPS, |byte| Power::on_if(LcdStatus::from_wire(byte).contains(LcdStatus::ON)));
