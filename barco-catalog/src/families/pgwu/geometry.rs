use super::{COMPLETED, MANUAL, SECOND_HAND};
use crate::declare::prelude::*;

names! {
    /// The shape of the picture. `invalid` is only ever read.
    pub enum AspectRatio: u8 {
        Invalid "invalid" = 0,
        FourByThree "4:3" = 1,
        SixteenByTen "16:10" = 2,
        Native "native" = 3,
        Auto "auto" = 4,
    }

    /// A direction to shift the lens in.
    pub enum Shift: u8 {
        Up "up" = 0,
        Down "down" = 1,
        Left "left" = 2,
        Right "right" = 3,
    }

    /// A direction to zoom the lens in.
    pub enum Zoom: u8 {
        In "in" = 0,
        Out "out" = 1,
    }

    /// A direction to move the focus in.
    pub enum Focus: u8 {
        Near "near" = 0,
        Far "far" = 1,
    }
}

records! {
    /// The geometry settings.
    pub struct GeometryInfo {
        reserved_1: Reserved<1>,
        vertical_keystone: u8 [0..=40],
        reserved_2: Reserved<2>,
        aspect_ratio: AspectRatio,
    }
}

rows! {
    topic "Geometry and lens" (in Geometry, is Level), Frames, on MANUAL;

    /// The shape of the picture.
    ASPECT_RATIO "aspect-ratio": AspectRatio [1..=4] {
        get [0x21, 0x0b, 0xc0], page 14;
        set [0x20, 0x0b, 0xc0], page 36;
    }

    /// Whether the picture is mirrored, for a projector behind the screen.
    REAR_PROJECTION "rear-projection": bool {
        get [0x21, 0xa2], on SECOND_HAND;
        set [0x20, 0xa2], page 46;
    }

    /// Whether the picture is turned over, for a projector that hangs from the ceiling.
    CEILING "ceiling": bool {
        get [0x21, 0xa3], page 16;
        set [0x20, 0xa3], page 37;
    }

    /// Correction for a projector that is tilted up or down.
    ///
    /// The menus show it as -20 to 20.
    VERTICAL_KEYSTONE "vertical-keystone": u8 [0..=40] {
        get [0x21, 0xa1, 0x01], page 35;
    }

    /// How much the picture is enlarged electronically, which the manual calls main zoom.
    ///
    /// The menus show it as -20 to 50.
    DIGITAL_ZOOM "digital-zoom": u8 [0..=70] {
        get [0xa1, 0x00], page 28;
        set [0xa0, 0x00], on SECOND_HAND;
    }

    /// The keystone and the aspect ratio, in one answer.
    GEOMETRY_INFO "geometry-info": GeometryInfo {
        get [0x2a, 0x04, 0xa2], page 21;
    }

    /// Shifts the lens one step.
    LENS_SHIFT "lens-shift" (in Lens, routine) {
        run [0xf4, 0x81] (direction: Shift), page 42;
    }

    /// Zooms the lens one step.
    LENS_ZOOM "lens-zoom" (in Lens, routine) {
        run [0xf4, 0x82] (direction: Zoom), page 42, on COMPLETED;
    }

    /// Moves the focus one step.
    ///
    /// The manual gives the bytes, and calls the directions out and in. That out is near is inferred.
    LENS_FOCUS "lens-focus" (in Lens, routine) {
        run [0xf4, 0x83] (direction: Focus), page 42, inferred;
    }

    /// Shifts the lens to the middle of its travel.
    LENS_CENTER "lens-center" (in Lens) {
        run [0xf4, 0x88], page 42;
    }
}
