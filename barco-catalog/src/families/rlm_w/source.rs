use super::{SIBLINGS, SIBLINGS_DOCUMENTED, SIBLINGS_INFERRED, W14, conditions::*};
use crate::declare::prelude::*;

names! {
    /// An input. The manual reserves 5 to 7.
    pub enum Input: u8 {
        Hdmi "HDMI" = 0,
        HdBaseT "HDBaseT" = 1,
        Vga "VGA" = 2,
        Yuv1 "YUV1" = 3,
        Rgbhv "RGBHV" = 4,
        Sdi "SDI" = 8,
        StereoDvi "stereo-DVI" = 9,
    }

    /// The input of the inset picture. The manual reserves 6 to 8.
    pub enum PipInput: u8 {
        Off "off" = 0,
        Hdmi "HDMI" = 1,
        HdBaseT "HDBaseT" = 2,
        Vga "VGA" = 3,
        Yuv1 "YUV1" = 4,
        Rgbhv "RGBHV" = 5,
        Sdi "SDI" = 9,
    }

    /// Where the inset picture is.
    pub enum PipPosition: u8 {
        TopLeft "top-left" = 0,
        TopRight "top-right" = 1,
        BottomLeft "bottom-left" = 2,
        BottomRight "bottom-right" = 3,
        Split "split" = 4,
    }

    /// The frame rate to lock to.
    pub enum InputLock: u8 {
        Auto "auto" = 0,
        Hz48 "48Hz" = 1,
        Hz50 "50Hz" = 2,
        Hz60 "60Hz" = 3,
    }

    /// A standard of analog video.
    pub enum VideoStandard: u8 {
        Auto "auto" = 0,
        Pal "PAL" = 1,
        Secam "SECAM" = 2,
        Ntsc "NTSC" = 3,
    }

    /// When the image is adjusted to the signal automatically.
    pub enum AutoImageMode: u8 {
        Off "off" = 0,
        Auto "auto" = 1,
        Always "always" = 2,
    }

    /// The color coding of a signal. `RGB-PC` runs from 0 to 255, and `RGB-video` from 16 to 235.
    pub enum InputFormat: u8 {
        Auto "auto" = 0,
        YuvHd "YUV-HD" = 1,
        YuvSd "YUV-SD" = 2,
        RgbPc "RGB-PC" = 3,
        RgbVideo "RGB-video" = 4,
    }

    /// A way of searching, which the manual does not explain.
    pub enum Search: u8 {
        F1 "F1" = 0,
        F2 "F2" = 1,
    }

    /// A way of reading 3G SDI.
    pub enum SdiMode: u8 {
        Trs "TRS" = 0,
        Ccir "CCIR" = 1,
    }
}

keys! {
    topic "Sources and picture in picture" (in Input), on W14;

    /// The input that is shown.
    ///
    /// The manual calls `VGA` RGB D-15. `RGBHV` is also its YUV 2, and `SDI` takes HD and 3G too.
    INPUT "input" (is Input, blocked_by &["picture-mute", "pip"]): Input = "input.sel" [get set], item "1-1",
        conditions &[AWAKE, UNMUTED];

    /// The input that is shown, on models whose numbering is not known.
    NUMBERED_INPUT "input" (is Input, blocked_by &["picture-mute", "pip"]): u8 = "input.sel" [get set],
        item "1-1", on SIBLINGS_INFERRED, only SIBLINGS;

    /// The input that is active now.
    ACTIVE_INPUT "active-input": Input = "act.src" [get], item "7-4", conditions &[AWAKE];

    /// Whether the projector looks for an input with a signal.
    AUTO_SOURCE "auto-source": bool = "auto.src" [get set], item "6-18", conditions &[AWAKE];

    /// The frame rate that the projector locks to.
    INPUT_LOCK "input-lock": InputLock = "input.lock" [get set], item "1-2", conditions &[LOCKED];

    /// The standard of an analog video signal.
    VIDEO_STANDARD "video-standard": VideoStandard = "vid.std" [get set], item "1-6",
        conditions &[LOCKED, VIDEO_SOURCE], reserved;

    /// The color coding of the signal.
    INPUT_FORMAT "input-format": InputFormat = "color.space2" [get set], item "2-20", conditions &[LOCKED];

    /// Adjusts the image to the signal now.
    AUTO_IMAGE "auto-image" (routine) = "auto.img" [run], item "2-19", conditions &[LOCKED], on SIBLINGS_DOCUMENTED;

    /// When the image is adjusted to the signal automatically.
    AUTO_IMAGE_MODE "auto-image-mode": AutoImageMode = "auto.imgadj" [get set], item "1-7", conditions &[LOCKED];

    /// Trim of the count of pixels in a line of an analog signal.
    HORIZONTAL_TOTAL "horizontal-total": u8 [0..=200] = "h.total" [get set inc dec], item "2-15",
        conditions &[LOCKED, ANALOG_SOURCE];

    /// Where within each pixel an analog signal is sampled.
    PHASE "phase": u8 [0..=200] = "h.phase" [get set inc dec], item "2-17", conditions &[LOCKED, ANALOG_SOURCE];

    /// The format of the signal, as the projector words it.
    SIGNAL "signal" (is SignalFormat, privacy Public): CText = "signal" [get], item "7-7", conditions &[LOCKED];

    /// The signal's pixel clock in MHz, as text.
    PIXEL_CLOCK "pixel-clock" (privacy Public): CText = "pixel.clock" [get], item "7-6", conditions &[LOCKED];

    /// The signal's line rate, as text whose unit the manual does not state.
    HORIZONTAL_FREQUENCY "horizontal-frequency" (privacy Public): CText = "h.refresh" [get], item "7-8",
        conditions &[LOCKED];

    /// The signal's frame rate, as text whose unit the manual does not state.
    VERTICAL_FREQUENCY "vertical-frequency" (privacy Public): CText = "v.refresh" [get], item "7-9",
        conditions &[LOCKED];

    /// Which of two ways of searching is used. The manual says only that `F2` is the default.
    SEARCH_MODE "search-mode": Search = "f.search" [get set], item "0.7";

    /// How a 3G SDI signal is read.
    SDI_MODE "sdi-mode": SdiMode = "sdi.3gccir" [get set], item "0.8";

    /// Whether a second input is shown as an inset.
    PIP "pip" (in Pip, restore Early): bool = "pip" [get set], item "3-4", conditions &[AWAKE];

    /// The input of the inset.
    PIP_INPUT "pip-input" (in Pip): PipInput [1..=9] = "pip.sel" [get set], item "3-2",
        conditions &[AWAKE, PIP_NOT_ZERO, PIP_PAIR];

    /// The input that the inset shows now, or `off`.
    PIP_ACTIVE_INPUT "pip-active-input" (in Pip): PipInput = "pip.src" [get], item "7-5", conditions &[AWAKE];

    /// Where the inset is. With `split`, the two pictures are side by side.
    PIP_POSITION "pip-position" (in Pip): PipPosition = "pip.pos" [get set], item "3-3", conditions &[AWAKE, PIP_ON];
}
