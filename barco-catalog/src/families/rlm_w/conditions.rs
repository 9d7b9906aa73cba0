//! What must hold, or a W14 answers `NA`: the manual's notes, then its appendices.
//!
//! Notes 13 and 20 to 22 are remarks and not conditions, so they are in the rows' docs.

use crate::Condition;

const fn note(note: u8, text: &'static str) -> Condition {
    Condition { note, text }
}

pub(super) const AWAKE: Condition = note(1, "The projector must not be in standby.");
pub(super) const LOCKED: Condition =
    note(2, "The projector must be out of standby and locked to a signal.");
pub(super) const UNMUTED: Condition = note(3, "Picture mute must be off.");
pub(super) const VIDEO_SOURCE: Condition =
    note(4, "The source must be composite video, S-Video or RGB-S.");
pub(super) const ASPECT_FITS: Condition = note(
    5,
    "For native, zoom must not be set to zoom. For letterbox, the signal must not be 640x480, 800x600, \
     1024x768 or 1280x1024 at 75 or 85 Hz, or 1400x1050 at 75 Hz.",
);
pub(super) const ZOOM_FITS: Condition = note(6, "For zoom, the aspect ratio must not be native.");
pub(super) const ANALOG_SOURCE: Condition = note(7, "The input must be VGA, YUV1 or RGBHV.");
pub(super) const PRESET_GAMUT: Condition = note(8, "The color gamut must not be custom.");
pub(super) const PIP_NOT_ZERO: Condition = note(9, "The value must not be 0.");
pub(super) const PIP_ON: Condition = note(10, "Picture in picture must be on.");
pub(super) const NOT_COOLING: Condition = note(11, "No lamp may be cooling down.");
pub(super) const NETWORK_POWERED: Condition = note(12, "Eco network power must be off.");
pub(super) const NO_PATTERN: Condition = note(14, "No test pattern may be showing.");
pub(super) const KEYSTONE_SUM: Condition =
    note(15, "Horizontal and vertical keystone, without their signs, must add up to 350 or less.");
pub(super) const BLEND_SIZE: Condition = note(16, "A blend must be 0, or at least 200.");
pub(super) const BLENDED_EDGE: Condition = note(17, "The same edge must have a blend.");
pub(super) const EQUAL_LEVELS: Condition =
    note(18, "For a read, the red, green and blue black levels must be equal.");
pub(super) const STEREO_SOURCE: Condition = note(19, "The input must be stereo DVI.");

// The tables of appendices 1 and 3 are garbled. Appendix 3 is read with the help of the same table in another maker's
// manual.
pub(super) const PIP_PAIR: Condition = note(
    0,
    "Of the main input and the inset, one must be digital (HDMI, HDBaseT, SDI) and the other analog.",
);
pub(super) const ONLY_WARP: Condition =
    note(0, "No other kind of warp, no blanking, no blend and no black-level edge may be in use.");
pub(super) const CORNERS_FIT: Condition =
    note(0, "Keystone, rotation, pincushion and black-level edges must not be in use.");
pub(super) const BLANKING_FITS: Condition =
    note(0, "Keystone, rotation and pincushion must not be in use.");
pub(super) const BLEND_FITS: Condition = note(
    0,
    "Keystone, rotation and pincushion must not be in use, and with a black-level edge the blends must \
     all be on one axis.",
);
pub(super) const BLACK_LEVEL_FITS: Condition =
    note(0, "No warp may be in use, and the blends must all be on one axis.");
