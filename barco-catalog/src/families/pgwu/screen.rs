use super::{COMPLETED, MANUAL, SECOND_HAND};
use crate::declare::prelude::*;

names! {
    /// What fills the screen when there is no signal.
    pub enum Background: u8 {
        Logo "logo" = 1,
        Blue "blue" = 2,
        Black "black" = 3,
        White "white" = 4,
    }

    /// A built-in picture.
    pub enum TestPattern: u8 {
        Off "off" = 0,
        White "white" = 1,
        Grid "grid" = 2,
    }

    /// Where the menus are.
    pub enum MenuPosition: u8 {
        TopLeft "top-left" = 0,
        TopRight "top-right" = 1,
        Center "center" = 2,
        BottomLeft "bottom-left" = 3,
        BottomRight "bottom-right" = 4,
    }

    /// A language of the menus.
    pub enum Language: u8 {
        English "English" = 0,
        French "French" = 1,
        Spanish "Spanish" = 2,
        German "German" = 3,
        Chinese "Chinese" = 4,
        Japanese "Japanese" = 5,
        Russian "Russian" = 6,
        Korean "Korean" = 7,
        Turkish "Turkish" = 8,
    }
}

rows! {
    topic "Mute, patterns and menus" (in Menus), Frames, on MANUAL;

    /// Whether picture and sound are muted.
    ///
    /// Revision 00 of the manual does not have it, so early firmware may not.
    PICTURE_MUTE "picture-mute" (in Power, restore Mute): bool {
        get [0x21, 0xa9], on SECOND_HAND;
        set [0x20, 0xa9], on SECOND_HAND;
    }

    /// Whether the picture is held still.
    ///
    /// Revision 00 of the manual does not have it, so early firmware may not.
    FREEZE "freeze" (in Picture, restore Freeze): bool {
        get [0x21, 0xac], on SECOND_HAND;
        set [0x20, 0xac], on SECOND_HAND;
    }

    /// What fills the screen when there is no signal.
    NO_SIGNAL "no-signal" (in Input): Background {
        get [0x21, 0x7b], page 28;
        set [0x20, 0x7b], page 43, on COMPLETED;
    }

    /// The built-in picture that is shown in place of the input.
    TEST_PATTERN "test-pattern" (in Pattern): TestPattern {
        get [0x42], page 24;
        set [0x41], page 41;
    }

    /// Where the menus are.
    MENU_POSITION "menu-position": MenuPosition {
        get [0x91, 0x02], page 28;
        set [0x90, 0x02], on SECOND_HAND;
    }

    /// The language of the menus.
    ///
    /// Revision 00 of the manual does not have it, so early firmware may not.
    LANGUAGE "language": Language {
        get [0x52, 0x01], on SECOND_HAND;
        set [0x52, 0x00], on SECOND_HAND;
    }
}
