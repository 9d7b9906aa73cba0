use super::BASIC;
use crate::declare::prelude::*;

names! {
    /// The shape of the picture.
    pub enum AspectRatio: u8 {
        Auto "auto" = 0,
        FourByThree "4:3" = 1,
        FiveByFour "5:4" = 2,
        SixteenByNine "16:9" = 3,
    }

    /// What blanking belongs to.
    pub enum BlankingTarget: u8 {
        /// The active image file, in which it is saved.
        File "file" = 0,
        /// The display, whatever the source.
        Display "display" = 1,
    }
}

rows! {
    topic "Geometry and blanking" (in Geometry, is Level), Frames, on BASIC;

    /// How the projector is mounted.
    ORIENTATION "orientation": Orientation {
        get [0x21, 0x24], page 50;
        set [0x20, 0x24], page 49;
    }

    /// The shape of the picture.
    ASPECT_RATIO "aspect-ratio": AspectRatio {
        get [0x21, 0x0b], page 58;
        set [0x20, 0x0b], page 57;
    }

    /// Whether the source is shown pixel for pixel, without scaling.
    NATIVE_RESOLUTION "native-resolution": bool {
        get [0x21, 0xaf], page 59;
        set [0x20, 0xaf], page 59;
    }

    /// Correction for a picture that is wider at one edge than at the other.
    ///
    /// No unit is stated. Only the checksum of the write's example was seen, and it fits these bytes.
    KEYSTONE "keystone": i16 {
        get [0x21, 0x50], page 61;
        set [0x20, 0x50], page 60, inferred;
    }

    /// Whether the edges of the picture are blanked.
    BLANKING "blanking": bool where (defaults &["display"]) {
        get [0x21, 0x56] (target: BlankingTarget), page 80;
        set [0x20, 0x56] (target: BlankingTarget), page 80;
    }

    /// Resets the blanking of the image file or of the display.
    BLANKING_RESET "blanking-reset" {
        run [0x17] (target: BlankingTarget), page 80, repeatable;
    }

    /// How much is blanked at the top of the picture.
    BLANKING_TOP "blanking-top": u16 as "pixels" where (defaults &["display"]) {
        get [0x21, 0x4c] (target: BlankingTarget), page 82, inferred;
        set [0x20, 0x4c] (target: BlankingTarget), page 81;
        inc [0x22, 0x4c] (target: BlankingTarget, steps: u16), page 83, defaults &["display", "1"];
        dec [0x23, 0x4c] (target: BlankingTarget, steps: u16), page 84, defaults &["display", "1"];
        min [0x26, 0x4c] (target: BlankingTarget), page 84;
        max [0x27, 0x4c] (target: BlankingTarget), page 85, inferred;
    }

    /// How much is blanked at the bottom of the picture.
    BLANKING_BOTTOM "blanking-bottom": u16 as "pixels" where (defaults &["display"]) {
        get [0x21, 0x4d] (target: BlankingTarget), page 82, inferred;
        set [0x20, 0x4d] (target: BlankingTarget), page 81;
        inc [0x22, 0x4d] (target: BlankingTarget, steps: u16), page 83, defaults &["display", "1"];
        dec [0x23, 0x4d] (target: BlankingTarget, steps: u16), page 84, defaults &["display", "1"];
        min [0x26, 0x4d] (target: BlankingTarget), page 84;
        max [0x27, 0x4d] (target: BlankingTarget), page 85, inferred;
    }

    /// How much is blanked at the left of the picture.
    BLANKING_LEFT "blanking-left": u16 as "pixels" where (defaults &["display"]) {
        get [0x21, 0x4e] (target: BlankingTarget), page 82, inferred;
        set [0x20, 0x4e] (target: BlankingTarget), page 81;
        inc [0x22, 0x4e] (target: BlankingTarget, steps: u16), page 83, defaults &["display", "1"];
        dec [0x23, 0x4e] (target: BlankingTarget, steps: u16), page 84, defaults &["display", "1"];
        min [0x26, 0x4e] (target: BlankingTarget), page 84;
        max [0x27, 0x4e] (target: BlankingTarget), page 85, inferred;
    }

    /// How much is blanked at the right of the picture.
    BLANKING_RIGHT "blanking-right": u16 as "pixels" where (defaults &["display"]) {
        get [0x21, 0x4f] (target: BlankingTarget), page 82, inferred;
        set [0x20, 0x4f] (target: BlankingTarget), page 81;
        inc [0x22, 0x4f] (target: BlankingTarget, steps: u16), page 83, defaults &["display", "1"];
        dec [0x23, 0x4f] (target: BlankingTarget, steps: u16), page 84, defaults &["display", "1"];
        min [0x26, 0x4f] (target: BlankingTarget), page 84;
        max [0x27, 0x4f] (target: BlankingTarget), page 85, inferred;
    }
}
