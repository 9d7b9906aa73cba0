use super::{COMPLETED, MANUAL, SECOND_HAND};
use crate::declare::prelude::*;

names! {
    /// An input. `invalid` is only ever read.
    pub enum Input: u8 {
        Hdmi "HDMI" = 0,
        Vga "VGA" = 1,
        Dvi "DVI" = 2,
        Bnc "BNC" = 3,
        Composite "composite" = 4,
        Invalid "invalid" = 0x1a,
    }

    /// The color coding of a signal. `invalid` is only ever read.
    pub enum InputFormat: u8 {
        Invalid "invalid" = 0,
        Auto "auto" = 1,
        Rgb "RGB" = 2,
        Yuv "YUV" = 3,
    }

    /// When the image is adjusted to the signal automatically.
    pub enum AutoImageMode: u8 {
        Off "off" = 0,
        Always "always" = 1,
        Auto "auto" = 2,
    }

    /// Where the inset picture is.
    pub enum PipPosition: u8 {
        TopLeft "top-left" = 0,
        TopRight "top-right" = 1,
        BottomLeft "bottom-left" = 2,
        BottomRight "bottom-right" = 3,
    }

    /// How large the inset picture is.
    pub enum PipSize: u8 {
        Small "small" = 0,
        Medium "medium" = 1,
        Large "large" = 2,
    }
}

records! {
    /// A width and a height.
    pub struct Resolution {
        width: u16,
        height: u16,
    }
}

rows! {
    topic "Sources and picture in picture" (in Input), Frames, on MANUAL;

    /// The input that is shown.
    ///
    /// The manual calls `composite` CVBS.
    INPUT "input" (is Input): Input [0..=4] {
        get [0x34], page 23;
        set [0x33], page 41;
    }

    /// Whether the projector looks for an input with a signal.
    AUTO_SOURCE "auto-source": bool {
        get [0x91, 0x01], page 15;
        set [0x90, 0x01], page 37;
    }

    /// The color coding of the active source.
    INPUT_FORMAT "input-format": InputFormat [1..=3] {
        get [0x21, 0x14], page 19, on COMPLETED;
        set [0x20, 0x14], page 39;
    }

    /// When the image is adjusted to the signal automatically.
    AUTO_IMAGE_MODE "auto-image-mode": AutoImageMode {
        get [0x21, 0xa8], page 14;
        set [0x20, 0xa8], page 36;
    }

    /// Where within each pixel an analog signal is sampled.
    PHASE "phase" (is Level): u8 [0..=63] {
        get [0x21, 0x06], page 29;
        set [0x20, 0x06], page 44;
    }

    /// Where the picture starts in each line, on the VGA and BNC inputs.
    PIXEL_START "pixel-start" (is Level): u8 [0..=100] {
        get [0x21, 0x11], page 21;
        set [0x20, 0x11], page 40;
    }

    /// The line where the picture starts, on the VGA and BNC inputs.
    ///
    /// The menus show it as -10 to 10.
    LINE_START "line-start" (is Level): u8 [0..=20] {
        get [0x21, 0x12], on SECOND_HAND;
        set [0x20, 0x12], page 47;
    }

    /// A resolution. Whether it is the signal's or the panel's is on a page that was not seen.
    RESOLUTION "resolution": Resolution {
        get [0xf0, 0x01], page 31;
    }

    /// Whether a second input is shown as an inset.
    PIP "pip" (in Pip, restore Early): bool {
        get [0xa1, 0x01], page 29;
        set [0xa0, 0x01], page 44;
    }

    /// The input of the inset.
    PIP_INPUT "pip-input" (in Pip): Input [0..=4] {
        get [0xa1, 0x02], page 30, on COMPLETED;
        set [0xa0, 0x02], page 45;
    }

    /// How large the inset is.
    PIP_SIZE "pip-size" (in Pip): PipSize {
        get [0xa1, 0x03], on SECOND_HAND;
        set [0xa0, 0x03], page 45;
    }

    /// Where the inset is.
    PIP_POSITION "pip-position" (in Pip): PipPosition {
        get [0xa1, 0x04], page 30;
        set [0xa0, 0x04], page 44;
    }
}
