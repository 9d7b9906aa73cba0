//! The HDX's warp.
//!
//! Its values are floats whose byte order no source states, so they can be read and not written.

use super::HDX_LIST;
use crate::declare::prelude::*;

choices! {
    /// Whether to warp the picture, and by what.
    pub enum WarpSetup {
        Off "off" = [0x00],
        /// By the warp's values. `kinds` has a bit for each kind of warp, but which bit is which is not known.
        Values "values" = [0x01] { kinds: Option<u16> },
        /// By `warp-file`.
        File "file" = [0x02],
    }
}

names! {
    /// Whether the picture is warped, and by what.
    pub enum WarpMode: u8 {
        Off "off" = 0x00,
        Values "values" = 0x01,
        File "file" = 0x02,
        Unavailable "unavailable" = 0xff,
    }

    /// A part of the picture.
    pub enum WarpArea: u8 {
        Whole "whole" = 0,
        Right "right" = 1,
        Bottom "bottom" = 2,
        Top "top" = 3,
        Left "left" = 4,
        TopLeft "top-left" = 5,
        TopRight "top-right" = 6,
        BottomLeft "bottom-left" = 7,
        BottomRight "bottom-right" = 8,
    }

    /// A count of the lines of a grid, one way.
    pub enum GridLines: u8 {
        Two "2" = 2,
        Three "3" = 3,
        Five "5" = 5,
        Nine "9" = 9,
        Seventeen "17" = 17,
        ThirtyThree "33" = 33,
    }
}

records! {
    /// Whether the picture is warped, and with `values` a bit for each kind of warp.
    pub struct Warp {
        mode: WarpMode,
        kinds: Option<u16>,
    }

    /// The size of the warp's grid.
    pub struct Grid {
        vertical_lines: GridLines,
        horizontal_lines: GridLines,
    }

    /// A point, or how far one is moved.
    pub struct WarpPoint {
        x: Float,
        y: Float,
    }
}

rows! {
    topic "Warp" (in Geometry), Frames, on HDX_LIST;

    /// Whether the picture is warped, and by what.
    WARP "warp": Warp {
        get [0x21, 0xa1, 0x00];
        set [0x20, 0xa1, 0x00] -> WarpSetup;
    }

    /// How many lines the warp's grid has each way.
    WARP_GRID "warp-grid" (asks): Grid {
        get [0x21, 0xa1, 0x18];
        set [0x20, 0xa1, 0x18];
    }

    /// How far the picture is rotated, in degrees.
    ROTATION "rotation": Float {
        get [0x21, 0xa1, 0x03];
    }

    /// The point that the picture is rotated about.
    ///
    /// It needs firmware 1.6.
    WARP_AXIS "warp-axis": WarpPoint {
        get [0x21, 0xa1, 0x30];
    }

    /// How far the warped picture is moved up or down.
    WARP_VERTICAL_SHIFT "warp-vertical-shift": Float {
        get [0x21, 0xa1, 0x13];
    }

    /// How far the warped picture is moved sideways.
    WARP_HORIZONTAL_SHIFT "warp-horizontal-shift": Float {
        get [0x21, 0xa1, 0x14];
    }

    /// How far the picture, or a part, is stretched in height.
    ///
    /// The area needs firmware 1.6.
    WARP_VERTICAL_SCALE "warp-vertical-scale": Float {
        get [0x21, 0xa1, 0x11] (area: Option<WarpArea>);
    }

    /// How far the picture, or a part, is stretched in width.
    ///
    /// The area needs firmware 1.6.
    WARP_HORIZONTAL_SCALE "warp-horizontal-scale": Float {
        get [0x21, 0xa1, 0x12] (area: Option<WarpArea>);
    }

    /// The correction of the spacing across the picture, or a part.
    ///
    /// It needs firmware 1.6.
    WARP_LINEARITY_X "warp-linearity-x": Float {
        get [0x21, 0xa1, 0x51] (area: Option<WarpArea>);
    }

    /// The correction of the spacing down the picture, or a part.
    ///
    /// It needs firmware 1.6.
    WARP_LINEARITY_Y "warp-linearity-y": Float {
        get [0x21, 0xa1, 0x52] (area: Option<WarpArea>);
    }

    /// The keystone correction along x of the picture, or of a part.
    ///
    /// It needs firmware 1.6.
    WARP_KEYSTONE_X "warp-keystone-x": Float {
        get [0x21, 0xa1, 0x53] (area: Option<WarpArea>);
    }

    /// The keystone correction along y of the picture, or of a part.
    ///
    /// It needs firmware 1.6.
    WARP_KEYSTONE_Y "warp-keystone-y": Float {
        get [0x21, 0xa1, 0x54] (area: Option<WarpArea>);
    }

    /// How far one point of the grid is moved.
    ///
    /// It needs firmware 1.6.
    WARP_POINT "warp-point": WarpPoint {
        get [0x21, 0xa1, 0x50] (area: WarpArea, column: u8 [0..=32], row: u8 [0..=32]);
    }
}
