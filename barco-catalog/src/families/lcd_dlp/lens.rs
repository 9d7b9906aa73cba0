//! The lens motors and the shutter.

use super::{Bridge, R08, Tilt};
use crate::declare::prelude::*;

rows! {
    topic "Lens and shutter" (in Lens), Frames, on R08;

    /// The mechanical shutter, which is an option.
    ///
    /// A projector that cannot sense it always answers `undetermined`.
    SHUTTER "shutter" (in Power, restore Shutter): Shutter {
        get [0x21, 0x42] -> ShutterPosition, page 438;
        set { "open" => [0x22, 0x42, 0x00], "closed" => [0x23, 0x42, 0x00] }, page 434;
    }

    /// The mechanical shutter, moved slowly.
    ///
    /// Some projectors have only one speed.
    SLOW_SHUTTER "slow-shutter" (in Power): Shutter {
        set { "open" => [0x22, 0x42, 0x01], "closed" => [0x23, 0x42, 0x01] }, page 434;
    }

    /// Shifts a motorized lens one step.
    LENS_SHIFT "lens-shift" (routine) {
        run [0xf4, 0x81] (direction: LensShift), page 290;
    }

    /// Zooms a motorized lens one step.
    LENS_ZOOM "lens-zoom" (routine) {
        run [0xf4, 0x82] (direction: LensZoom), page 294;
    }

    /// Moves the focus of a motorized lens one step.
    LENS_FOCUS "lens-focus" (routine) {
        run [0xf4, 0x83] (direction: LensFocus), page 288;
    }

    /// Tilts the projector, where that is motorized.
    ///
    /// The manual's example sends 1 for counterclockwise. This row follows its table.
    LENS_TILT "lens-tilt" (routine) {
        run [0xf4, 0x84] (direction: Tilt), page 292;
    }

    /// Opens (`up`) or closes (`down`) a motorized lens bridge.
    LENS_BRIDGE "lens-bridge" (routine) {
        run [0xf4, 0x85] (direction: Bridge), page 286;
    }
}
