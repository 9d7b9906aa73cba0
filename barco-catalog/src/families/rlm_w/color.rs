use super::{W14, conditions::*};
use crate::declare::prelude::*;

names! {
    /// A white point.
    pub enum ColorTemperature: u8 {
        K3200 "3200K" = 0,
        K5400 "5400K" = 1,
        K6500 "6500K" = 2,
        K9300 "9300K" = 3,
        Native "native" = 4,
    }

    /// A set of primary colors.
    pub enum Gamut: u8 {
        Native "native" = 0,
        Ebu "EBU" = 1,
        Smpte "SMPTE" = 2,
        Custom "custom" = 3,
    }
}

keys! {
    topic "Color" (in Color, is Level), on W14;

    /// The white point.
    ///
    /// Its effect on the stereo DVI input is not guaranteed.
    COLOR_TEMPERATURE "color-temperature" (restore Late): ColorTemperature = "color.temp" [get set], item "2-7",
        conditions &[LOCKED, PRESET_GAMUT];

    /// The black level of red.
    ///
    /// Its effect on the stereo DVI input is not guaranteed.
    RED_OFFSET "red-offset": u8 [0..=200] = "red.offset" [get set inc dec], item "2-8", conditions &[LOCKED];

    /// The black level of green.
    ///
    /// Its effect on the stereo DVI input is not guaranteed.
    GREEN_OFFSET "green-offset": u8 [0..=200] = "green.offset" [get set inc dec], item "2-9", conditions &[LOCKED];

    /// The black level of blue.
    ///
    /// Its effect on the stereo DVI input is not guaranteed.
    BLUE_OFFSET "blue-offset": u8 [0..=200] = "blue.offset" [get set inc dec], item "2-10", conditions &[LOCKED];

    /// The white level of red.
    ///
    /// Its effect on the stereo DVI input is not guaranteed.
    RED_GAIN "red-gain": u8 [0..=200] = "red.gain" [get set inc dec], item "2-11", conditions &[LOCKED];

    /// The white level of green.
    ///
    /// Its effect on the stereo DVI input is not guaranteed.
    GREEN_GAIN "green-gain": u8 [0..=200] = "green.gain" [get set inc dec], item "2-12", conditions &[LOCKED];

    /// The white level of blue.
    ///
    /// Its effect on the stereo DVI input is not guaranteed.
    BLUE_GAIN "blue-gain": u8 [0..=200] = "blue.gain" [get set inc dec], item "2-13", conditions &[LOCKED];

    /// The primary colors that the picture is shown with, which the manual calls color space.
    ///
    /// Its effect on the stereo DVI input is not guaranteed, nor is that of the custom gamut's coordinates.
    COLOR_GAMUT "color-gamut" (restore Early): Gamut = "color.space" [get set], item "5-10", conditions &[LOCKED];

    /// The x coordinate of red in the custom gamut, on a scale that the manual does not state.
    CUSTOM_RED_X "custom-red-x": u16 [0..=999] = "cs_cust_rx" [get set], item "8-1", conditions &[AWAKE];

    /// The y coordinate of red in the custom gamut, on a scale that the manual does not state.
    CUSTOM_RED_Y "custom-red-y": u16 [0..=999] = "cs_cust_ry" [get set], item "8-2", conditions &[AWAKE];

    /// The x coordinate of green in the custom gamut, on a scale that the manual does not state.
    CUSTOM_GREEN_X "custom-green-x": u16 [0..=999] = "cs_cust_gx" [get set], item "8-3", conditions &[AWAKE];

    /// The y coordinate of green in the custom gamut, on a scale that the manual does not state.
    CUSTOM_GREEN_Y "custom-green-y": u16 [0..=999] = "cs_cust_gy" [get set], item "8-4", conditions &[AWAKE];

    /// The x coordinate of blue in the custom gamut, on a scale that the manual does not state.
    CUSTOM_BLUE_X "custom-blue-x": u16 [0..=999] = "cs_cust_bx" [get set], item "8-5", conditions &[AWAKE];

    /// The y coordinate of blue in the custom gamut, on a scale that the manual does not state.
    CUSTOM_BLUE_Y "custom-blue-y": u16 [0..=999] = "cs_cust_by" [get set], item "8-6", conditions &[AWAKE];

    /// The x coordinate of white in the custom gamut, on a scale that the manual does not state.
    CUSTOM_WHITE_X "custom-white-x": u16 [0..=999] = "cs_cust_wx" [get set], item "8-7", conditions &[AWAKE];

    /// The y coordinate of white in the custom gamut, on a scale that the manual does not state.
    CUSTOM_WHITE_Y "custom-white-y": u16 [0..=999] = "cs_cust_wy" [get set], item "8-8", conditions &[AWAKE];

    /// The x coordinate of cyan in the custom gamut, on a scale that the manual does not state.
    CUSTOM_CYAN_X "custom-cyan-x": u16 [0..=999] = "cs_cust_cx" [get set], item "8-9", conditions &[AWAKE];

    /// The y coordinate of cyan in the custom gamut, on a scale that the manual does not state.
    CUSTOM_CYAN_Y "custom-cyan-y": u16 [0..=999] = "cs_cust_cy" [get set], item "8-10", conditions &[AWAKE];

    /// The x coordinate of magenta in the custom gamut, on a scale that the manual does not state.
    CUSTOM_MAGENTA_X "custom-magenta-x": u16 [0..=999] = "cs_cust_mx" [get set], item "8-11", conditions &[AWAKE];

    /// The y coordinate of magenta in the custom gamut, on a scale that the manual does not state.
    CUSTOM_MAGENTA_Y "custom-magenta-y": u16 [0..=999] = "cs_cust_my" [get set], item "8-12", conditions &[AWAKE];

    /// The x coordinate of yellow in the custom gamut, on a scale that the manual does not state.
    CUSTOM_YELLOW_X "custom-yellow-x": u16 [0..=999] = "cs_cust_yx" [get set], item "8-13", conditions &[AWAKE];

    /// The y coordinate of yellow in the custom gamut, on a scale that the manual does not state.
    CUSTOM_YELLOW_Y "custom-yellow-y": u16 [0..=999] = "cs_cust_yy" [get set], item "8-14", conditions &[AWAKE];
}
