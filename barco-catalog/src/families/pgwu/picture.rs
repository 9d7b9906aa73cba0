use super::{MANUAL, SECOND_HAND};
use crate::declare::prelude::*;

names! {
    /// A curve from signal level to light.
    pub enum Gamma: u8 {
        Film "film" = 0,
        Video "video" = 1,
        Graphics "graphics" = 2,
        Standard "standard" = 3,
    }

    /// A white point. `invalid` is only ever read.
    pub enum ColorTemperature: u8 {
        Invalid "invalid" = 0,
        Native "native" = 1,
        K3200 "3200K" = 2,
        K5400 "5400K" = 3,
        K6500 "6500K" = 4,
        K8800 "8800K" = 5,
    }

    /// A preset for a kind of content.
    pub enum DisplayMode: u8 {
        Presentation "presentation" = 0,
        Video "video" = 1,
        Bright "bright" = 2,
    }
}

records! {
    /// The basic picture settings.
    pub struct PictureInfo {
        contrast: u8,
        brightness: u8,
        saturation: u8,
        tint: u8,
        sharpness: u8 [0..=14],
        reserved: Reserved<1>,
        gamma: Gamma,
    }

    /// The color settings.
    pub struct ColorInfo {
        color_temperature: ColorTemperature,
        red_gain: u8 [0..=100],
        green_gain: u8 [0..=100],
        blue_gain: u8 [0..=100],
        red_offset: u8 [0..=100],
        green_offset: u8 [0..=100],
        blue_offset: u8 [0..=100],
        reserved: Reserved<1>,
    }
}

rows! {
    topic "Picture" (in Picture, is Level), Frames, on MANUAL;

    /// Difference between the darkest and the brightest parts of the picture.
    CONTRAST "contrast": u8 {
        get [0x21, 0x01], page 17;
        set [0x20, 0x01], page 38;
    }

    /// How light the dark parts of the picture are.
    BRIGHTNESS "brightness": u8 {
        get [0x21, 0x02], page 16;
        set [0x20, 0x02], page 37;
    }

    /// How strong the colors are.
    SATURATION "saturation": u8 {
        get [0x21, 0x03], page 32;
        set [0x20, 0x03], page 46;
    }

    /// Shift of all hues round the color circle.
    TINT "tint": u8 {
        get [0x21, 0x04], page 33;
        set [0x20, 0x04], page 47;
    }

    /// How much edges are accentuated.
    ///
    /// The menus show it as -7 to 7.
    SHARPNESS "sharpness": u8 [0..=14] {
        get [0x21, 0x05], page 33;
        set [0x20, 0x05], page 46;
    }

    /// How much noise is filtered out of the picture.
    NOISE_REDUCTION "noise-reduction": u8 [0..=32] {
        get [0x21, 0x73], page 29;
        set [0x20, 0x73], page 44;
        inc [0x22, 0x73], page 35;
        dec [0x23, 0x73], page 11;
    }

    /// The curve from signal level to light.
    GAMMA "gamma": Gamma {
        get [0x21, 0x70], on SECOND_HAND;
        set [0x20, 0x70], page 40;
    }

    /// The preset for the kind of content.
    DISPLAY_MODE "display-mode": DisplayMode {
        get [0x21, 0x15], page 19;
        set [0x20, 0x15], page 39;
    }

    /// The white point.
    COLOR_TEMPERATURE "color-temperature" (in Color, restore Late): ColorTemperature [1..=5] {
        get [0x21, 0x45], page 16;
        set [0x20, 0x45], page 38;
    }

    /// The black level of the input's red, which the manual calls input black balance.
    RED_OFFSET "red-offset" (in Color): u8 [0..=100] {
        get [0x21, 0x6e, 0x00], page 23;
        set [0x20, 0x6e, 0x00], page 40;
    }

    /// The black level of the input's green, which the manual calls input black balance.
    GREEN_OFFSET "green-offset" (in Color): u8 [0..=100] {
        get [0x21, 0x6e, 0x01], page 23;
        set [0x20, 0x6e, 0x01], page 40;
    }

    /// The black level of the input's blue, which the manual calls input black balance.
    BLUE_OFFSET "blue-offset" (in Color): u8 [0..=100] {
        get [0x21, 0x6e, 0x02], page 23;
        set [0x20, 0x6e, 0x02], page 40;
    }

    /// The white level of the input's red, which the manual calls input white balance.
    RED_GAIN "red-gain" (in Color): u8 [0..=100] {
        get [0x21, 0x6f, 0x00], page 24;
        set [0x20, 0x6f, 0x00], page 41;
    }

    /// The white level of the input's green, which the manual calls input white balance.
    GREEN_GAIN "green-gain" (in Color): u8 [0..=100] {
        get [0x21, 0x6f, 0x01], page 24;
        set [0x20, 0x6f, 0x01], page 41;
    }

    /// The white level of the input's blue, which the manual calls input white balance.
    BLUE_GAIN "blue-gain" (in Color): u8 [0..=100] {
        get [0x21, 0x6f, 0x02], page 24;
        set [0x20, 0x6f, 0x02], page 41;
    }

    /// The timing of the color wheel. No unit or range is stated.
    COLOR_WHEEL_INDEX "color-wheel-index" (in Color): u16 {
        get [0x58, 0x21, 0x41], page 17;
        set [0x58, 0x20, 0x41], page 38;
    }

    /// The basic picture settings, in one answer.
    PICTURE_INFO "picture-info": PictureInfo {
        get [0x2a, 0x03, 0xa2], page 22;
    }

    /// The white point, gains and offsets, in one answer.
    COLOR_INFO "color-info" (in Color): ColorInfo {
        get [0x2a, 0x05, 0xa2], page 13;
    }
}
