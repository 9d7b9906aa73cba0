use super::{W14, conditions::*};
use crate::declare::prelude::*;

names! {
    /// How long the picture is dark between the two eyes' frames.
    pub enum DarkTime: u8 {
        Micros650 "650us" = 0,
        Micros1300 "1300us" = 1,
        Micros1950 "1950us" = 2,
    }

    /// Where the sync for 3D comes from.
    pub enum SyncReference: u8 {
        Internal "internal" = 0,
        External "external" = 1,
    }
}

keys! {
    topic "Stereo 3D" (in Stereo, is Level), on W14;

    /// How long the picture is dark between the two eyes' frames.
    DARK_TIME "dark-time": DarkTime = "darktm.sel" [get set], item "0.9", conditions &[STEREO_SOURCE];

    /// Whether the sync for 3D is inverted, which swaps the eyes.
    STEREO_SYNC_INVERT "stereo-sync-invert": bool = "3dsync.inv" [get set], item "0.10", conditions &[STEREO_SOURCE];

    /// How much later the sync for 3D comes.
    STEREO_SYNC_DELAY "stereo-sync-delay": i16 [-32000..=32000] as "microseconds"
        = "3dsync.dly" [get set inc dec], item "0.11", conditions &[STEREO_SOURCE];

    /// Where the sync for 3D comes from.
    STEREO_SYNC_REFERENCE "stereo-sync-reference": SyncReference = "3dsync.ref" [get set], item "0.12",
        conditions &[STEREO_SOURCE];

    /// The red gain of what the manual calls PLGC.
    ///
    /// A value is kept for each combination of dark time, lamp mode and frame rate.
    PLGC_RED_GAIN "plgc-red-gain": i8 [-100..=100] = "plgc.rgain" [get set], item "0.13", reserved;

    /// The green gain of what the manual calls PLGC.
    ///
    /// A value is kept for each combination of dark time, lamp mode and frame rate.
    PLGC_GREEN_GAIN "plgc-green-gain": i8 [-100..=100] = "plgc.ggain" [get set], item "0.14", reserved;

    /// The blue gain of what the manual calls PLGC.
    ///
    /// A value is kept for each combination of dark time, lamp mode and frame rate.
    PLGC_BLUE_GAIN "plgc-blue-gain": i8 [-100..=100] = "plgc.bgain" [get set], item "0.15", reserved;

    /// Puts the PLGC gains back to their defaults, for every dark time, lamp mode and frame rate.
    PLGC_RESET "plgc-reset" = "plgc.reset" [run], item "0.16", reserved, disruptive;
}
