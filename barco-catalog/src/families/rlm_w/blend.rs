use super::{W14, conditions::*};
use crate::declare::prelude::*;

keys! {
    topic "Edge blending (ScenergiX)" (in Blend), on W14;

    /// Whether the edges are blended with those of neighboring projectors.
    SOFT_EDGE "soft-edge": bool = "scen.stat" [get set], item "5-24", conditions &[AWAKE];

    /// The width of the blend at the top edge, which the manual calls white level.
    SOFT_EDGE_TOP "soft-edge-top": OrZero<In<u16, 200, 500>> = "scen.wht.top" [get set inc dec], item "5-25",
        conditions &[AWAKE, BLEND_SIZE, BLEND_FITS];

    /// The width of the blend at the bottom edge, which the manual calls white level.
    SOFT_EDGE_BOTTOM "soft-edge-bottom": OrZero<In<u16, 200, 500>> = "scen.wht.btm" [get set inc dec], item "5-25",
        conditions &[AWAKE, BLEND_SIZE, BLEND_FITS];

    /// The width of the blend at the left edge, which the manual calls white level.
    SOFT_EDGE_LEFT "soft-edge-left": OrZero<In<u16, 200, 800>> = "scen.wht.left" [get set inc dec], item "5-26",
        conditions &[AWAKE, BLEND_SIZE, BLEND_FITS];

    /// The width of the blend at the right edge, which the manual calls white level.
    SOFT_EDGE_RIGHT "soft-edge-right": OrZero<In<u16, 200, 800>> = "scen.wht.right" [get set inc dec], item "5-26",
        conditions &[AWAKE, BLEND_SIZE, BLEND_FITS];

    /// Where the raised black level ends at the top edge.
    SOFT_EDGE_BLACK_LEVEL_TOP "soft-edge-black-level-top": In<u8, 0, 32, 8>
        = "scen.blk.top" [get set inc dec], item "5-27",
        conditions &[AWAKE, BLENDED_EDGE, BLACK_LEVEL_FITS];

    /// Where the raised black level ends at the bottom edge.
    SOFT_EDGE_BLACK_LEVEL_BOTTOM "soft-edge-black-level-bottom": In<u8, 0, 32, 8>
        = "scen.blk.btm" [get set inc dec], item "5-27",
        conditions &[AWAKE, BLENDED_EDGE, BLACK_LEVEL_FITS];

    /// Where the raised black level ends at the left edge.
    SOFT_EDGE_BLACK_LEVEL_LEFT "soft-edge-black-level-left": In<u8, 0, 32, 4>
        = "scen.blk.left" [get set inc dec], item "5-28",
        conditions &[AWAKE, BLENDED_EDGE, BLACK_LEVEL_FITS];

    /// Where the raised black level ends at the right edge.
    SOFT_EDGE_BLACK_LEVEL_RIGHT "soft-edge-black-level-right": In<u8, 0, 32, 4>
        = "scen.blk.right" [get set inc dec], item "5-28",
        conditions &[AWAKE, BLENDED_EDGE, BLACK_LEVEL_FITS];

    /// How much red is added to black, to match the overlap.
    SOFT_EDGE_BLACK_LEVEL_RED "soft-edge-black-level-red": u8 [0..=32] = "scen.red" [get set inc dec], item "5-29",
        conditions &[AWAKE];

    /// How much green is added to black, to match the overlap.
    SOFT_EDGE_BLACK_LEVEL_GREEN "soft-edge-black-level-green": u8 [0..=32]
        = "scen.green" [get set inc dec], item "5-30",
        conditions &[AWAKE];

    /// How much blue is added to black, to match the overlap.
    SOFT_EDGE_BLACK_LEVEL_BLUE "soft-edge-black-level-blue": u8 [0..=32] = "scen.blue" [get set inc dec], item "5-31",
        conditions &[AWAKE];

    /// The red, green and blue black levels together.
    SOFT_EDGE_BLACK_LEVEL "soft-edge-black-level": u8 [0..=32] = "scen.all" [get set inc dec], item "5-32",
        conditions &[AWAKE, EQUAL_LEVELS];

    /// Resets the blends and the black levels.
    SOFT_EDGE_RESET "soft-edge-reset" = "scen.reset" [run], item "5-33", conditions &[AWAKE];

    /// Whether lines for adjusting the blends are shown, to judge by its key. The manual does not describe it.
    SOFT_EDGE_LINES "soft-edge-lines": bool = "scen.adl" [get set], item "5-34", conditions &[AWAKE];
}
