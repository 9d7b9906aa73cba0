//! How the picture looks.

use super::{BASIC, D2100, D3000, D3100, D5100, D8100, FULL, G8100, R03};
use crate::declare::prelude::*;

rows! {
    topic "Picture" (in Picture), Frames, on R03;

    /// Difference between the darkest and the brightest parts of the picture.
    CONTRAST "contrast": u8 where (ranges &[(D2100 | BASIC, 0, 63), (D3000 | D3100 | D5100 | D8100, 0, 64)]) {
        get [0x21, 0x01], page 71;
        set [0x20, 0x01], page 73;
        inc [0x01], page 28;
        dec [0x02], page 27;
    }

    /// The level of black.
    BRIGHTNESS "brightness": u8 where (ranges &[(!G8100, 0, 63)]) {
        get [0x21, 0x02], page 67;
        set [0x20, 0x02], page 69;
        inc [0x03], page 24;
        dec [0x04], page 23;
    }

    /// The strength of the colors, which the manual calls color.
    ///
    /// The BG8100 needs firmware 1.11. On the other models, press the keys `color-up` and `color-down`.
    SATURATION "saturation" where (only BASIC | G8100) {
        inc [0x05], page 26;
        dec [0x06], page 25;
    }

    /// The hue of the picture.
    ///
    /// The BG8100 needs firmware 1.11.
    /// The list of models is cut before the BD3000. Revision 08 excludes none, so the BD2100 is taken to have it.
    TINT "tint" {
        inc [0x07], page 55;
        dec [0x08], page 54;
    }

    /// How much edges are emphasized.
    ///
    /// The BD5000 and BD8000 show the four values as -4, 0, 3.5 and 6 dB; the sign is from revision 08.
    /// The BD3000, BD3100, BD5100 and BD8100 show them as 0, 0.25, 0.5 and 1.
    SHARPNESS "sharpness": u8 [0..=3] {
        get [0x21, 0x05], page 135;
        set [0x20, 0x05], page 137;
        inc [0x09], page 43;
        dec [0x0a], page 42;
    }

    /// The moment within each pixel at which the signal is sampled.
    ///
    /// It is one byte here. Revision 08 gives two for the BD5100 and BD8100, so either width is read.
    /// The manual lists fewer models for the step down than for the step up. The key `phase-down` is on all.
    PHASE "phase" (in Input): OneOrTwo<255> where (ranges &[(BASIC, 0, 63)]) {
        get [0x21, 0x06], page 120, only !G8100;
        set [0x20, 0x06], page 122, only !G8100;
        inc [0x0b], page 37;
        dec [0x0c], page 36, only BASIC | D3100 | D5100 | D8100;
    }

    /// Whether the picture is held still.
    ///
    /// Read it back with `status`.
    FREEZE "freeze": bool {
        set { "on" => [0x27, 0x23], "off" => [0x26, 0x23] }, page 104, only FULL;
    }

    /// Whether the picture is blanked.
    ///
    /// Read it back with `status`.
    PICTURE_MUTE "picture-mute" (in Power): bool {
        set { "on" => [0x27, 0x3e], "off" => [0x26, 0x3e] }, page 34, only FULL;
    }

    /// Whether the projector shows text on the screen.
    ///
    /// Read it back with `status`.
    TEXT "text" (in Menus): bool {
        set { "on" => [0x0d], "off" => [0x0e] }, page 155, only FULL;
    }
}
