//! The lamp's age, identity and output.

use super::{PastLamp, R08};
use crate::declare::prelude::*;

rows! {
    topic "Lamp" (in Lamp), Frames, on R08;

    /// How long the lamp has burned.
    LAMP_HOURS "lamp-hours": u32 as "hours" {
        get [0x64], page 265;
    }

    /// The lamp's guaranteed life.
    LAMP_MAX_HOURS "lamp-max-hours": SecondsAsHours {
        get [0x76, 0x89], page 261;
    }

    /// The lamp's age at which the projector starts to show how much life is left.
    LAMP_MESSAGE_HOURS "lamp-message-hours": SecondsAsHours {
        get [0x76, 0x8b], page 263;
    }

    /// The lamp's age at which the projector starts to warn that it is worn out.
    LAMP_WARNING_HOURS "lamp-warning-hours": SecondsAsHours {
        get [0x76, 0x8c], page 275;
    }

    /// How often the lamp has been lit.
    ///
    /// Only where the lamp has a memory chip.
    LAMP_STRIKES "lamp-strikes": u32 {
        get [0x76, 0x8e], page 273;
    }

    /// The lamp's serial number.
    LAMP_SERIAL_NUMBER "lamp-serial-number" (privacy SerialNumber): PascalText {
        get [0x63], page 267;
    }

    /// The serial number of a lamp that has a memory chip.
    LAMP_CHIP_SERIAL_NUMBER "lamp-chip-serial-number" (privacy SerialNumber): CText {
        get [0x76, 0x86], page 269;
    }

    /// The number to order a lamp by.
    ///
    /// Only where the lamp has a memory chip.
    LAMP_ARTICLE_NUMBER "lamp-article-number" (privacy Public): CText {
        get [0x76, 0x84], page 256;
    }

    /// The lamps that the projector has had.
    ///
    /// Unlike other numbers in this manual, the hours have their low byte first.
    LAMP_HISTORY "lamp-history": Many<PastLamp<'static>> {
        get [0x74], page 260;
    }

    /// Starts the count of hours again for a new lamp with this serial number.
    ///
    /// Only where the lamp has no memory chip.
    LAMP_RESET "lamp-reset" {
        run [0x68] (serial_number: Digits<7>), page 277, disruptive;
    }

    /// How hard the lamp is driven.
    ///
    /// The manual names the BD8100, BG8100, BG8200 and BG9200.
    LAMP_POWER "lamp-power": LampPower {
        get [0x6c] -> Masked<LampPower, 0x01>, page 271;
        set [0xc6], page 280;
    }

    /// Whether the light is kept steady as the lamp ages (CLO), which is an option.
    CONSTANT_LIGHT_OUTPUT "constant-light-output": bool {
        get [0x76, 0x96], page 258;
        set [0x76, 0x16], page 278;
    }

    /// The level of the dimmer, on projectors that have one.
    DIMMING "dimming": u8 {
        get [0x21, 0x0d], page 162;
        inc [0x22, 0x0d], page 161;
        dec [0x23, 0x0d], page 160;
    }
}
