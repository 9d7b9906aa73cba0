//! The picture's place, shape and edges.

use super::{HDX_LIST, XLM_AND_HDX, XLM_LIST};
use crate::declare::prelude::*;

choices! {
    /// A shape for the picture. The HDX takes them by name.
    pub enum AspectRatio {
        FourToThree "4:3" = "4:3\0",
        FiveToFour "5:4" = "5:4\0",
        SixteenToNine "16:9" = "16:9\0",
        SixteenToTen "16:10" = "16:10\0",
        Ratio167 "1.67" = "1.67\0",
        Ratio178 "1.78" = "1.78\0",
        Ratio185 "1.85" = "1.85\0",
        Ratio188 "1.88" = "1.88\0",
        Ratio235 "2.35" = "2.35\0",
        /// That of `aspect-ratio-width` to `aspect-ratio-height`.
        Custom "Custom" = "Custom\0",
    }
}

rows! {
    topic "Geometry and blanking" (in Geometry, is Level), Frames, on XLM_LIST;

    /// The shape of the picture.
    ASPECT_RATIO "aspect-ratio": AspectRatio where (on HDX_LIST) {
        get [0x21, 0x0b, 0xc0] -> CText;
        set [0x20, 0x0b, 0xc0];
    }

    /// The first term of the custom aspect ratio.
    ASPECT_RATIO_WIDTH "aspect-ratio-width": u32 where (on HDX_LIST) {
        get [0x21, 0x0b, 0xc1];
        set [0x20, 0x0b, 0xc1];
    }

    /// The second term of the custom aspect ratio.
    ASPECT_RATIO_HEIGHT "aspect-ratio-height": u32 where (on HDX_LIST) {
        get [0x21, 0x0b, 0xc2];
        set [0x20, 0x0b, 0xc2];
    }

    /// The picture's position from left to right.
    ///
    /// No source states a sign. It is taken as signed, as on the other models of R5975236.
    HORIZONTAL_SHIFT "horizontal-shift": i16 {
        get [0x21, 0x47];
        set [0x20, 0x47];
        inc [0x22, 0x47];
        dec [0x23, 0x47];
    }

    /// The picture's position from top to bottom.
    ///
    /// No source states a sign. It is taken as signed, as on the other models of R5975236.
    VERTICAL_SHIFT "vertical-shift": i16 {
        get [0x21, 0x48];
        set [0x20, 0x48];
        inc [0x22, 0x48];
        dec [0x23, 0x48];
    }

    /// The picture's width.
    HORIZONTAL_SIZE "horizontal-size": u16 {
        get [0x21, 0x49];
        set [0x20, 0x49];
        inc [0x22, 0x49];
        dec [0x23, 0x49];
    }

    /// The picture's height.
    VERTICAL_SIZE "vertical-size": u16 {
        get [0x21, 0x4a];
        set [0x20, 0x4a];
        inc [0x22, 0x4a];
        dec [0x23, 0x4a];
    }

    /// The correction of a picture that is projected at an angle.
    ///
    /// No source states a sign. It is taken as signed, as on the other models of R5975236.
    XLM_HORIZONTAL_KEYSTONE "horizontal-keystone": i16 {
        get [0x21, 0x50];
        set [0x20, 0x50];
        inc [0x22, 0x50];
        dec [0x23, 0x50];
    }

    /// How much is blanked at the top.
    ///
    /// The HDX's list is said to print `22 45` for the step up, which is the color temperature's byte. The step here
    /// follows the other three edges.
    BLANKING_TOP "blanking-top": u16 where (on XLM_AND_HDX) {
        get [0x21, 0x4c];
        set [0x20, 0x4c];
        inc [0x22, 0x4c], on Basis { field: XLM, inferred: HDX, ..XLM_AND_HDX };
        dec [0x23, 0x4c];
    }

    /// How much is blanked at the bottom.
    BLANKING_BOTTOM "blanking-bottom": u16 where (on XLM_AND_HDX) {
        get [0x21, 0x4d];
        set [0x20, 0x4d];
        inc [0x22, 0x4d];
        dec [0x23, 0x4d];
    }

    /// How much is blanked on the left.
    BLANKING_LEFT "blanking-left": u16 where (on XLM_AND_HDX) {
        get [0x21, 0x4e];
        set [0x20, 0x4e];
        inc [0x22, 0x4e];
        dec [0x23, 0x4e];
    }

    /// How much is blanked on the right.
    BLANKING_RIGHT "blanking-right": u16 where (on XLM_AND_HDX) {
        get [0x21, 0x4f];
        set [0x20, 0x4f];
        inc [0x22, 0x4f];
        dec [0x23, 0x4f];
    }
}
