//! What an HDX does as signals come and go.

use super::HDX_LIST;
use crate::declare::prelude::*;

choices! {
    /// What the frame rate of the output is to follow.
    pub enum LockSetup {
        /// Nothing: it runs at 60 Hz.
        Free "free" = [0x00],
        Input1 "input-1" = [0x01],
        Input2 "input-2" = [0x02],
        Input3 "input-3" = [0x03],
        Input4 "input-4" = [0x04],
        Manual "manual" = [0xfd] { rate: u32 as "ten-thousandths of a hertz" },
        Pip "PiP" = [0xfe],
        Main "main" = [0xff],
    }
}

names! {
    /// What the frame rate of the output follows.
    pub enum LockMode: u8 {
        Free "free" = 0x00,
        Input1 "input-1" = 0x01,
        Input2 "input-2" = 0x02,
        Input3 "input-3" = 0x03,
        Input4 "input-4" = 0x04,
        Manual "manual" = 0xfd,
        Pip "PiP" = 0xfe,
        Main "main" = 0xff,
    }

    /// When the image is adjusted to the signal.
    pub enum AutoImageMode: u8 {
        /// As an image file is loaded.
        OnLoad "on-load" = 0,
        Off "off" = 1,
        Always "always" = 2,
    }
}

records! {
    /// What the frame rate of the output follows, and with `manual` the rate.
    pub struct Lock {
        mode: LockMode,
        rate: Option<u32>,
    }

    /// What fills the screen when there is no signal.
    pub struct Background {
        logo: bool,
        red: u8,
        green: u8,
        blue: u8,
    }
}

prefixed! {
    /// A number of seconds, before which a reply is said to give the request's last byte a second time.
    pub enum TimerReply: u32 = maybe_after [0x02];
}

rows! {
    topic "Locking and loss of signal" (in Input), Frames, on HDX_LIST;

    /// What the frame rate of the output follows.
    ///
    /// The rate is in ten-thousandths of a hertz.
    INPUT_LOCK "input-lock": Lock {
        get [0x21, 0x99];
        set [0x20, 0x99] -> LockSetup;
    }

    /// The rate that is kept for `input-lock manual`, in ten-thousandths of a hertz.
    INPUT_LOCK_RATE "input-lock-rate": Lock {
        get [0x21, 0x99, 0xfd], echo 2;
    }

    /// When the image is adjusted to the signal automatically.
    AUTO_IMAGE_MODE "auto-image-mode": AutoImageMode {
        get [0xbd, 0x88];
        set [0xbd, 0x87];
    }

    /// What fills the screen when there is no signal.
    NO_SIGNAL "no-signal": Background {
        get [0x21, 0x7b];
        set [0x20, 0x7b];
    }

    /// Whether the projector switches off by itself when it has no signal.
    AUTO_POWER_OFF "auto-power-off" (in Power): bool {
        get [0x21, 0x9a, 0x01];
        set [0x20, 0x9a, 0x01];
    }

    /// How long the signal must be gone before `auto-power-off` acts.
    STANDBY_TIMER "standby-timer" (in Power): u32 as "seconds" {
        get [0x21, 0x9a, 0x02] -> TimerReply;
        set [0x20, 0x9a, 0x02];
    }
}
