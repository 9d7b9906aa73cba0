//! How the picture looks.

use super::{BOTH_LISTS, HDX_LIST, NETWORK_NOTE, XLM_LIST};
use crate::declare::prelude::*;

names! {
    /// How an HDX is mounted, or that it should sense table or ceiling for itself.
    pub enum HdxOrientation: u8 {
        FrontTable "front-table" = 0x40,
        FrontCeiling "front-ceiling" = 0x80,
        RearTable "rear-table" = 0x00,
        RearCeiling "rear-ceiling" = 0xc0,
        AutoFront "auto-front" = 0x01,
        AutoRear "auto-rear" = 0x02,
    }

    /// How an HDX is mounted, and whether it sensed that for itself.
    pub enum HdxMounting: u8 {
        FrontTable "front-table" = 0x40,
        FrontCeiling "front-ceiling" = 0x80,
        RearTable "rear-table" = 0x00,
        RearCeiling "rear-ceiling" = 0xc0,
        AutoFrontTable "auto-front-table" = 0x41,
        AutoFrontCeiling "auto-front-ceiling" = 0x81,
        AutoRearTable "auto-rear-table" = 0x02,
        AutoRearCeiling "auto-rear-ceiling" = 0xc2,
    }
}

rows! {
    topic "Picture" (in Picture), Frames, on BOTH_LISTS;

    /// Difference between the darkest and the brightest parts of the picture.
    CONTRAST "contrast": u8 where (ranges &[(HDX, 0, 100)]) {
        get [0x21, 0x01];
        set [0x20, 0x01];
        inc [0x01];
        dec [0x02];
    }

    /// The level of black.
    ///
    /// The examples in MED20080612 leave out the value. Its one byte is second-hand, from the XLM and HDX.
    BRIGHTNESS "brightness": u8 {
        get [0x21, 0x02];
        set [0x20, 0x02], on NETWORK_NOTE, page 6;
        inc [0x03];
        dec [0x04];
    }

    /// The strength of the colors, which Barco calls color.
    SATURATION "saturation": u8 {
        get [0x21, 0x03];
        set [0x20, 0x03];
        inc [0x05];
        dec [0x06];
    }

    /// The hue of the picture.
    TINT "tint": u8 where (ranges &[(HDX, 0, 128)]) {
        get [0x21, 0x04];
        set [0x20, 0x04];
        inc [0x07];
        dec [0x08];
    }

    /// How much edges are emphasized.
    SHARPNESS "sharpness": u8 where (ranges &[(HDX, 0, 31)]) {
        get [0x21, 0x05];
        set [0x20, 0x05];
        inc [0x09];
        dec [0x0a];
    }

    /// The curve from signal to light, by number.
    GAMMA "gamma": u8 where (ranges &[(HDX, 0, 7)]) {
        get [0x21, 0x70];
        set [0x20, 0x70];
        inc [0x22, 0x70];
        dec [0x23, 0x70];
    }

    /// The moment within each pixel at which the signal is sampled.
    ///
    /// The XLM and the HDX differ in the width of the value, so only the steps are inferred.
    PHASE "phase" (in Input) where (only FLM | CLM) {
        inc [0x0b];
        dec [0x0c];
    }

    /// The moment within each pixel at which the signal is sampled.
    HDX_PHASE "phase" (in Input): u8 [0..=63] where (on HDX_LIST) {
        get [0x21, 0x06];
        set [0x20, 0x06];
        inc [0x0b];
        dec [0x0c];
    }

    /// The moment within each pixel at which the signal is sampled.
    XLM_PHASE "phase" (in Input): u16 where (on XLM_LIST) {
        get [0x21, 0x06];
        set [0x20, 0x06];
        inc [0x0b];
        dec [0x0c];
    }

    /// Whether the picture is held still.
    ///
    /// The XLM reports it in `status`.
    FREEZE "freeze" (restore Freeze): bool {
        get [0x21, 0x23], on HDX_LIST;
        set { "on" => [0x27, 0x23], "off" => [0x26, 0x23] };
    }

    /// Whether the picture is blanked.
    PICTURE_MUTE "picture-mute" (in Power, restore Mute): bool where (on XLM_LIST) {
        get [0x21, 0x3e];
        set { "on" => [0x27, 0x3e], "off" => [0x26, 0x3e] };
    }

    /// Whether the projector shows text on the screen.
    ///
    /// Every model reports it in `status`. The HDX's read means red gain to an XLM.
    TEXT "text" (in Menus): bool {
        get [0x21, 0x93], on HDX_LIST;
        set { "on" => [0x0d], "off" => [0x0e] };
    }

    /// How the projector is mounted.
    ORIENTATION "orientation" (in Geometry): Orientation where (only !HDX) {
        get [0x21, 0x24];
        set [0x20, 0x24];
    }

    /// How the projector is mounted.
    ///
    /// After `auto-front` or `auto-rear`, a read adds what the projector has sensed: `auto-front-ceiling`.
    HDX_ORIENTATION "orientation" (in Geometry): HdxOrientation where (on HDX_LIST) {
        get [0x21, 0x24] -> HdxMounting;
        set [0x20, 0x24];
    }
}
