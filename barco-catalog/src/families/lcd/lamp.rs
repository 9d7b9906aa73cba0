//! The lamp's age, identity and output.

use super::{D2100, D3000, D3100, D5000, D5100, D8100, G8100, R03};
use crate::declare::prelude::*;

rows! {
    topic "Lamp" (in Lamp), Frames, on R03;

    /// How long the lamp has burned.
    LAMP_HOURS "lamp-hours": u32 as "hours" {
        get [0x64], page 109;
    }

    /// The lamp's serial number.
    LAMP_SERIAL_NUMBER "lamp-serial-number" (privacy SerialNumber): PascalText {
        get [0x63], page 111;
    }

    /// Starts the count of hours again for a new lamp with this serial number.
    LAMP_RESET "lamp-reset" {
        run [0x68] (serial_number: Digits<7>), page 115, disruptive;
    }

    /// How hard the lamp is driven.
    LAMP_POWER "lamp-power": Masked<LampPower, 0x01> {
        get [0x6c], page 113, only D8100 | G8100;
    }

    /// The level of the dimmer.
    DIMMING "dimming" where (only D2100 | D3000 | D3100 | D5000 | D5100) {
        inc [0x22, 0x0d], page 76;
        dec [0x23, 0x0d], page 75;
    }
}
