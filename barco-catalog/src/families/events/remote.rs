//! The remote control and its receivers.

use super::{HDX_LIST, Key, XLM_AND_HDX, XLM_LIST};
use crate::declare::prelude::*;

flags! {
    /// Infrared receivers.
    pub struct Receivers: u8 {
        FRONT "front" = 0x01,
        REAR "rear" = 0x02,
        SIDE "side" = 0x08,
    }
}

choices! {
    /// How the hold-off of the remote control is timed.
    pub enum HoldOff {
        Auto "auto" = [0x00] { seconds: Option<u32> },
        Manual "manual" = [0x01] { seconds: Option<u32> },
    }
}

rows! {
    topic "Remote control" (in Menus), Frames, on XLM_AND_HDX;

    /// Presses a key of the remote control.
    ///
    /// A last word `on` adds the delays of a real remote control.
    KEY "key" {
        run [0x30] (key: Key, delays: Option<bool>), on XLM_LIST;
    }

    /// The infrared receivers that are enabled.
    INFRARED_PORTS "infrared-ports" (asks): Receivers {
        get [0x6f] -> Masked<Receivers, 0x0b>;
        set [0x6e];
    }

    /// The hold-off time of the remote control. What is held off is not known.
    INFRARED_HOLD_OFF "infrared-hold-off": HoldOff {
        get [0x21, 0x92], on HDX_LIST;
    }
}
