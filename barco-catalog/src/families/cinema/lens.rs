//! The lens motors and the dowser.

use super::GUIDE;
use crate::declare::prelude::*;

rows! {
    topic "Lens and shutter" (in Lens), Frames, on GUIDE;

    /// The mechanical shutter, or dowser.
    SHUTTER "shutter" (in Power, restore Shutter): Shutter {
        get [0x21, 0x42] -> ShutterPosition;
        set { "open" => [0x22, 0x42, 0x00], "closed" => [0x23, 0x42, 0x00] };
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
}
