//! What the everyday tasks mean here.

use super::*;
use crate::task_table::{Power, TaskOps, TaskTable};

const OPS: TaskOps = task_ops! {
    power_by_lamp LAMP;
    read(Power) LAMP;
    read(Faults) ERROR_COUNTS;
    shutter SHUTTER;
    lens LENS_SHIFT, LENS_ZOOM, LENS_FOCUS;
};

pub(crate) const TASKS: TaskTable = TaskTable::new(OPS, |lamp| match lamp {
    0 => Power::Off,
    1 => Power::On,
    _ => Power::Fault,
});
