use super::BASIC;
use crate::declare::prelude::*;

names! {
    /// A direction to shift the lens in.
    pub enum Shift: u8 {
        Down "down" = 0,
        Up "up" = 1,
        Left "left" = 2,
        Right "right" = 3,
    }

    /// A direction to zoom the lens in.
    pub enum Zoom: u8 {
        Out "out" = 0,
        In "in" = 1,
    }

    /// A direction to move the focus in.
    pub enum Focus: u8 {
        Near "near" = 0,
        Far "far" = 1,
    }
}

rows! {
    topic "Lens" (in Lens), Frames, on BASIC;

    /// Shifts the lens one step.
    ///
    /// Up and down have each other's numbers in R5975236.
    LENS_SHIFT "lens-shift" (routine) {
        run [0xf4, 0x81] (direction: Shift), page 20;
    }

    /// Zooms the lens one step.
    ///
    /// In and out have each other's numbers in R5975236.
    LENS_ZOOM "lens-zoom" (routine) {
        run [0xf4, 0x82] (direction: Zoom), page 21;
    }

    /// Moves the focus one step.
    ///
    /// The manual gives the bytes, and calls the directions minus and plus. That minus is near is inferred.
    LENS_FOCUS "lens-focus" (routine) {
        run [0xf4, 0x83] (direction: Focus), page 21, inferred;
    }
}
