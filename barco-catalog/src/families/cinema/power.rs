//! The lamp, sleep and faults.

use super::GUIDE;
use crate::declare::prelude::*;

names! {
    /// Whether the projector is asleep. Any other number also means that it is awake.
    pub enum Sleep: u8 {
        On "on" = 0,
        Off "off" = 1,
    }
}

prefixed! {
    /// The state of sleep, which a projector may give in place of the request's last byte, or after it.
    pub enum SleepReply: Sleep = maybe_after [0x01];
}

records! {
    /// How many messages of each kind the projector holds.
    pub struct ErrorCounts {
        notifications: u32,
        warnings: u32,
        errors: u32,
    }
}

rows! {
    topic "Power and faults" (in Power), Frames, on GUIDE;

    /// Whether the lamp is lit, which is what switching these projectors on means.
    ///
    /// A projector is silent for some seconds while its lamp strikes.
    LAMP "lamp" (is Power): bool {
        get [0x76, 0x9a];
        set [0x76, 0x1a], seconds 60;
    }

    /// Whether the projector is asleep.
    ///
    /// It is known for the DP2K-10S and DP2K-10Sx. The reply is `67` and the state, with or without the request's `01`
    /// between them, so a DP2K-6E's `67 01` means awake. A read that gives a number also means awake.
    SLEEP "sleep" (is Power): bool where (only DP2K) {
        get [0x67, 0x01] -> Option<SleepReply>, echo 1;
        set { "on" => [0x66], "off" => [0x65] };
    }

    /// How many notifications, warnings and errors the projector holds.
    ERROR_COUNTS "error-counts" (in System): ErrorCounts {
        get [0x81, 0x04, 0x17], only DP2K;
    }
}
