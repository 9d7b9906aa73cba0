//! The HDX's warp values that are deprecated from firmware 1.6. Like the others, they can be read and not written.

use super::{HDX_LIST, WarpPoint};
use crate::declare::prelude::*;

rows! {
    topic "Warp before firmware 1.6" (in Geometry), Frames, on HDX_LIST;

    /// Correction for a projector that is tilted up or down.
    VERTICAL_KEYSTONE "vertical-keystone": Float {
        get [0x21, 0xa1, 0x01];
    }

    /// Correction for a projector that is turned to one side.
    HDX_HORIZONTAL_KEYSTONE "horizontal-keystone": Float {
        get [0x21, 0xa1, 0x02];
    }

    /// The x position of corner 1.
    ///
    /// Which corner has which number is not known.
    WARP_CORNER_1_X "warp-corner-1-x": Float {
        get [0x21, 0xa1, 0x05];
    }

    /// The y position of corner 1.
    WARP_CORNER_1_Y "warp-corner-1-y": Float {
        get [0x21, 0xa1, 0x06];
    }

    /// The x position of corner 2.
    WARP_CORNER_2_X "warp-corner-2-x": Float {
        get [0x21, 0xa1, 0x07];
    }

    /// The y position of corner 2.
    WARP_CORNER_2_Y "warp-corner-2-y": Float {
        get [0x21, 0xa1, 0x08];
    }

    /// The x position of corner 3.
    WARP_CORNER_3_X "warp-corner-3-x": Float {
        get [0x21, 0xa1, 0x09];
    }

    /// The y position of corner 3.
    WARP_CORNER_3_Y "warp-corner-3-y": Float {
        get [0x21, 0xa1, 0x0a];
    }

    /// The x position of corner 4.
    WARP_CORNER_4_X "warp-corner-4-x": Float {
        get [0x21, 0xa1, 0x0b];
    }

    /// The y position of corner 4.
    WARP_CORNER_4_Y "warp-corner-4-y": Float {
        get [0x21, 0xa1, 0x0c];
    }

    /// The vertical correction for edges that bow inwards or outwards.
    VERTICAL_PINCUSHION "vertical-pincushion": Float {
        get [0x21, 0xa1, 0x0d];
    }

    /// The horizontal correction for edges that bow inwards or outwards.
    HORIZONTAL_PINCUSHION "horizontal-pincushion": Float {
        get [0x21, 0xa1, 0x0e];
    }

    /// The correction of the spacing across the picture.
    HORIZONTAL_LINEARITY "horizontal-linearity": Float {
        get [0x21, 0xa1, 0x0f];
    }

    /// The correction of the spacing down the picture.
    VERTICAL_LINEARITY "vertical-linearity": Float {
        get [0x21, 0xa1, 0x10];
    }

    /// How far a line of the grid is moved up or down.
    ///
    /// The write names a line and the read, as it was reported, does not. That may be a slip.
    WARP_VERTICAL_LINE_SHIFT "warp-vertical-line-shift": Float {
        get [0x21, 0xa1, 0x15];
    }

    /// How far a line of the grid is moved sideways.
    ///
    /// The write names a line and the read, as it was reported, does not. That may be a slip.
    WARP_HORIZONTAL_LINE_SHIFT "warp-horizontal-line-shift": Float {
        get [0x21, 0xa1, 0x16];
    }

    /// How far a single point is moved.
    ///
    /// The write names a point and the read, as it was reported, does not. That may be a slip.
    WARP_POINT_SHIFT "warp-point-shift": WarpPoint {
        get [0x21, 0xa1, 0x17];
    }
}
