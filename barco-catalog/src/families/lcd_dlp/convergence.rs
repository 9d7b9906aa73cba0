//! The motors that line up the three colors, which the manual calls MOCA.

use super::R08;
use crate::declare::prelude::*;

names! {
    /// Some of the convergence motors.
    pub enum Motors: u8 {
        Green "green" = 0x04,
        Red "red" = 0x05,
        Blue "blue" = 0x06,
        All "all" = 0x07,
    }

    /// A direction to move a color in.
    pub enum Nudge: u8 {
        Up "up" = 1,
        Down "down" = 2,
        Left "left" = 3,
        Right "right" = 4,
    }
}

rows! {
    topic "Motorized convergence (MOCA)" (in Geometry), Frames, on R08;

    /// The version of the convergence unit's firmware.
    ///
    /// No version comes back when the unit is busy or not fitted.
    MOCA_VERSION "moca-version" (privacy Version): CText {
        get [0xf3, 0x82], page 343, may_not_reply;
    }

    /// Returns the convergence motors of one color, or of all, to the middle of their travel.
    MOCA_CENTER "moca-center" {
        run {
            "green" => [0xf3, 0x04], "red" => [0xf3, 0x05], "blue" => [0xf3, 0x06], "all" => [0xf3, 0x07]
        } (motors: Motors), page 345;
    }

    /// Moves red at one of the numbered positions of the convergence pattern.
    MOCA_RED "moca-red" (routine) {
        run [0xf3, 0x02] (position: u8 [1..=7], direction: Nudge), page 353;
    }

    /// Moves green at one of the numbered positions of the convergence pattern.
    MOCA_GREEN "moca-green" (routine) {
        run [0xf3, 0x01] (position: u8 [1..=7], direction: Nudge), page 351;
    }

    /// Moves blue at one of the numbered positions of the convergence pattern.
    MOCA_BLUE "moca-blue" (routine) {
        run [0xf3, 0x03] (position: u8 [1..=7], direction: Nudge), page 349;
    }
}
