//! The lens motors and the shutter.

use super::{BOTH_LISTS, HDX_LIST};
use crate::declare::prelude::*;

rows! {
    topic "Lens and shutter", Frames, on BOTH_LISTS;

    /// The mechanical shutter.
    ///
    /// The FLM's write is from an owner's report.
    SHUTTER "shutter": Shutter {
        get [0x21, 0x42] -> ShutterPosition;
        set { "open" => [0x22, 0x42, 0x00], "closed" => [0x23, 0x42, 0x00] },
            on Basis { field: FLM | XLM | HDX, inferred: CLM, ..BOTH_LISTS };
    }

    /// The mechanical shutter, moved slowly.
    SLOW_SHUTTER "slow-shutter": Shutter {
        set { "open" => [0x22, 0x42, 0x01], "closed" => [0x23, 0x42, 0x01] };
    }

    /// The mechanical shutter, by the HDX's own command, which has no speed.
    SHUTTER_POSITION "shutter-position": Shutter {
        set [0x20, 0x42], on HDX_LIST;
    }

    /// Shifts the lens one step.
    LENS_SHIFT "lens-shift" {
        run [0xf4, 0x81] (direction: LensShift);
    }

    /// Zooms one step.
    LENS_ZOOM "lens-zoom" {
        run [0xf4, 0x82] (direction: LensZoom);
    }

    /// Moves the focus one step.
    LENS_FOCUS "lens-focus" {
        run [0xf4, 0x83] (direction: LensFocus);
    }
}
