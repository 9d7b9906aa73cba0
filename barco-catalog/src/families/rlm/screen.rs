use super::{BASIC, IQ_DRIVER};
use crate::declare::prelude::*;

names! {
    /// What fills the screen when there is no signal.
    pub enum Background: u8 {
        Logo "logo" = 0,
        Blue "blue" = 1,
        Black "black" = 2,
    }
}

rows! {
    topic "Shutter, menus and logo" (in Menus), Frames, on BASIC;

    /// The shutter, which blacks out the picture.
    SHUTTER "shutter" (in Power, restore Shutter): Shutter where (on IQ_DRIVER) {
        get [0x21, 0x42], page 52;
        set [0x20, 0x42], page 51;
    }

    /// Whether the picture is held still.
    ///
    /// The example on page 53 says that it freezes the picture, but sends the value for `off`.
    FREEZE "freeze" (in Picture, restore Freeze): bool {
        get [0x21, 0x23], page 54;
        set [0x20, 0x23], page 53;
    }

    /// What fills the screen when there is no signal.
    NO_SIGNAL "no-signal" (in Input): Background {
        get [0x21, 0x7b], page 56;
        set [0x20, 0x7b], page 55;
    }

    /// Whether the opening screen is shown as the projector starts.
    STARTUP_SCREEN "startup-screen": bool where (only RLM) {
        get [0x21, 0x99], page 126;
        set [0x20, 0x99], page 125;
    }

    /// Presses a key of the remote control, given as its RC5 code.
    ///
    /// The table of codes, on page 165, was not seen, so keys have no names. The duration's unit is not stated.
    KEY "key" {
        run [0x30] (code: u8, duration: Option<u16>), page 18;
    }

    /// Closes all menus.
    MENU_EXIT "menu-exit" (routine) {
        run [0x42, 0x01], page 45, repeatable;
    }

    /// Whether the logo is shown.
    ///
    /// In R5975236 these bytes are a read.
    LOGO "logo": bool {
        set [0xf1, 0x81], page 55;
    }

    /// The state of the logo, as a number whose three lowest bits count.
    ///
    /// They tell of saving, validity, full screen and being active, but which bit tells which is not legible.
    LOGO_STATUS "logo-status": Masked<u8, 0x07> {
        get [0xf1, 0x01], page 160, only RLM;
    }

    /// Copies the picture into working memory, to be used as a logo.
    LOGO_CAPTURE "logo-capture" {
        run [0xf1, 0x86], page 160, only RLM;
    }
}
