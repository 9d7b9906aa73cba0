//! The picture's place, shape and edges.

use super::{Edge, Primary, R08};
use crate::declare::prelude::*;

/// Wider than any panel of these projectors, and far from the values that can reset one.
type Coordinate = In<u16, 0, 2047>;

choices! {
    /// A figure to blank (`solid`) or to let the picture through (`hole`), in pixels from the top left corner.
    pub enum Figure {
        SolidCircle "solid-circle" = "C" { x: Coordinate, y: Coordinate, radius: Coordinate },
        HoleCircle "hole-circle" = "c" { x: Coordinate, y: Coordinate, radius: Coordinate },
        SolidRectangle "solid-rectangle" = "R" { x1: Coordinate, y1: Coordinate, x2: Coordinate, y2: Coordinate },
        HoleRectangle "hole-rectangle" = "r" { x1: Coordinate, y1: Coordinate, x2: Coordinate, y2: Coordinate },
        SolidLine "solid-line" = "L" { y: Coordinate, x1: Coordinate, x2: Coordinate },
        HoleLine "hole-line" = "l" { y: Coordinate, x1: Coordinate, x2: Coordinate },
        SolidTriangle "solid-triangle" = "T" {
            x1: Coordinate, y1: Coordinate, x2: Coordinate, y2: Coordinate, x3: Coordinate, y3: Coordinate,
        },
        HoleTriangle "hole-triangle" = "t" {
            x1: Coordinate, y1: Coordinate, x2: Coordinate, y2: Coordinate, x3: Coordinate, y3: Coordinate,
        },
    }
}

rows! {
    topic "Geometry and blanking" (in Geometry), Frames, on R08;

    /// How the projector is mounted, which the manual calls installation.
    ORIENTATION "orientation": Orientation {
        get [0x21, 0x24], page 239;
        set [0x20, 0x24], page 241;
    }

    /// The picture's position from left to right.
    ///
    /// The manual states neither a unit nor a sign. It is taken as signed.
    HORIZONTAL_SHIFT "horizontal-shift": i16 {
        get [0x21, 0x47], page 412;
        set [0x20, 0x47], page 414;
        inc [0x22, 0x47], page 411;
        dec [0x23, 0x47], page 410;
    }

    /// The picture's position from top to bottom.
    ///
    /// The manual states neither a unit nor a sign. It is taken as signed.
    VERTICAL_SHIFT "vertical-shift": i16 {
        get [0x21, 0x48], page 418;
        set [0x20, 0x48], page 420;
        inc [0x22, 0x48], page 417;
        dec [0x23, 0x48], page 416;
    }

    /// The picture's width.
    ///
    /// The manual states neither a unit nor a sign. It is taken as signed.
    HORIZONTAL_SIZE "horizontal-size": i16 {
        get [0x21, 0x49], page 424;
        set [0x20, 0x49], page 426;
        inc [0x22, 0x49], page 423;
        dec [0x23, 0x49], page 422;
    }

    /// The picture's height.
    ///
    /// The manual states neither a unit nor a sign. It is taken as signed.
    VERTICAL_SIZE "vertical-size": i16 {
        get [0x21, 0x4a], page 430;
        set [0x20, 0x4a], page 432;
        inc [0x22, 0x4a], page 429;
        dec [0x23, 0x4a], page 428;
    }

    /// The correction of a picture that is projected at an angle.
    ///
    /// The manual states neither a unit nor a sign. It is taken as signed.
    HORIZONTAL_KEYSTONE "horizontal-keystone": i16 {
        get [0x21, 0x50], page 252;
        set [0x20, 0x50], page 254;
        inc [0x22, 0x50], page 251;
        dec [0x23, 0x50], page 250;
    }

    /// How much is blanked at the top.
    ///
    /// The manual states no unit.
    BLANKING_TOP "blanking-top": u16 {
        get [0x21, 0x4c], page 121;
        set [0x20, 0x4c], page 123;
        inc [0x22, 0x4c], page 120;
        dec [0x23, 0x4c], page 119;
    }

    /// How much is blanked at the bottom.
    ///
    /// The manual states no unit.
    BLANKING_BOTTOM "blanking-bottom": u16 {
        get [0x21, 0x4d], page 103;
        set [0x20, 0x4d], page 105;
        inc [0x22, 0x4d], page 102;
        dec [0x23, 0x4d], page 101;
    }

    /// How much is blanked on the left.
    ///
    /// The manual states no unit.
    BLANKING_LEFT "blanking-left": u16 {
        get [0x21, 0x4e], page 109;
        set [0x20, 0x4e], page 111;
        inc [0x22, 0x4e], page 108;
        dec [0x23, 0x4e], page 107;
    }

    /// How much is blanked on the right.
    ///
    /// The manual states no unit.
    BLANKING_RIGHT "blanking-right": u16 {
        get [0x21, 0x4f], page 115;
        set [0x20, 0x4f], page 117;
        inc [0x22, 0x4f], page 114;
        dec [0x23, 0x4f], page 113;
    }

    /// A mask of circles, rectangles, lines and triangles, which is an option.
    ///
    /// The whole panel starts out blanked, and the figures are drawn in order.
    /// The manual warns that very large coordinates can reset the projector, but gives no limit.
    /// They are held to 2047 here, which covers a 2K panel.
    /// Page 395 repeats four bytes at the end of the hole triangle. It is sent like the solid one.
    PROGRAMMABLE_BLANKING "programmable-blanking": Many<Figure> {
        set [0xe1], page 392;
    }

    /// Whether the edges fade out, to blend with another projector's picture.
    ///
    /// Soft edge is an option, and these commands are not for the simulation projectors.
    SOFT_EDGE "soft-edge" (in Blend): bool {
        get [0x21, 0x82], page 440;
        set [0x20, 0x82], page 442;
    }

    /// The width of the fade at one edge.
    ///
    /// The manual states no unit.
    SOFT_EDGE_SIZE "soft-edge-size" (in Blend): u8 {
        get [0x21, 0x83] (edge: Edge), page 456;
        set [0x20, 0x83] (edge: Edge), page 458;
        inc [0x22, 0x83] (edge: Edge), page 454;
        dec [0x23, 0x83] (edge: Edge), page 452;
    }

    /// The black level of one color, for matching blended pictures.
    SOFT_EDGE_BLACK_LEVEL "soft-edge-black-level" (in Blend): u8 {
        get [0x21, 0x84] (color: Primary), page 448;
        set [0x20, 0x84] (color: Primary), page 450;
        inc [0x22, 0x84] (color: Primary), page 446;
        dec [0x23, 0x84] (color: Primary), page 444;
    }
}
