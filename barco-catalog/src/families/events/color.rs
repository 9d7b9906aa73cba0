//! The white point, and the balance of the input's colors.

use super::{ColorTemperature, HDX_LIST, XLM_LIST};
use crate::declare::prelude::*;

records! {
    /// The shifts that line up the three colors. In each, bits 0 and 1 are red, 2 and 3 green, and 4 and 5 blue.
    pub struct Convergence {
        horizontal: u8 [0..=63],
        vertical: u8 [0..=63],
    }
}

rows! {
    topic "Color" (in Color, is Level), Frames, on HDX_LIST;

    /// The white point.
    ///
    /// After `color-temperature-file`, a read gives the name of the file.
    XLM_COLOR_TEMPERATURE "color-temperature" (restore Late): ColorTemperature where (on XLM_LIST) {
        get [0x21, 0x45] -> Either<ColorTemperature, CText>;
        set [0x20, 0x45];
    }

    /// The file that the white point is taken from.
    COLOR_TEMPERATURE_FILE "color-temperature-file": CText {
        set [0x20, 0x45], on XLM_LIST;
    }

    /// The white point, by the projector's own name for it.
    ///
    /// The only names that are known are `projector-white` and `6500`.
    HDX_COLOR_TEMPERATURE "color-temperature" (restore Late): CText {
        get [0x21, 0x45];
        set [0x20, 0x45];
    }

    /// The strength of red in the white point.
    XLM_RED_GAIN "red-gain": u8 as "percent" where (on XLM_LIST) {
        get [0x21, 0x93];
        set [0x20, 0x93];
        inc [0x22, 0x93];
        dec [0x23, 0x93];
    }

    /// The strength of green in the white point.
    XLM_GREEN_GAIN "green-gain": u8 as "percent" where (on XLM_LIST) {
        get [0x21, 0x94];
        set [0x20, 0x94];
        inc [0x22, 0x94];
        dec [0x23, 0x94];
    }

    /// The strength of blue in the white point.
    XLM_BLUE_GAIN "blue-gain": u8 as "percent" where (on XLM_LIST) {
        get [0x21, 0x95];
        set [0x20, 0x95];
        inc [0x22, 0x95];
        dec [0x23, 0x95];
    }

    /// The strength of red against green.
    COLOR_BALANCE_RED "color-balance-red": u8 [0..=200] as "percent" {
        get [0x21, 0x43];
        set [0x20, 0x43];
        inc [0x22, 0x43];
        dec [0x23, 0x43];
    }

    /// The strength of blue against green.
    COLOR_BALANCE_BLUE "color-balance-blue": u8 [0..=200] as "percent" {
        get [0x21, 0x44];
        set [0x20, 0x44];
        inc [0x22, 0x44];
        dec [0x23, 0x44];
    }

    /// The black level of the input's red, which Barco calls input black balance.
    RED_OFFSET "red-offset": i8 [-127..=127] {
        get [0x21, 0x6e, 0x00];
        set [0x20, 0x6e, 0x00];
    }

    /// The black level of the input's green, which Barco calls input black balance.
    GREEN_OFFSET "green-offset": i8 [-127..=127] {
        get [0x21, 0x6e, 0x01];
        set [0x20, 0x6e, 0x01];
    }

    /// The black level of the input's blue, which Barco calls input black balance.
    BLUE_OFFSET "blue-offset": i8 [-127..=127] {
        get [0x21, 0x6e, 0x02];
        set [0x20, 0x6e, 0x02];
    }

    /// The white level of the input's red, which Barco calls input white balance.
    HDX_RED_GAIN "red-gain": i8 [-127..=127] {
        get [0x21, 0x6f, 0x00];
        set [0x20, 0x6f, 0x00];
    }

    /// The white level of the input's green, which Barco calls input white balance.
    HDX_GREEN_GAIN "green-gain": i8 [-127..=127] {
        get [0x21, 0x6f, 0x01];
        set [0x20, 0x6f, 0x01];
    }

    /// The white level of the input's blue, which Barco calls input white balance.
    HDX_BLUE_GAIN "blue-gain": i8 [-127..=127] {
        get [0x21, 0x6f, 0x02];
        set [0x20, 0x6f, 0x02];
    }

    /// Whether the pattern for balancing the input is shown.
    INPUT_BALANCE_PATTERN "input-balance-pattern" (in Pattern): bool {
        get [0x82, 0x00, 0x00, 0x00, 0x51];
    }

    /// The small electronic shifts that line up red, green and blue.
    ///
    /// Their unit and their direction are not known.
    CONVERGENCE "convergence" (in Geometry): Convergence {
        get [0x82, 0x00, 0x00, 0x00, 0x4b];
        set [0x82, 0x00, 0x00, 0x00, 0x4c];
    }
}
