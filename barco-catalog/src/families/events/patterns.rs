//! Test patterns.

use super::{BOTH_LISTS, HDX_LIST, XLM_LIST};
use crate::declare::prelude::*;

choices! {
    /// A test pattern of the HDX, which takes them by name.
    pub enum HdxPattern {
        Off "off" = "\0",
        Checkerboard "checkerboard" = "checkerboard\0",
        ColorBars "color-bars" = "color bars\0",
        Convergence "convergence" = "convergence\0",
        Focus "focus" = "focus\0",
        Black "black" = "full screen black\0",
        Blue "blue" = "full screen blue\0",
        Green "green" = "full screen green\0",
        Red "red" = "full screen red\0",
        White "white" = "full screen white\0",
        Hatch "hatch" = "hatch\0",
        Outline "outline" = "outline\0",
        Scenergix "scenergix" = "scenergix\0",
    }
}

names! {
    /// The colors of a convergence pattern.
    pub enum ConvergenceColors: u8 {
        GreenBlue "green-blue" = 0x07,
        RedBlue "red-blue" = 0x08,
        RedGreenBlue "red-green-blue" = 0x20,
    }
}

rows! {
    topic "Test patterns" (in Pattern), Frames, on HDX_LIST;

    /// The test pattern that is shown in place of the picture.
    HDX_TEST_PATTERN "test-pattern": HdxPattern {
        set [0x41, 0xc0];
    }

    /// Shows a pattern for lining up the colors.
    CONVERGENCE_PATTERN "convergence-pattern" (routine) {
        run [0x41, 0x21] (colors: Option<ConvergenceColors>), repeatable;
    }

    /// Ends any test pattern.
    TEST_PATTERN_OFF "test-pattern-off" (routine) {
        run [0x41, 0xc4, 0x00], repeatable;
    }

    /// The test pattern that is shown in place of the picture.
    ///
    /// A last word `on` inverts any pattern but `purity`. No way to end a pattern is known.
    XLM_TEST_PATTERN "test-pattern": InternalPattern {
        set [0x41], on XLM_LIST;
    }

    /// The test pattern that is shown, by the projector's own name for it.
    ///
    /// Case counts. No name is known for these models.
    TEST_PATTERN_NAME "test-pattern-name": CText {
        get [0x41, 0xc1], on XLM_LIST;
        set [0x41, 0xc0], on BOTH_LISTS, only !HDX;
    }
}
