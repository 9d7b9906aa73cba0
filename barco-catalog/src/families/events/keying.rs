//! Seeing one window through another.

use super::{WideSwitch, XLM_LIST};
use crate::declare::prelude::*;

names! {
    /// The colors that a key looks at.
    pub enum KeyPalette: u16 {
        Rgb "RGB" = 0,
        Red "red" = 1,
        Green "green" = 2,
        Blue "blue" = 3,
    }

    /// How a pixel is held against the key's color.
    pub enum KeyRule: u16 {
        None "none" = 0,
        Higher "higher" = 1,
        Lower "lower" = 2,
        Equal "equal" = 3,
        InsideRange "inside-range" = 4,
        OutsideRange "outside-range" = 5,
    }
}

records! {
    /// A color to key on, and the rule for matching it.
    pub struct ColorKey {
        range: u16,
        red: u16,
        green: u16,
        blue: u16,
        palette: KeyPalette,
        rule: KeyRule,
    }
}

rows! {
    topic "Keying" (in Pip), Frames, on XLM_LIST;

    /// How transparent a window is.
    ALPHA_BLENDING "alpha-blending" (is Level): u16 [0..=255] {
        get [0x21, 0x8d, 0x44, 0x45];
        set [0x20, 0x8d, 0x44];
    }

    /// Whether color keying is on.
    ///
    /// Switching it on puts the rule of `color-key` back to `none`.
    COLOR_KEYING "color-keying": WideSwitch {
        get [0x21, 0x8d, 0x52, 0x53];
        set [0x20, 0x8d, 0x52];
    }

    /// The color to key on, and the rule for matching it.
    COLOR_KEY "color-key": ColorKey {
        get [0x21, 0x8d, 0x46, 0x51];
        set [0x20, 0x8d, 0x46];
    }
}
