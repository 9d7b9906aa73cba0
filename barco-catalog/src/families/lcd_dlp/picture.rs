//! How the picture looks.

use super::{ColorTemperature, R08};
use crate::declare::prelude::*;

rows! {
    topic "Picture" (in Picture), Frames, on R08;

    /// Difference between the darkest and the brightest parts of the picture.
    CONTRAST "contrast": u8 {
        get [0x21, 0x01], page 157;
        set [0x20, 0x01], page 159;
        inc [0x01], page 38;
        dec [0x02], page 37;
    }

    /// The level of black.
    BRIGHTNESS "brightness": u8 {
        get [0x21, 0x02], page 125;
        set [0x20, 0x02], page 127;
        inc [0x03], page 34;
        dec [0x04], page 33;
    }

    /// The strength of the colors, which the manual calls color.
    SATURATION "saturation": u8 {
        get [0x21, 0x03], page 143;
        set [0x20, 0x03], page 145;
        inc [0x05], page 36;
        dec [0x06], page 35;
    }

    /// The hue of an NTSC picture from the internal decoder.
    ///
    /// The manual does not say whether it is signed. It is given here as the plain byte.
    TINT "tint": u8 {
        get [0x21, 0x04], page 480;
        set [0x20, 0x04], page 482;
        inc [0x07], page 64;
        dec [0x08], page 63;
    }

    /// How much edges are emphasized.
    SHARPNESS "sharpness": u8 {
        get [0x21, 0x05], page 406;
        set [0x20, 0x05], page 408;
        inc [0x09], page 58;
        dec [0x0a], page 57;
    }

    /// The moment within each pixel at which the signal is sampled.
    ///
    /// The manual gives two bytes for all but the earliest models, yet its examples have one. Either width is read.
    PHASE "phase" (in Input): OneOrTwo {
        get [0x21, 0x06], page 362;
        set [0x20, 0x06], page 364;
        inc [0x0b], page 52;
        dec [0x0c], page 51;
    }

    /// The curve from signal to light, by number.
    GAMMA "gamma": u8 {
        get [0x21, 0x70], page 226;
        set [0x20, 0x70], page 228;
        inc [0x22, 0x70], page 225;
        dec [0x23, 0x70], page 224;
    }

    /// The white point.
    COLOR_TEMPERATURE "color-temperature" (in Color, restore Late): ColorTemperature {
        get [0x21, 0x45], page 153;
        set [0x20, 0x45], page 155;
    }

    /// The strength of red against green.
    ///
    /// A read may name a color temperature, to get its balance and not the present one. No example shows that reply.
    COLOR_BALANCE_RED "color-balance-red" (in Color): u8 [0..=250] as "percent" {
        get [0x21, 0x43] (temperature: Option<ColorTemperature>), page 148, echo 2;
        set [0x20, 0x43], page 151;
        inc [0x22, 0x43], page 147;
        dec [0x23, 0x43], page 146;
    }

    /// The strength of blue against green.
    ///
    /// A read may name a color temperature, as with `color-balance-red`.
    COLOR_BALANCE_BLUE "color-balance-blue" (in Color): u8 [0..=250] as "percent" {
        get [0x21, 0x44] (temperature: Option<ColorTemperature>), page 148, echo 2;
        set [0x20, 0x44], page 151;
        inc [0x22, 0x44], page 147;
        dec [0x23, 0x44], page 146;
    }

    /// Whether the picture is held still.
    ///
    /// Read it back with `status`.
    FREEZE "freeze": bool {
        set { "on" => [0x27, 0x23], "off" => [0x26, 0x23] }, page 222;
    }

    /// Whether the picture is blanked, and the menus with it.
    PICTURE_MUTE "picture-mute" (in Power, restore Mute): bool {
        get [0x21, 0x3e], page 47;
        set { "on" => [0x27, 0x3e], "off" => [0x26, 0x3e] }, page 49;
    }

    /// The test pattern that is shown in place of the picture.
    ///
    /// A last word `on` inverts any pattern but `purity`, whose color is entry 1 of `overlay-palette`.
    /// The manual does not say how to end a pattern.
    TEST_PATTERN "test-pattern" (in Pattern): InternalPattern {
        set [0x41], page 246;
    }
}
