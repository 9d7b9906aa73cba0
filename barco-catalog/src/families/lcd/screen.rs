//! What reaches the screen, and which way up.

use super::{D3100, D5100, D8100, FULL, R03};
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
    }
}

rows! {
    topic "Shutter and geometry" (in Power), Frames, on R03;

    /// The mechanical shutter, which is an option.
    ///
    /// The BD3100, BD5100 and BD8100 need firmware 1.06.
    SHUTTER "shutter" (restore Shutter): Shutter where (only FULL) {
        get [0x21, 0x42] -> ShutterPosition, page 143;
        set { "open" => [0x22, 0x42, 0x00], "closed" => [0x23, 0x42, 0x00] }, page 139;
    }

    /// The mechanical shutter, moved slowly.
    ///
    /// The BD3100, BD5100 and BD8100 need firmware 1.06.
    SLOW_SHUTTER "slow-shutter": Shutter where (only FULL) {
        set { "open" => [0x22, 0x42, 0x01], "closed" => [0x23, 0x42, 0x01] }, page 139;
    }

    /// How the projector is mounted, which the manual calls installation.
    ORIENTATION "orientation" (in Geometry): Orientation {
        get [0x21, 0x24], page 106;
        set [0x20, 0x24], page 108;
    }

    /// A mask of circles and rectangles, which is an option.
    ///
    /// The whole panel starts out blanked, and the figures are drawn in order. It needs firmware 1.07 or 2.07.
    /// Very large coordinates can reset the projector, and no limit is given. They are held to 2047, beyond any panel.
    /// Revision 08 supplies that warning, and the layouts of the solid figures, which are misprinted or cut here.
    PROGRAMMABLE_BLANKING "programmable-blanking" (in Geometry): Many<Figure> {
        set [0xe1], page 124, only D3100 | D5100 | D8100;
    }
}
