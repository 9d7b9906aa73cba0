//! Blending the edges with other projectors' pictures.

use super::{Edge, HDX_LIST, Primary, XLM_AND_HDX, XLM_LIST};
use crate::declare::prelude::*;

flags! {
    /// Blending, and the aids for setting it up.
    pub struct Blending: u8 {
        ON "on" = 0x01,
        /// Guide lines for the blends.
        WHITE_LINES "white-lines" = 0x02,
        /// Guide lines for the black levels.
        BLACK_LINES "black-lines" = 0x04,
        DATA_DOUBLING "data-doubling" = 0x08,
    }
}

rows! {
    topic "Soft edge" (in Blend, is Level), Frames, on HDX_LIST;

    /// Whether the edges fade out, to blend with another projector's picture.
    XLM_SOFT_EDGE "soft-edge": bool where (on XLM_LIST) {
        get [0x21, 0x82];
        set [0x20, 0x82];
    }

    /// Whether the edges fade out, and which aids are on.
    ///
    /// A write gives all the flags, so `on` alone ends the aids. `off` is the same as `none`.
    HDX_SOFT_EDGE "soft-edge": Blending {
        get [0x21, 0x82];
        set [0x20, 0x82];
    }

    /// The width of the fade at one edge.
    XLM_SOFT_EDGE_SIZE "soft-edge-size": u8 where (on XLM_LIST) {
        get [0x21, 0x83] (edge: Edge);
        set [0x20, 0x83] (edge: Edge);
        inc [0x22, 0x83] (edge: Edge);
        dec [0x23, 0x83] (edge: Edge);
    }

    /// The width of the fade at one edge.
    HDX_SOFT_EDGE_SIZE "soft-edge-size": u16 as "pixels" {
        get [0x21, 0x83] (edge: Edge);
        set [0x20, 0x83] (edge: Edge);
    }

    /// How far one color's black is lifted, to match the overlap.
    SOFT_EDGE_BLACK_LEVEL "soft-edge-black-level": u8 where (on XLM_AND_HDX) {
        get [0x21, 0x84] (color: Primary);
        set [0x20, 0x84] (color: Primary);
        inc [0x22, 0x84] (color: Primary), on XLM_LIST;
        dec [0x23, 0x84] (color: Primary), on XLM_LIST;
    }

    /// The width of the zone for the black level at the top edge.
    SOFT_EDGE_BLACK_LEVEL_TOP "soft-edge-black-level-top": u16 as "pixels" {
        get [0x21, 0x83, 0x04];
        set [0x20, 0x83, 0x04];
    }

    /// The width of the zone for the black level at the bottom edge.
    SOFT_EDGE_BLACK_LEVEL_BOTTOM "soft-edge-black-level-bottom": u16 as "pixels" {
        get [0x21, 0x83, 0x05];
        set [0x20, 0x83, 0x05];
    }

    /// The width of the zone for the black level at the left edge.
    SOFT_EDGE_BLACK_LEVEL_LEFT "soft-edge-black-level-left": u16 as "pixels" {
        get [0x21, 0x83, 0x06];
        set [0x20, 0x83, 0x06];
    }

    /// The width of the zone for the black level at the right edge.
    SOFT_EDGE_BLACK_LEVEL_RIGHT "soft-edge-black-level-right": u16 as "pixels" {
        get [0x21, 0x83, 0x07];
        set [0x20, 0x83, 0x07];
    }
}
