//! The remote control and its receivers.

use super::{Key, R08};
use crate::declare::prelude::*;

flags! {
    /// The infrared receivers to enable.
    pub struct Receivers: u8 {
        FRONT "front" = 0x01,
        REAR "rear" = 0x02,
    }

    /// The infrared receivers that are enabled, and whether a remote control is plugged in.
    pub struct RemotePorts: u8 {
        FRONT "front" = 0x01,
        REAR "rear" = 0x02,
        WIRED "wired" = 0x04,
    }
}

rows! {
    topic "Remote control" (in Menus), Frames, on R08;

    /// Presses a key of the remote control.
    ///
    /// A last word `on` adds the delays of a real remote control. Not every projector takes that word.
    /// `09` is `adjust` here, and `help` in revision 03.
    KEY "key" {
        run [0x30] (key: Key, delays: Option<bool>), page 39;
    }

    /// The infrared receivers that are enabled.
    ///
    /// The setting takes effect only while a wired remote control is plugged in. Without one, both receivers work.
    INFRARED_PORTS "infrared-ports" (asks): Receivers {
        get [0x6f] -> RemotePorts, page 235;
        set [0x6e], page 237;
    }
}
