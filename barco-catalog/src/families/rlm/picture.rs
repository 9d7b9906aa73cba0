use super::BASIC;
use crate::declare::prelude::*;

names! {
    /// A preset white point.
    pub enum ColorTemperature: u8 {
        ProjectorWhite "projector-white" = 0x00,
        Broadcast "broadcast" = 0x20,
        Film "film" = 0x36,
        Video "video" = 0x41,
        Computer "computer" = 0x5d,
        /// The red and blue balance have been set directly.
        Custom "custom" = 0xff,
    }
}

/// Any color temperature but `custom`, or none for the one in use.
type Preset = Option<In<ColorTemperature, 0x00, 0x5d>>;

rows! {
    topic "Picture" (in Color), Frames, on BASIC;

    /// Difference between the darkest and the brightest parts of the picture.
    CONTRAST "contrast" (in Picture): u8 {
        get [0x21, 0x01], page 23;
        set [0x20, 0x01], page 22;
        inc [0x22, 0x01], page 21;
        dec [0x23, 0x01], page 22;
        min [0x26, 0x01], page 24;
        max [0x27, 0x01], page 24;
    }

    /// How light the dark parts of the picture are.
    BRIGHTNESS "brightness" (in Picture): u8 {
        get [0x21, 0x02], page 27;
        set [0x20, 0x02], page 26;
        inc [0x22, 0x02], page 25;
        dec [0x23, 0x02], page 26;
        min [0x26, 0x02], page 27;
        max [0x27, 0x02], page 28;
    }

    /// How strong the colors are.
    SATURATION "saturation" (in Picture): u8 {
        get [0x21, 0x03], page 30;
        set [0x20, 0x03], page 30;
        inc [0x22, 0x03], page 29;
        dec [0x23, 0x03], page 29;
        min [0x26, 0x03], page 31;
        max [0x27, 0x03], page 32;
    }

    /// Shift of all hues round the color circle.
    TINT "tint" (in Picture): i16 {
        get [0x21, 0x04], page 34;
        set [0x20, 0x04], page 34;
        inc [0x22, 0x04], page 33;
        dec [0x23, 0x04], page 33;
        min [0x26, 0x04], page 35;
        max [0x27, 0x04], page 36;
    }

    /// The curve from signal level to light, as a number whose unit is not stated.
    GAMMA "gamma" (in Picture): u8 {
        get [0x21, 0x70], page 38;
        set [0x20, 0x70], page 38;
        inc [0x22, 0x70], page 37;
        dec [0x23, 0x70], page 37;
        min [0x26, 0x70], page 39;
        max [0x27, 0x70], page 40;
    }

    /// Where within each pixel an analog signal is sampled.
    PHASE "phase" (in Input): u8 {
        get [0x21, 0x06], page 42;
        set [0x20, 0x06], page 42;
        inc [0x22, 0x06], page 41;
        dec [0x23, 0x06], page 41;
        min [0x26, 0x06], page 43;
        max [0x27, 0x06], page 44;
    }

    /// The preset white point in use.
    ///
    /// The manual has no command that picks one.
    COLOR_TEMPERATURE "color-temperature": ColorTemperature {
        get [0x21, 0x45], page 71;
    }

    /// The share of red in white, for a custom color temperature.
    ///
    /// With a preset, the read gives that preset's value and not the one in use. No unit or range is stated.
    COLOR_BALANCE_RED "color-balance-red": u16 {
        get [0x21, 0x43] (preset: Preset), page 70, echo 2;
        set [0x20, 0x43], page 70;
        inc [0x22, 0x43], page 69;
        dec [0x23, 0x43], page 69;
    }

    /// The share of blue in white, for a custom color temperature.
    ///
    /// With a preset, the read gives that preset's value and not the one in use. No unit or range is stated.
    COLOR_BALANCE_BLUE "color-balance-blue": u16 {
        get [0x21, 0x44] (preset: Preset), page 70, echo 2;
        set [0x20, 0x44], page 70;
        inc [0x22, 0x44], page 69;
        dec [0x23, 0x44], page 69;
    }

    /// Whether video that was made from film is detected and treated as film.
    FILM_MODE "film-mode" (in Picture): bool {
        get [0x21, 0xa1], page 77;
        set [0x20, 0xa1], page 77;
        inc [0x22, 0xa1], page 76;
        dec [0x23, 0xa1], page 76;
    }

    /// The black level of the input's red, which the manual calls input black balance.
    ///
    /// Its low byte comes first. Whether it has a sign is not stated.
    RED_OFFSET "red-offset": Le<u16> where (only RLM) {
        get [0x21, 0x84], page 128;
        set [0x20, 0x84], page 128, inferred;
        inc [0x22, 0x84], page 127, inferred;
        dec [0x23, 0x84], page 128, inferred;
    }

    /// The black level of the input's green, which the manual calls input black balance.
    ///
    /// Its low byte comes first. Whether it has a sign is not stated.
    GREEN_OFFSET "green-offset": Le<u16> where (only RLM) {
        get [0x21, 0x85], page 128;
        set [0x20, 0x85], page 128, inferred;
        inc [0x22, 0x85], page 127, inferred;
        dec [0x23, 0x85], page 128, inferred;
    }

    /// The black level of the input's blue, which the manual calls input black balance.
    ///
    /// Its low byte comes first. Whether it has a sign is not stated.
    BLUE_OFFSET "blue-offset": Le<u16> where (only RLM) {
        get [0x21, 0x86], page 128;
        set [0x20, 0x86], page 128, inferred;
        inc [0x22, 0x86], page 127, inferred;
        dec [0x23, 0x86], page 128, inferred;
    }

    /// The white level of the input's red, which the manual calls input white balance.
    ///
    /// Its low byte comes first. Whether it has a sign is not stated.
    RED_GAIN "red-gain": Le<u16> where (only RLM) {
        get [0x21, 0x87], page 131;
        set [0x20, 0x87], page 130;
        inc [0x22, 0x87], page 130;
        dec [0x23, 0x87], page 130;
    }

    /// The white level of the input's green, which the manual calls input white balance.
    ///
    /// Its low byte comes first. Whether it has a sign is not stated.
    GREEN_GAIN "green-gain": Le<u16> where (only RLM) {
        get [0x21, 0x88], page 131;
        set [0x20, 0x88], page 130;
        inc [0x22, 0x88], page 130;
        dec [0x23, 0x88], page 130;
    }

    /// The white level of the input's blue, which the manual calls input white balance.
    ///
    /// Its low byte comes first. Whether it has a sign is not stated.
    BLUE_GAIN "blue-gain": Le<u16> where (only RLM) {
        get [0x21, 0x89], page 131;
        set [0x20, 0x89], page 130;
        inc [0x22, 0x89], page 130;
        dec [0x23, 0x89], page 130;
    }
}
