//! Standby and the lamp.

use super::{BOTH_LISTS, HDX_LIST, NETWORK_NOTE, XLM_LIST};
use crate::declare::prelude::*;

flags! {
    /// The state of an FLM, a CLM or an HDX.
    pub struct Status: u8 {
        /// It is out of standby, though the lamp may be off.
        ON "on" = 0x01,
        TEXT "text" = 0x02,
        LAMP_ON "lamp-on" = 0x40,
    }

    /// The state of an XLM.
    pub struct XlmStatus: u8 {
        /// It is out of standby, though the lamp may be off.
        ON "on" = 0x01,
        TEXT "text" = 0x02,
        PICTURE_MUTE "picture-mute" = 0x04,
        FREEZE "freeze" = 0x08,
        /// An 800 peripheral is connected.
        PERIPHERAL "peripheral" = 0x10,
        ALTERNATIVE_CONTENT "alternative-content" = 0x20,
        LAMP_ON "lamp-on" = 0x40,
    }
}

rows! {
    topic "Power and lamp" (in Power), Frames, on BOTH_LISTS;

    /// Whether the lamp is lit, which is what switching these projectors on means.
    ///
    /// MED20080612 shows only `on`; `off` is second-hand. A projector may be silent while its lamp strikes.
    LAMP "lamp" (is Power): bool {
        get [0x76, 0x9a], on HDX_LIST;
        set [0x76, 0x1a], on NETWORK_NOTE, page 13, seconds 60;
    }

    /// Whether the projector is in standby.
    ///
    /// Going to standby puts the lamp out. Leaving it does not light the lamp.
    STANDBY "standby" (is Power): bool {
        set { "on" => [0x66], "off" => [0x65] };
    }

    /// What the projector is doing.
    ///
    /// A mask picks the bits to report, and is not repeated in the reply.
    STATUS "status": Status {
        get [0x67] (mask: Option<u8>), only !XLM, echo 1;
    }

    /// What the projector is doing.
    ///
    /// A mask picks the bits to report, and is not repeated in the reply.
    /// `freeze` counts only while one image is shown. Not every projector of this manual reports `lamp-on`.
    XLM_STATUS "status": XlmStatus {
        get [0x67] (mask: Option<u8>), on XLM_LIST, echo 1;
    }

    /// How long the lamp has burned.
    HDX_LAMP_HOURS "lamp-hours" (in Lamp): SecondsAsHours {
        get [0x76, 0x90], on HDX_LIST;
    }

    /// How long the lamp has burned.
    XLM_LAMP_HOURS "lamp-hours" (in Lamp): u32 as "hours" {
        get [0x64], on XLM_LIST;
    }

    /// The lamp's output. On the HDX, higher is brighter.
    DIMMING "dimming" (in Lamp): u8 {
        get [0x21, 0x0d];
        set [0x20, 0x0d], on HDX_LIST;
        inc [0x22, 0x0d];
        dec [0x23, 0x0d];
    }
}
