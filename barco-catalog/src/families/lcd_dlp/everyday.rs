//! What the everyday tasks mean here.

use super::*;
use crate::task_table::{Power, TaskOps, TaskTable};

const OPS: TaskOps = task_ops! {
    switch(SetPower) POWER;
    read(Power) STATUS;
    shutter SHUTTER;
    input INPUT;
    lens LENS_SHIFT, LENS_ZOOM, LENS_FOCUS;
    contrast CONTRAST;
    brightness BRIGHTNESS;
    first_lamp LAMP_HOURS;
    read(SerialNumber) SERIAL_NUMBER;
};

pub(crate) const DETAILS: TaskOps = task_ops! {
    on_or_off(PictureMute) PICTURE_MUTE;
    on_or_off(AudioMute) AUDIO_MUTE;
    status_flags STATUS;
    switch(SetFreeze) FREEZE;
    switch(SetPictureMute) PICTURE_MUTE;
    switch(SetAudioMute) AUDIO_MUTE;
    volume VOLUME;
    read(WarningHours) LAMP_WARNING_HOURS;
    read(MaxHours) LAMP_MAX_HOURS;
    size ACTIVE_PIXELS, ACTIVE_LINES;
    read(SoftwareVersion) SOFTWARE_VERSION;
    read(LampPart) LAMP_ARTICLE_NUMBER;
};

pub(crate) const TASKS: TaskTable =
    TaskTable::new(OPS, |byte| Power::on_if(LcdStatus::from_wire(byte).contains(LcdStatus::ON)));
