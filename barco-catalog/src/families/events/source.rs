//! Choosing what is shown.

use super::{BOTH_LISTS, HDX_LIST, XLM_LIST};
use crate::declare::prelude::*;

names! {
    /// An input module of the HDX.
    pub enum HdxModule: u8 {
        None "none" = 0,
        DviRgb "DVI-RGB" = 1,
        Sdi "SDI" = 2,
        FiveCable "5-cable" = 3,
        HdmiDisplayPort "HDMI-DisplayPort" = 4,
    }

    /// An input module of the XLM.
    pub enum XlmModule: u8 {
        Video "video" = 0,
        Sdi "SDI" = 1,
        YuvRgsb "YUV-RGsB" = 2,
        Dvi "DVI" = 3,
        Rgb "RGB" = 4,
        RgbUxga "RGB-UXGA" = 5,
        HdSdi "HD-SDI" = 6,
        None "none" = 0xff,
    }
}

records! {
    /// The HDX's present source. The module decides what the mode and the options mean.
    pub struct HdxInput {
        source: u8,
        mode: Option<u8>,
        module: Option<HdxModule>,
        option1: Option<u8>,
        option2: Option<u8>,
        option3: Option<u8>,
    }

    /// The options of one of an HDX's slots.
    pub struct InputOptions {
        option1: u8 [0..=5],
        more: Option<SdiOptions>,
    }

    /// The options that only an SDI module has.
    pub struct SdiOptions {
        option2: u8 [0..=1],
        option3: Option<In<u8, 0, 2>>,
    }

    /// The XLM's present source. The module decides what the mode means.
    pub struct XlmInput {
        source: u8,
        mode: u8,
        module: XlmModule,
    }
}

rows! {
    topic "Sources" (in Input), Frames, on BOTH_LISTS;

    /// The slot whose picture is shown.
    ///
    /// On the HDX it belongs to the selected window, main or picture-in-picture.
    INPUT "input" (is Input): u8 [1..=255] where (ranges &[(HDX, 1, 4)]) {
        get [0x32];
        set [0x31];
    }

    /// The slot whose picture is shown, with its module, mode and options.
    ///
    /// On `DVI-RGB`, the modes from 0 are DVI, RGB, YUV, dual-link DVI and auto. Option 1 is auto RGB (0) or YUV (1).
    /// On `SDI`, they are input 1, input 2, 1 before 2, 2 before 1, dual HD-SDI and 3D from two HD signals.
    /// There option 1 is the sampling (0 to 5), option 2 swaps the links, and option 3 is the 3G mapping (0 to 2).
    /// The samplings are 4:2:2 YCbCr, 4:4:4 YCbCr and RGB at 10 bits, then 4:4:4 YCbCr, RGB and 4:2:2 YCbCr at 12.
    /// The mappings are dual HD, direct, and 3G-B with two HD signals, which is for 3D.
    /// On `HDMI-DisplayPort`, 0 is HDMI and 1 DisplayPort.
    /// On `5-cable`, 0 is RGB with H and V sync, and 10 is composite or S-Video. Those between have no known names.
    HDX_INPUT_MODE "input-mode": HdxInput {
        get [0x34, 0x00, 0x05], on HDX_LIST;
    }

    /// The slot whose picture is shown, with its module and mode.
    ///
    /// On `video`, mode 0 is composite and 1 is S-Video. On `YUV-RGsB`, 0 is YUV and 1 is RGB with sync on green.
    XLM_INPUT_MODE "input-mode": XlmInput {
        get [0x34, 0x00, 0x02], on XLM_LIST;
    }

    /// Sets the mode and the options of a slot, without showing it.
    ///
    /// They are numbered as in `input-mode`. Each option needs those before it.
    INPUT_SETUP "input-setup" {
        run [0x33] (slot: u8 [1..=4], mode: u8 [0..=10], options: Option<InputOptions>), on HDX_LIST, repeatable;
    }
}
