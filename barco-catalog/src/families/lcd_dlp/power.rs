//! Switching on and off.

use super::R08;
use crate::declare::prelude::*;

const NETWORK_NOTE: Basis = Basis { source: "MED20080612", manual: SLM, field: 0, inferred: 0 };

rows! {
    topic "Power" (in Power), Frames, on R08;

    /// Whether the projector is on or in standby.
    ///
    /// Read it back with `status`.
    POWER "power" (is Power): bool {
        set { "on" => [0x65], "off" => [0x66] }, page 55;
    }

    /// What the projector is doing.
    ///
    /// `peripheral` means nothing on the BD5000, BD8000 and BD8000LC.
    STATUS "status": Masked<LcdStatus, 0x1f> {
        get [0x67], page 53;
    }

    /// Whether the lamp is lit.
    ///
    /// MED20080612 shows only `on`. The value for `off` is second-hand, from the FLM and XLM.
    LAMP "lamp" (is Power): bool {
        set [0x76, 0x1a], on NETWORK_NOTE, page 13, seconds 60;
    }
}
