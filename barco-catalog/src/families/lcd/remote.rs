//! The remote control.

use super::R03;
use crate::declare::prelude::*;

names! {
    /// A key of the remote control. The digits select sources.
    pub enum Key: u8 {
        Digit0 "0" = 0x19,
        Digit1 "1" = 0x10,
        Digit2 "2" = 0x11,
        Digit3 "3" = 0x12,
        Digit4 "4" = 0x13,
        Digit5 "5" = 0x14,
        Digit6 "6" = 0x15,
        Digit7 "7" = 0x16,
        Digit8 "8" = 0x17,
        Digit9 "9" = 0x18,
        Up "up" = 0x04,
        Down "down" = 0x05,
        Left "left" = 0x07,
        Right "right" = 0x06,
        Enter "enter" = 0x0a,
        Exit "exit" = 0x08,
        Address "address" = 0x20,
        Help "help" = 0x09,
        Standby "standby" = 0x0e,
        Pause "pause" = 0x0f,
        Freeze "freeze" = 0x1b,
        Text "text" = 0x0d,
        Mute "mute" = 0x1f,
        Contrast "contrast" = 0x25,
        ContrastUp "contrast-up" = 0x28,
        ContrastDown "contrast-down" = 0x29,
        Brightness "brightness" = 0x27,
        BrightnessUp "brightness-up" = 0x2a,
        BrightnessDown "brightness-down" = 0x2b,
        Color "color" = 0x30,
        ColorUp "color-up" = 0x2c,
        ColorDown "color-down" = 0x2d,
        Tint "tint" = 0x31,
        TintUp "tint-up" = 0x2e,
        TintDown "tint-down" = 0x2f,
        Phase "phase" = 0x32,
        PhaseUp "phase-up" = 0x34,
        PhaseDown "phase-down" = 0x35,
        Sharpness "sharpness" = 0x33,
        SharpnessUp "sharpness-up" = 0x36,
        SharpnessDown "sharpness-down" = 0x37,
        VolumeUp "volume-up" = 0x38,
        VolumeDown "volume-down" = 0x39,
        BassUp "bass-up" = 0x3a,
        BassDown "bass-down" = 0x3b,
        TrebleUp "treble-up" = 0x3c,
        TrebleDown "treble-down" = 0x3d,
        BalanceUp "balance-up" = 0x3e,
        BalanceDown "balance-down" = 0x3f,
    }
}

rows! {
    topic "Remote control" (in Menus), Frames, on R03;

    /// Presses a key of the remote control.
    ///
    /// `09` is `help` here, and `adjust` in revision 08.
    /// The table has lost its plus and minus signs, and the list of models its start. Both are taken from revision 08.
    KEY "key" {
        run [0x30] (key: Key), page 29;
    }
}
