//! The menus, and the displays on the case.

use super::{HDX_LIST, Language, Menus, TwoDigits, XLM_LIST};
use crate::declare::prelude::*;

choices! {
    /// A language for an HDX's menus, which takes them by their codes.
    pub enum HdxLanguage {
        English "English" = "en\0",
        French "French" = "fr\0",
        German "German" = "de\0",
        Spanish "Spanish" = "es\0",
        Portuguese "Portuguese" = "pt\0",
        Dutch "Dutch" = "nl\0",
        Chinese "Chinese" = "zh\0",
        Japanese "Japanese" = "ja\0",
        Korean "Korean" = "ko\0",
    }
}

names! {
    /// A place on the screen.
    pub enum MenuPosition: u8 {
        TopLeft "top-left" = 0x11,
        Top "top" = 0x12,
        TopRight "top-right" = 0x13,
        Left "left" = 0x21,
        Center "center" = 0x22,
        Right "right" = 0x23,
        BottomLeft "bottom-left" = 0x31,
        Bottom "bottom" = 0x32,
        BottomRight "bottom-right" = 0x33,
    }
}

rows! {
    topic "Menus and displays" (in Menus), Frames, on HDX_LIST;

    /// The language of the menus.
    XLM_LANGUAGE "language": Language where (on XLM_LIST) {
        get [0x71];
        set [0x70];
    }

    /// The language of the menus.
    HDX_LANGUAGE "language": HdxLanguage {
        get [0xf5, 0x04];
        set [0xf5, 0x84];
    }

    /// Leaves the present menu, or all of them.
    MENU_EXIT "menu-exit" (routine) {
        run [0x42, 0x01] (menus: Menus), on XLM_LIST;
    }

    /// Where the menus are.
    MENU_POSITION "menu-position": MenuPosition {
        get [0xf5, 0x03];
        set [0xf5, 0x83];
    }

    /// Where the bar is drawn that shows a setting as it is adjusted.
    BAR_POSITION "bar-position": MenuPosition {
        get [0xf5, 0x02];
        set [0xf5, 0x82];
    }

    /// How long the display on the case stays lit.
    LCD_TIMEOUT "lcd-timeout": u8 as "seconds" {
        get [0x21, 0xa3];
        set [0x20, 0xa3];
    }

    /// How brightly the display on the case is lit.
    LCD_BACKLIGHT "lcd-backlight": u8 {
        get [0x21, 0xa5];
        set [0x20, 0xa5];
    }

    /// The code on the two-digit display, segment by segment as in revision 08.
    INFORMATION_DISPLAY "information-display": TwoDigits {
        get [0x73], on XLM_LIST;
    }
}
