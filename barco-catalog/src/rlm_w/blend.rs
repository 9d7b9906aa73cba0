use super::{W14, conditions::*};
use crate::declare::prelude::*;

keys! {
    topic "Edge blending (ScenergiX)", on W14;

    /// Whether the edges are blended with those of neighboring projectors.
    BLEND "blend": bool = "scen.stat" [get set], item "5-24", conditions &[AWAKE];

    /// The width of the blend at the top edge, which the manual calls white level.
    BLEND_TOP "blend-top": OrZero<In<u16, 200, 500>> = "scen.wht.top" [get set inc dec], item "5-25",
        conditions &[AWAKE, BLEND_SIZE, BLEND_FITS];

    /// The width of the blend at the bottom edge, which the manual calls white level.
    BLEND_BOTTOM "blend-bottom": OrZero<In<u16, 200, 500>> = "scen.wht.btm" [get set inc dec], item "5-25",
        conditions &[AWAKE, BLEND_SIZE, BLEND_FITS];

    /// The width of the blend at the left edge, which the manual calls white level.
    BLEND_LEFT "blend-left": OrZero<In<u16, 200, 800>> = "scen.wht.left" [get set inc dec], item "5-26",
        conditions &[AWAKE, BLEND_SIZE, BLEND_FITS];

    /// The width of the blend at the right edge, which the manual calls white level.
    BLEND_RIGHT "blend-right": OrZero<In<u16, 200, 800>> = "scen.wht.right" [get set inc dec], item "5-26",
        conditions &[AWAKE, BLEND_SIZE, BLEND_FITS];

    /// Where the raised black level ends at the top edge.
    BLACK_LEVEL_TOP "black-level-top": In<u8, 0, 32, 8> = "scen.blk.top" [get set inc dec], item "5-27",
        conditions &[AWAKE, BLENDED_EDGE, BLACK_LEVEL_FITS];

    /// Where the raised black level ends at the bottom edge.
    BLACK_LEVEL_BOTTOM "black-level-bottom": In<u8, 0, 32, 8> = "scen.blk.btm" [get set inc dec], item "5-27",
        conditions &[AWAKE, BLENDED_EDGE, BLACK_LEVEL_FITS];

    /// Where the raised black level ends at the left edge.
    BLACK_LEVEL_LEFT "black-level-left": In<u8, 0, 32, 4> = "scen.blk.left" [get set inc dec], item "5-28",
        conditions &[AWAKE, BLENDED_EDGE, BLACK_LEVEL_FITS];

    /// Where the raised black level ends at the right edge.
    BLACK_LEVEL_RIGHT "black-level-right": In<u8, 0, 32, 4> = "scen.blk.right" [get set inc dec], item "5-28",
        conditions &[AWAKE, BLENDED_EDGE, BLACK_LEVEL_FITS];

    /// How much red is added to black, to match the overlap.
    BLACK_LEVEL_RED "black-level-red": u8 [0..=32] = "scen.red" [get set inc dec], item "5-29", conditions &[AWAKE];

    /// How much green is added to black, to match the overlap.
    BLACK_LEVEL_GREEN "black-level-green": u8 [0..=32] = "scen.green" [get set inc dec], item "5-30",
        conditions &[AWAKE];

    /// How much blue is added to black, to match the overlap.
    BLACK_LEVEL_BLUE "black-level-blue": u8 [0..=32] = "scen.blue" [get set inc dec], item "5-31", conditions &[AWAKE];

    /// The red, green and blue black levels together.
    BLACK_LEVEL "black-level": u8 [0..=32] = "scen.all" [get set inc dec], item "5-32",
        conditions &[AWAKE, EQUAL_LEVELS];

    /// Resets the blends and the black levels.
    BLEND_RESET "blend-reset" = "scen.reset" [run], item "5-33", conditions &[AWAKE];

    /// Whether lines for adjusting the blends are shown, to judge by its key. The manual does not describe it.
    BLEND_LINES "blend-lines": bool = "scen.adl" [get set], item "5-34", conditions &[AWAKE];
}
