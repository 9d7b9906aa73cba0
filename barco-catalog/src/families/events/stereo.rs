//! 3D.

use super::HDX_LIST;
use crate::declare::prelude::*;

names! {
    /// How a signal carries its two pictures.
    pub enum StereoFormat: u8 {
        /// Frame by frame, on one channel.
        Sequential "sequential" = 0,
        /// Frame by frame, on two channels.
        DualSequential "dual-sequential" = 1,
        FramePacking "frame-packing" = 2,
        SideBySide "side-by-side" = 3,
        TopAndBottom "top-and-bottom" = 4,
        Sensio "Sensio" = 6,
        /// Line by line, on 3G SDI.
        LineAlternating "line-alternating" = 7,
    }

    /// One of the two eyes.
    pub enum Eye: u8 {
        Left "left" = 0,
        Right "right" = 1,
    }

    /// The highest rate of a signal whose frames are shown twice.
    pub enum DoubleFlash: u8 {
        Hz50 "50Hz" = 0,
        Hz48 "48Hz" = 1,
        Hz30 "30Hz" = 2,
    }

    /// The highest rate of a signal whose frames are shown three times.
    pub enum TripleFlash: u8 {
        Hz30 "30Hz" = 0,
        Hz25 "25Hz" = 1,
        Hz24 "24Hz" = 2,
    }
}

records! {
    /// The dark time that was set, and the one in effect.
    pub struct DarkTime {
        requested: u16 as "microseconds",
        actual: u16 as "microseconds",
    }

    /// The rates up to which each frame is shown twice, and three times.
    pub struct FlashLimits {
        double: DoubleFlash,
        triple: TripleFlash,
    }
}

rows! {
    topic "3D" (in Stereo, is Level), Frames, on HDX_LIST;

    /// Whether the present input is shown in 3D.
    STEREO "stereo": bool {
        get [0x3d, 0x00];
        set [0x3d, 0x80];
    }

    /// How the present input carries its two pictures.
    STEREO_FORMAT "stereo-format": StereoFormat {
        get [0x3d, 0x01];
        set [0x3d, 0x81];
    }

    /// How long the picture is dark between the two eyes' frames.
    DARK_TIME "dark-time": u16 as "microseconds" {
        get [0x3d, 0x02] -> DarkTime;
        set [0x3d, 0x82];
    }

    /// How much later than the picture the sync output comes.
    STEREO_SYNC_DELAY "stereo-sync-delay": i16 as "microseconds" {
        get [0x3d, 0x03];
        set [0x3d, 0x83];
    }

    /// The eye that comes first in a sequential signal, which Barco calls field dominance.
    STEREO_FIRST_EYE "stereo-first-eye": Eye {
        get [0x3d, 0x05];
        set [0x3d, 0x85];
    }

    /// Whether the sync loop is on for the present input.
    STEREO_SYNC_LOOP "stereo-sync-loop": bool {
        get [0x3d, 0x07];
        set [0x3d, 0x87];
    }

    /// The rates up to which each frame is shown twice, and three times.
    STEREO_FLASH_LIMITS "stereo-flash-limits": FlashLimits {
        get [0x3d, 0x09];
        set [0x3d, 0x89];
    }
}
