use super::{W8_AND_W14, W14, conditions::*};
use crate::declare::prelude::*;

names! {
    /// The shape of the picture.
    pub enum AspectRatio: u8 {
        FiveByFour "5:4" = 0,
        FourByThree "4:3" = 1,
        SixteenByTen "16:10" = 2,
        SixteenByNine "16:9" = 3,
        Flat "1.88" = 4,
        Scope "2.35" = 5,
        Letterbox "letterbox" = 6,
        Native "native" = 7,
        Unscaled "unscaled" = 8,
    }

    /// What is done with the edges of the picture.
    pub enum Overscan: u8 {
        Off "off" = 0,
        Crop "crop" = 1,
        Zoom "zoom" = 2,
    }
}

keys! {
    topic "Geometry, warp and blanking" (in Geometry), on W14;

    /// The shape of the picture.
    ASPECT_RATIO "aspect-ratio": AspectRatio = "aspect" [get set], item "2-14", on W8_AND_W14, conditions &[LOCKED, ASPECT_FITS];

    /// Whether the picture is cropped or enlarged electronically. The lens has `lens-zoom`.
    ZOOM "zoom": Overscan = "zoom" [get set], item "3-1", conditions &[LOCKED, ZOOM_FITS];

    /// Where the picture is from left to right.
    HORIZONTAL_SHIFT "horizontal-shift": u8 [0..=200] = "h.pos" [get set inc dec], item "2-16", conditions &[LOCKED];

    /// Where the picture is from top to bottom.
    VERTICAL_SHIFT "vertical-shift": u8 [0..=200] = "v.pos" [get set inc dec], item "2-18", conditions &[LOCKED];

    /// Whether the picture is mirrored, for a projector behind the screen.
    REAR_PROJECTION "rear-projection": bool = "rear.proj" [get set], item "5-1", conditions &[AWAKE];

    /// Whether the picture is turned over, for a projector that hangs from the ceiling.
    CEILING "ceiling": bool = "ceil.mode" [get set], item "5-2", conditions &[AWAKE];

    /// Correction for a projector that is turned to one side of the screen.
    HORIZONTAL_KEYSTONE "horizontal-keystone": i16 [-350..=350] = "h.keystone" [get set inc dec], item "5-11",
        conditions &[AWAKE, KEYSTONE_SUM, ONLY_WARP];

    /// Correction for a projector that is tilted up or down.
    VERTICAL_KEYSTONE "vertical-keystone": i16 [-200..=200] = "v.keystone" [get set inc dec], item "5-12",
        conditions &[AWAKE, KEYSTONE_SUM, ONLY_WARP];

    /// How far the picture is rotated.
    ROTATION "rotation": i8 [-20..=20] as "quarter degrees" = "warp.rotat" [get set inc dec], item "5-13",
        conditions &[AWAKE, ONLY_WARP];

    /// Correction for edges that bow inwards or outwards.
    PINCUSHION "pincushion": i8 [-100..=100] = "warp.pinbrl" [get set inc dec], item "5-14",
        conditions &[AWAKE, ONLY_WARP];

    /// How far the top left corner is moved sideways.
    TOP_LEFT_CORNER_X "top-left-corner-x": i16 [-192..=192] = "warp.tlc.x" [get set inc dec], item "5-16",
        conditions &[AWAKE, CORNERS_FIT];

    /// How far the top left corner is moved up or down.
    TOP_LEFT_CORNER_Y "top-left-corner-y": i16 [-120..=120] = "warp.tlc.y" [get set inc dec], item "5-16",
        conditions &[AWAKE, CORNERS_FIT];

    /// How far the top right corner is moved sideways.
    TOP_RIGHT_CORNER_X "top-right-corner-x": i16 [-192..=192] = "warp.trc.x" [get set inc dec], item "5-17",
        conditions &[AWAKE, CORNERS_FIT];

    /// How far the top right corner is moved up or down.
    TOP_RIGHT_CORNER_Y "top-right-corner-y": i16 [-120..=120] = "warp.trc.y" [get set inc dec], item "5-17",
        conditions &[AWAKE, CORNERS_FIT];

    /// How far the bottom left corner is moved sideways.
    BOTTOM_LEFT_CORNER_X "bottom-left-corner-x": i16 [-192..=192] = "warp.blc.x" [get set inc dec], item "5-18",
        conditions &[AWAKE, CORNERS_FIT];

    /// How far the bottom left corner is moved up or down.
    BOTTOM_LEFT_CORNER_Y "bottom-left-corner-y": i16 [-120..=120] = "warp.blc.y" [get set inc dec], item "5-18",
        conditions &[AWAKE, CORNERS_FIT];

    /// How far the bottom right corner is moved sideways.
    BOTTOM_RIGHT_CORNER_X "bottom-right-corner-x": i16 [-192..=192] = "warp.brc.x" [get set inc dec], item "5-19",
        conditions &[AWAKE, CORNERS_FIT];

    /// How far the bottom right corner is moved up or down.
    BOTTOM_RIGHT_CORNER_Y "bottom-right-corner-y": i16 [-120..=120] = "warp.brc.y" [get set inc dec], item "5-19",
        conditions &[AWAKE, CORNERS_FIT];

    /// Takes away all warp.
    WARP_RESET "warp-reset" = "warp.reset" [run], item "5-19a", conditions &[AWAKE];

    /// Recovers the warp, to judge by its key. The manual does not describe it.
    WARP_RECOVER "warp-recover" = "w2.recover" [run], item "5-19b", conditions &[AWAKE];

    /// How much is blanked at the top of the picture.
    BLANKING_TOP "blanking-top": u16 [0..=360] = "blank.top" [get set inc dec], item "5-20",
        conditions &[AWAKE, BLANKING_FITS];

    /// How much is blanked at the bottom of the picture.
    BLANKING_BOTTOM "blanking-bottom": u16 [0..=360] = "blank.btm" [get set inc dec], item "5-21",
        conditions &[AWAKE, BLANKING_FITS];

    /// How much is blanked at the left of the picture.
    BLANKING_LEFT "blanking-left": u16 [0..=534] = "blank.left" [get set inc dec], item "5-22",
        conditions &[AWAKE, BLANKING_FITS];

    /// How much is blanked at the right of the picture.
    BLANKING_RIGHT "blanking-right": u16 [0..=534] = "blank.right" [get set inc dec], item "5-23",
        conditions &[AWAKE, BLANKING_FITS];

    /// Takes away all blanking.
    BLANKING_RESET "blanking-reset" = "blank.rst" [run], item "5-23a", conditions &[AWAKE];
}
