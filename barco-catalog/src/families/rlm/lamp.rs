use super::BASIC;
use crate::declare::prelude::*;

names! {
    /// How many lamps are used.
    pub enum LampMode: u8 {
        Single "single" = 0,
        Dual "dual" = 1,
    }

    /// The lamps that are lit.
    pub enum ActiveLamps: u8 {
        Lamp1 "lamp1" = 1,
        Lamp2 "lamp2" = 2,
        Both "both" = 3,
    }
}

records! {
    /// How the lamps are being used.
    pub struct LampStatus {
        mode: LampMode,
        active: ActiveLamps,
    }

    /// A lamp that the projector has had.
    pub struct PastLamp<'a> {
        lamp: u8 [1..=2],
        serial_number: FixedText<7>,
        runtime: u32,
    }
}

rows! {
    topic "Lamps" (in Lamp), Frames, on BASIC;

    /// Whether one lamp or both are used.
    LAMP_MODE "lamp-mode": LampMode {
        get [0x21, 0x0c], page 63;
        set [0x20, 0x0c], page 62;
    }

    /// The lamp mode, and which lamps are lit.
    LAMP_STATUS "lamp-status": LampStatus {
        get [0x21, 0x0d], page 64;
    }

    /// The setting for when the projector warns that a lamp is wearing out.
    ///
    /// The manual's example answers with the bytes of `lamp-status`, which is taken as a misprint.
    LAMP_WARNING_HOURS "lamp-warning-hours": u16 as "hours" {
        get [0x21, 0x0e], page 65;
    }

    /// How long a lamp has burned, in a unit that the manual does not state.
    LAMP_HOURS "lamp-hours": u32 {
        get [0x64] (lamp: u8 [1..=2]), page 66, defaults &["1"];
    }

    /// A lamp's serial number.
    LAMP_SERIAL_NUMBER "lamp-serial-number" (privacy SerialNumber): PascalText {
        get [0x63] (lamp: u8 [1..=2]), page 66, echo 1, defaults &["1"];
    }

    /// The lamps that the projector has had, up to 20.
    ///
    /// A serial number is six characters and a NUL. The runtime's unit is not stated. The fields are in the order of
    /// the manual's text; its table numbers them backwards.
    LAMP_HISTORY "lamp-history": Many<PastLamp<'static>> {
        get [0x21, 0x0f], page 88, only RLM;
    }
}
