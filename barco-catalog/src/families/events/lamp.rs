//! The lamp's age, identity and output.

use super::{AnyWidth, HDX_LIST, PastLamp, XLM_AND_HDX, XLM_LIST};
use crate::declare::prelude::*;

rows! {
    topic "Lamp data" (in Lamp), Frames, on XLM_LIST;

    /// Whether the light is kept steady as the lamp ages (CLO).
    CONSTANT_LIGHT_OUTPUT "constant-light-output": bool where (on XLM_AND_HDX) {
        get [0x76, 0x96];
        set [0x76, 0x16];
    }

    /// The light that `constant-light-output` aims for.
    CONSTANT_LIGHT_TARGET "constant-light-target": u32 as "lumens" where (on HDX_LIST) {
        get [0x76, 0x9e];
        set [0x76, 0x1e];
    }

    /// The power that the lamp is drawing, in a width and a unit that are not known.
    LAMP_POWER_DRAW "lamp-power-draw": AnyWidth {
        get [0x76, 0x8f];
    }

    /// The lamp's rated current, in a width and a unit that are not known.
    LAMP_NOMINAL_CURRENT "lamp-nominal-current": AnyWidth {
        get [0x76, 0x9d];
    }

    /// The lamp's guaranteed life.
    LAMP_MAX_HOURS "lamp-max-hours": SecondsAsHours {
        get [0x76, 0x89];
    }

    /// The lamp's age from which the life that is left is shown.
    LAMP_MESSAGE_HOURS "lamp-message-hours": SecondsAsHours {
        get [0x76, 0x8b];
    }

    /// The lamp's age from which a warning is shown.
    LAMP_WARNING_HOURS "lamp-warning-hours": SecondsAsHours {
        get [0x76, 0x8c];
    }

    /// How often the lamp has been lit.
    LAMP_STRIKES "lamp-strikes": u32 {
        get [0x76, 0x8e];
    }

    /// The lamp's serial number, as the projector has it.
    LAMP_SERIAL_NUMBER "lamp-serial-number" (privacy SerialNumber): PascalText {
        get [0x63];
    }

    /// The serial number in the lamp's own memory.
    LAMP_CHIP_SERIAL_NUMBER "lamp-chip-serial-number" (privacy SerialNumber): CText {
        get [0x76, 0x86];
    }

    /// The number to order a lamp by.
    LAMP_ARTICLE_NUMBER "lamp-article-number" (privacy Public): CText {
        get [0x76, 0x84];
    }

    /// The lamps that the projector has had.
    LAMP_HISTORY "lamp-history": Many<PastLamp<'static>> {
        get [0x74];
    }

    /// Starts the count of hours again for a new lamp. It cannot be undone.
    LAMP_RESET "lamp-reset" {
        run [0x68] (serial_number: PascalText, article_number: Option<PascalText>), disruptive;
    }
}
