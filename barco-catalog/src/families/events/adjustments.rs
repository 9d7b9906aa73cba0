//! The HDX's further picture settings, and what it can tell about the usual ones.

use super::HDX_LIST;
use crate::declare::prelude::*;

choices! {
    /// Where to put the plate that trades light for contrast.
    pub enum PlateSetup {
        Low "low" = [0x00],
        High "high" = [0x01],
        Between "between" = [0x02] { position: u32 [0..=65535] },
    }
}

names! {
    /// The contrast that the plate gives.
    pub enum PlateMode: u8 {
        Low "low" = 0,
        High "high" = 1,
        /// In between, or not known.
        Between "between" = 2,
    }

    /// A setting that some signals do not have.
    pub enum Adjustment: u8 {
        Contrast "contrast" = 0x01,
        Brightness "brightness" = 0x02,
        Saturation "saturation" = 0x03,
        Tint "tint" = 0x04,
        Sharpness "sharpness" = 0x05,
        Phase "phase" = 0x06,
        TotalPixels "total-pixels" = 0x8e,
    }

    /// A setting whose limits can be read.
    pub enum LimitedAdjustment: u8 {
        Contrast "contrast" = 0x01,
        Sharpness "sharpness" = 0x05,
        Phase "phase" = 0x06,
        Gamma "gamma" = 0x70,
        ContrastEnhancement "contrast-enhancement" = 0x86,
    }
}

records! {
    /// Where the plate that trades light for contrast is.
    pub struct Plate {
        mode: PlateMode,
        position: Option<u32>,
    }

    /// A setting with its limits.
    pub struct Limits {
        value: u32,
        min: u32,
        max: u32,
        step: u32,
    }
}

rows! {
    topic "More of the picture" (in Picture), Frames, on HDX_LIST;

    /// The position of the plate that trades light for contrast.
    CONTRAST_ENHANCEMENT "contrast-enhancement": Plate {
        get [0x21, 0x86];
        set [0x20, 0x86] -> PlateSetup;
    }

    /// The intensity of the picture. How it differs from `dimming` is not known.
    INTENSITY "intensity" (is Level): u8 {
        get [0x21, 0xa4];
        set [0x20, 0xa4];
    }

    /// The projector's own name for the present `gamma`.
    GAMMA_NAME "gamma-name": CText {
        get [0x21, 0x70, 0x01];
    }

    /// Whether a setting can be changed with the present signal.
    ADJUSTMENT_AVAILABLE "adjustment-available": bool {
        get [0x29] (setting: Adjustment);
    }

    /// A setting with its limits and its step.
    ADJUSTMENT_LIMITS "adjustment-limits": Limits {
        get [0x2b] (setting: LimitedAdjustment);
    }
}
