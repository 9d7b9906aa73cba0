use super::{COMPLETED, Input, MANUAL, SECOND_HAND};
use crate::declare::prelude::*;

names! {
    /// A fault, or the state of a projector that has none.
    pub enum ErrorCode: u8 {
        LampFailed "lamp-failed" = 0x00,
        FFanFault "F-fan-fault" = 0x03,
        RFanFault "R-fan-fault" = 0x04,
        Ddp442xNotReady "DDP442x-not-ready" = 0x05,
        TooHot "too-hot" = 0x07,
        LampDidNotLight "lamp-did-not-light" = 0x08,
        ColorWheelFault "color-wheel-fault" = 0x0b,
        Standby "standby" = 0x0d,
        Encoding "encoding" = 0x0e,
        Warming "warming" = 0x0f,
        Normal "normal" = 0x10,
    }

    /// The power that the lamp is driven with.
    pub enum Dimming: u8 {
        Watts276 "276.4W" = 0,
        Watts300 "300W" = 1,
        Watts321 "321W" = 2,
        Watts343 "343.1W" = 3,
        Watts360 "360W" = 4,
        Watts378 "378W" = 5,
        Watts400 "400W" = 6,
        Watts420 "420W" = 7,
        Watts442 "442W" = 8,
        Watts462 "462W" = 9,
    }
}

flags! {
    /// The state of the projector.
    pub struct Status: u8 {
        LAMP_ON "lamp-on" = 0x01,
    }
}

records! {
    /// Whether the projector is on, and what it shows.
    pub struct GeneralInfo {
        power: bool,
        reserved: Reserved<2>,
        input: Input,
    }
}

rows! {
    topic "Power and lamp" (in Power), Frames, on MANUAL;

    /// Whether the projector is on or in standby.
    POWER "power" (is Power): bool {
        set { "on" => [0x58, 0x03], "off" => [0x58, 0x00] }, page 45;
    }

    /// Whether the lamp is lit.
    STATUS "status": Status {
        get [0x67, 0x40], page 27;
    }

    /// Whether the projector is on, and its input, in one answer.
    GENERAL_INFO "general-info": GeneralInfo {
        get [0x2a, 0x02, 0xa2], page 20, on COMPLETED;
    }

    /// What has gone wrong, or else the state of the projector.
    ///
    /// 0 is a failed lamp. `standby`, `encoding`, `warming` and `normal` are not faults.
    ERROR_CODE "error-code" (in System): ErrorCode {
        get [0x2a, 0x07, 0xa2], on SECOND_HAND;
    }

    /// Whether the projector starts by itself when the mains come on.
    AUTO_POWER_ON "auto-power-on": bool {
        get [0x21, 0xa7], page 15;
        set [0x20, 0xa7], page 37;
    }

    /// Whether the projector goes to standby by itself when it has no signal.
    AUTO_POWER_OFF "auto-power-off": bool {
        get [0x21, 0xa6], page 14;
        set [0x20, 0xa6], page 36;
    }

    /// Whether a lamp is lit.
    LAMP "lamp": bool {
        get [0x76, 0x9a] (lamp: u8 [1..=4]), page 26, defaults &["1"];
    }

    /// How long a lamp has burned.
    LAMP_HOURS "lamp-hours" (in Lamp): u32 as "hours" {
        get [0x76, 0x90] (lamp: u8 [1..=4]), page 27, defaults &["1"];
    }

    /// How long a lamp may burn.
    LAMP_MAX_HOURS "lamp-max-hours" (in Lamp): u32 as "hours" {
        get [0x76, 0x89] (lamp: u8 [1..=4]), page 25, defaults &["1"];
    }

    /// The power that the lamp is driven with.
    DIMMING "dimming" (in Lamp): Dimming {
        get [0x21, 0x0d], page 18, on COMPLETED;
        set [0x20, 0x0d], page 39;
    }

    /// Whether the cooling is set for thin air.
    HIGH_ALTITUDE "high-altitude" (in Lamp): bool {
        get [0x69, 0x41], page 22;
        set [0x69, 0x40], page 40;
    }
}
