//! What the everyday tasks mean here.

use super::*;
use crate::task_table::{Power, TaskOps, TaskTable};

const OPS: TaskOps = task_ops! {
    power_by_lamp LAMP;
    read(Power) STATUS;
    read(Power) XLM_STATUS;
    shutter SHUTTER;
    input INPUT;
    lens LENS_SHIFT, LENS_ZOOM, LENS_FOCUS;
    contrast CONTRAST;
    brightness BRIGHTNESS;
    first_lamp HDX_LAMP_HOURS;
    first_lamp XLM_LAMP_HOURS;
    read(SerialNumber) SERIAL_NUMBER;
};

pub(crate) const DETAILS: TaskOps = task_ops! {
    on_or_off(Freeze) FREEZE;
    on_or_off(PictureMute) PICTURE_MUTE;
    status_flags XLM_STATUS;
    switch(SetFreeze) FREEZE;
    switch(SetPictureMute) PICTURE_MUTE;
    read(WarningHours) LAMP_WARNING_HOURS;
    read(MaxHours) LAMP_MAX_HOURS;
    size ACTIVE_PIXELS, ACTIVE_LINES;
    read(SoftwareVersion) HDX_SOFTWARE_VERSION;
    read(SoftwareVersion) XLM_SOFTWARE_VERSION;
    read(LampPart) LAMP_ARTICLE_NUMBER;
};

/// `on` says only that the projector has left standby, so it is the lamp that counts.
pub(crate) const TASKS: TaskTable =
    TaskTable::new(OPS, |byte| Power::on_if(Status::from_wire(byte).contains(Status::LAMP_ON)));

const _: () = assert!(Status::LAMP_ON.bits() == XlmStatus::LAMP_ON.bits());
