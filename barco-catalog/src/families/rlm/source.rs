use super::{BASIC, IQ_DRIVER};
use crate::declare::prelude::*;

names! {
    /// A source.
    pub enum Input: u8 {
        Bnc "BNC" = 1,
        D15 "D15" = 2,
        Composite "composite" = 3,
        SVideo "S-Video" = 4,
        Dvi "DVI" = 5,
        FireWire "FireWire" = 6,
        Sdi "SDI" = 7,
        Pc "PC" = 8,
    }

    /// A source, in the high byte, with the signal that it carries or the connectors that it comes in on.
    pub enum InputMode: u16 {
        BncRgbhv "BNC-RGBHV" = 0x0100,
        BncRgbcsAnalog "BNC-RGBCS-analog" = 0x0101,
        BncRgbcsDigital "BNC-RGBCS-digital" = 0x0102,
        BncRgsb "BNC-RGsB" = 0x0103,
        BncPrypb "BNC-PrYPb" = 0x0164,
        BncRgbVideo "BNC-RGB-video" = 0x0165,
        BncRgsbVideo "BNC-RGsB-video" = 0x0166,
        D15Rgbhv "D15-RGBHV" = 0x0200,
        D15RgbcsAnalog "D15-RGBCS-analog" = 0x0201,
        D15RgbcsDigital "D15-RGBCS-digital" = 0x0202,
        D15Rgsb "D15-RGsB" = 0x0203,
        D15Prypb "D15-PrYPb" = 0x0264,
        D15RgbVideo "D15-RGB-video" = 0x0265,
        D15RgsbVideo "D15-RGsB-video" = 0x0266,
        CompositeOnVideo "composite-on-video" = 0x0300,
        CompositeOnVs "composite-on-VS" = 0x0301,
        CompositeOnRed "composite-on-red" = 0x0302,
        CompositeOnGreen "composite-on-green" = 0x0303,
        CompositeOnBlue "composite-on-blue" = 0x0304,
        CompositeOnLuma "composite-on-luma" = 0x0305,
        CompositeOnChroma "composite-on-chroma" = 0x0306,
        Composite2 "composite-2" = 0x0307,
        SVideo1 "S-Video-1" = 0x0464,
        SVideoOnVsAndVideo "S-Video-on-VS-and-video" = 0x0465,
        SVideoOnRedAndBlue "S-Video-on-red-and-blue" = 0x0466,
        SVideo4 "S-Video-4" = 0x0467,
    }

    /// How one source gives way to the next.
    pub enum Transition: u8 {
        Seamless "seamless" = 1,
        BoxIn "box-in" = 2,
        BoxOut "box-out" = 3,
        ShiftInLeft "shift-in-left" = 4,
        ShiftInRight "shift-in-right" = 5,
        ShiftInTop "shift-in-top" = 6,
        ShiftInBottom "shift-in-bottom" = 7,
        VerticalCurtainOpen "vertical-curtain-open" = 8,
        VerticalCurtainClose "vertical-curtain-close" = 9,
        HorizontalCurtainOpen "horizontal-curtain-open" = 10,
        HorizontalCurtainClose "horizontal-curtain-close" = 11,
        Fade "fade" = 12,
    }

    /// What the red BNC connector carries.
    pub enum OnRed: u16 {
        None "none" = 0,
        Red "red" = 1,
        Pr "Pr" = 2,
        Chroma "chroma" = 3,
        Video "video" = 4,
    }

    /// What the green BNC connector carries.
    pub enum OnGreen: u16 {
        None "none" = 0,
        Green "green" = 1,
        GreenWithSync "green-with-sync" = 2,
        Y "Y" = 3,
        Video "video" = 4,
    }

    /// What the blue BNC connector carries.
    pub enum OnBlue: u16 {
        None "none" = 0,
        Blue "blue" = 1,
        Pb "Pb" = 2,
        Luma "luma" = 3,
        Video "video" = 4,
    }

    /// What the BNC connector for horizontal sync carries.
    pub enum OnHorizontalSync: u16 {
        None "none" = 0,
        HorizontalSync "horizontal-sync" = 1,
        CompositeSync "composite-sync" = 2,
    }

    /// What the BNC connector for vertical sync carries.
    pub enum OnVerticalSync: u16 {
        None "none" = 0,
        VerticalSync "vertical-sync" = 1,
        Chroma "chroma" = 2,
        Video "video" = 3,
    }

    /// What the BNC connector for video carries.
    pub enum OnVideo: u16 {
        None "none" = 0,
        Video "video" = 1,
        Luma "luma" = 3,
    }
}

records! {
    /// The signals that were found on the connectors.
    pub struct ScannedInputs {
        red: OnRed,
        green: OnGreen,
        blue: OnBlue,
        horizontal_sync: OnHorizontalSync,
        vertical_sync: OnVerticalSync,
        video: OnVideo,
        word_7: u16,
        word_8: u16,
        word_9: u16,
        word_10: u16,
    }
}

rows! {
    topic "Sources" (in Input), Frames, on BASIC;

    /// The source that is shown. The projector works out its mode.
    ///
    /// There is no read. On an iQ only the first five sources are confirmed.
    INPUT "input" (is Input): Input {
        set [0x38], page 46, on IQ_DRIVER;
    }

    /// The source that is shown, together with its mode.
    ///
    /// `composite-2` and `S-Video-4` need an optional input. With `RGBCS-analog` the sync is composite video.
    /// `pip-add-window` numbers some modes differently.
    INPUT_MODE "input-mode" (is Input): InputMode {
        set [0x38], page 46;
    }

    /// The signals that the last scan found on the connectors.
    ///
    /// The meaning of the last four words is on page 48, which was not seen.
    SCANNED_INPUTS "scanned-inputs": ScannedInputs {
        get [0x39, 0x01], page 47;
    }

    /// The effect with which one source gives way to the next.
    ///
    /// The write is known from its worked example, and its values from the read.
    SWITCHING_MODE "switching-mode": Transition {
        get [0x21, 0x9a], page 75;
        set [0x20, 0x9a], page 74;
    }
}
