use super::{SIBLINGS_DOCUMENTED, W14, conditions::*};
use crate::declare::prelude::*;

names! {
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

rows! {
    topic "Lens" (in Lens), Lines, on W14;

    /// Shifts the lens one step.
    LENS_SHIFT "lens-shift" (routine) where (on SIBLINGS_DOCUMENTED, conditions &[AWAKE]) {
        run {
            "up" => "vert.offset +", "down" => "vert.offset -", "left" => "horiz.offset -", "right" => "horiz.offset +",
        } (direction: Shift), item "5-5 and 5-6";
    }

    /// Zooms the lens one step.
    LENS_ZOOM "lens-zoom" (routine) where (on SIBLINGS_DOCUMENTED, conditions &[AWAKE]) {
        run { "in" => "zoomio -", "out" => "zoomio +" } (direction: Zoom), item "5-3";
    }

    /// Moves the focus one step.
    LENS_FOCUS "lens-focus" (routine) where (on SIBLINGS_DOCUMENTED, conditions &[AWAKE]) {
        run { "near" => "focus +", "far" => "focus -" } (direction: Focus), item "5-4";
    }

    /// Shifts the lens to the middle of its travel.
    LENS_CENTER "lens-center" {
        run "lens.center", item "5-10a", conditions &[AWAKE];
    }

    /// Calibrates the lens motors.
    LENS_CALIBRATE "lens-calibrate" {
        run "lens.cal", item "5-38", conditions &[AWAKE];
    }

    /// Moves the lens to the position in one of its three memories.
    LENS_LOAD "lens-load": u8 [1..=3] {
        set "lens.load", item "5-35", conditions &[AWAKE], once;
    }

    /// Overwrites one of the three memories with the position of the lens.
    LENS_SAVE "lens-save": u8 [1..=3] {
        set "lens.save", item "5-36", conditions &[AWAKE], disruptive;
    }

    /// Empties one of the three lens memories.
    LENS_CLEAR "lens-clear": u8 [1..=3] {
        set "lens.clear", item "5-37", conditions &[AWAKE], disruptive;
    }
}
