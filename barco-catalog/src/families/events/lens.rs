//! The lens motors and the shutter.

use super::{BOTH_LISTS, Bridge, HDX_LIST, Tilt, XLM_LIST};
use crate::declare::prelude::*;

names! {
    /// How far one step moves.
    pub enum StepSize: u8 {
        Fine "fine" = 0,
        Coarse "coarse" = 1,
    }
}

choices! {
    /// A move of the anamorphic lens.
    pub enum AnamorphicMove {
        Off "off" = [0x00],
        On "on" = [0x01],
        ShiftOut "shift-out" = [0x82] { step: Option<StepSize> },
        ShiftIn "shift-in" = [0x83] { step: Option<StepSize> },
        PinOut "pin-out" = [0x84] { step: Option<StepSize> },
        PinIn "pin-in" = [0x85] { step: Option<StepSize> },
    }
}

rows! {
    topic "Lens and shutter" (in Lens), Frames, on BOTH_LISTS;

    /// The mechanical shutter.
    ///
    /// The FLM's write is from an owner's report.
    SHUTTER "shutter" (in Power, restore Shutter): Shutter {
        get [0x21, 0x42] -> ShutterPosition;
        set { "open" => [0x22, 0x42, 0x00], "closed" => [0x23, 0x42, 0x00] },
            on Basis { field: FLM | XLM | HDX, inferred: CLM, ..BOTH_LISTS };
    }

    /// The mechanical shutter, moved slowly.
    SLOW_SHUTTER "slow-shutter" (in Power): Shutter {
        set { "open" => [0x22, 0x42, 0x01], "closed" => [0x23, 0x42, 0x01] };
    }

    /// The mechanical shutter, by the HDX's own command, which has no speed.
    SHUTTER_POSITION "shutter-position" (in Power): Shutter {
        set [0x20, 0x42], on HDX_LIST;
    }

    /// Shifts the lens one step.
    LENS_SHIFT "lens-shift" (routine) {
        run [0xf4, 0x81] (direction: LensShift);
    }

    /// Zooms one step.
    LENS_ZOOM "lens-zoom" (routine) {
        run [0xf4, 0x82] (direction: LensZoom);
    }

    /// Moves the focus one step.
    LENS_FOCUS "lens-focus" (routine) {
        run [0xf4, 0x83] (direction: LensFocus);
    }

    /// Tilts the projector one step.
    LENS_TILT "lens-tilt" (routine) {
        run [0xf4, 0x84] (direction: Tilt), on XLM_LIST;
    }

    /// Moves the lens bridge one step.
    LENS_BRIDGE "lens-bridge" (routine) {
        run [0xf4, 0x85] (direction: Bridge), on XLM_LIST;
    }

    /// Swings the anamorphic lens in (`on`) or out (`off`), or nudges it.
    LENS_ANAMORPHIC "lens-anamorphic" (routine) {
        run [0xf4, 0x86] (action: AnamorphicMove), on XLM_LIST;
    }

    /// Whether all layouts share one set of lens settings. If not, each has its own.
    LENS_SHARED "lens-shared" (asks): bool where (on HDX_LIST) {
        get [0x21, 0xa2];
        set [0x20, 0xa2];
    }
}
