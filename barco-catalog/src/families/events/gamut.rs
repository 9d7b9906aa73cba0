//! The seven points of the target gamut, which Barco calls P7.

use super::HDX_LIST;
use crate::declare::prelude::*;

/// A CIE coordinate from 0 to 1.
type Chromaticity = In<u16, 0, 10_000>;

rows! {
    topic "Target gamut" (in Color, is Level), Frames, on HDX_LIST;

    /// The file that the target gamut is taken from.
    COLOR_GAMUT_FILE "color-gamut-file": CText {
        get [0x21, 0x97, 0x00, 0x00, 0x01];
        set [0x20, 0x97, 0x00, 0x00];
    }

    /// The x coordinate of red in the target gamut.
    CUSTOM_RED_X "custom-red-x": Chromaticity as "ten-thousandths" {
        get [0x21, 0x97, 0x00, 0x01];
        set [0x20, 0x97, 0x00, 0x01];
    }

    /// The y coordinate of red in the target gamut.
    CUSTOM_RED_Y "custom-red-y": Chromaticity as "ten-thousandths" {
        get [0x21, 0x97, 0x00, 0x02];
        set [0x20, 0x97, 0x00, 0x02];
    }

    /// The x coordinate of green in the target gamut.
    ///
    /// The list lacks this one read, which follows from the other thirteen.
    CUSTOM_GREEN_X "custom-green-x": Chromaticity as "ten-thousandths" {
        get [0x21, 0x97, 0x00, 0x04], inferred;
        set [0x20, 0x97, 0x00, 0x04];
    }

    /// The y coordinate of green in the target gamut.
    CUSTOM_GREEN_Y "custom-green-y": Chromaticity as "ten-thousandths" {
        get [0x21, 0x97, 0x00, 0x05];
        set [0x20, 0x97, 0x00, 0x05];
    }

    /// The x coordinate of blue in the target gamut.
    CUSTOM_BLUE_X "custom-blue-x": Chromaticity as "ten-thousandths" {
        get [0x21, 0x97, 0x00, 0x07];
        set [0x20, 0x97, 0x00, 0x07];
    }

    /// The y coordinate of blue in the target gamut.
    CUSTOM_BLUE_Y "custom-blue-y": Chromaticity as "ten-thousandths" {
        get [0x21, 0x97, 0x00, 0x08];
        set [0x20, 0x97, 0x00, 0x08];
    }

    /// The x coordinate of magenta in the target gamut.
    CUSTOM_MAGENTA_X "custom-magenta-x": Chromaticity as "ten-thousandths" {
        get [0x21, 0x97, 0x00, 0x0a];
        set [0x20, 0x97, 0x00, 0x0a];
    }

    /// The y coordinate of magenta in the target gamut.
    CUSTOM_MAGENTA_Y "custom-magenta-y": Chromaticity as "ten-thousandths" {
        get [0x21, 0x97, 0x00, 0x0b];
        set [0x20, 0x97, 0x00, 0x0b];
    }

    /// The x coordinate of cyan in the target gamut.
    CUSTOM_CYAN_X "custom-cyan-x": Chromaticity as "ten-thousandths" {
        get [0x21, 0x97, 0x00, 0x0d];
        set [0x20, 0x97, 0x00, 0x0d];
    }

    /// The y coordinate of cyan in the target gamut.
    CUSTOM_CYAN_Y "custom-cyan-y": Chromaticity as "ten-thousandths" {
        get [0x21, 0x97, 0x00, 0x0e];
        set [0x20, 0x97, 0x00, 0x0e];
    }

    /// The x coordinate of yellow in the target gamut.
    CUSTOM_YELLOW_X "custom-yellow-x": Chromaticity as "ten-thousandths" {
        get [0x21, 0x97, 0x00, 0x10];
        set [0x20, 0x97, 0x00, 0x10];
    }

    /// The y coordinate of yellow in the target gamut.
    CUSTOM_YELLOW_Y "custom-yellow-y": Chromaticity as "ten-thousandths" {
        get [0x21, 0x97, 0x00, 0x11];
        set [0x20, 0x97, 0x00, 0x11];
    }

    /// The x coordinate of white in the target gamut.
    CUSTOM_WHITE_X "custom-white-x": Chromaticity as "ten-thousandths" {
        get [0x21, 0x97, 0x00, 0x13];
        set [0x20, 0x97, 0x00, 0x13];
    }

    /// The y coordinate of white in the target gamut.
    CUSTOM_WHITE_Y "custom-white-y": Chromaticity as "ten-thousandths" {
        get [0x21, 0x97, 0x00, 0x14];
        set [0x20, 0x97, 0x00, 0x14];
    }
}
