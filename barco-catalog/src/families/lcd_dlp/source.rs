//! Choosing what is shown.

use super::{PipPlacement, PipWindow, R08};
use crate::declare::prelude::*;

names! {
    /// What an external switcher sends to the projector.
    pub enum SwitcherSignal: u8 {
        Video "video" = 0x01,
        SVideo "S-Video" = 0x02,
        RgbSyncOnGreen "RGB-sync-on-green" = 0x04,
        RgbSeparateSync "RGB-separate-sync" = 0x05,
        Rgb3sSyncOnGreen "RGB3S-sync-on-green" = 0x06,
        Rgb3sSeparateSync "RGB3S-separate-sync" = 0x07,
        ComponentSyncOnY "component-sync-on-Y" = 0x08,
        ComponentSeparateSync "component-separate-sync" = 0x09,
        ComponentTriLevelSyncOnY "component-tri-level-sync-on-Y" = 0x0a,
        ComponentTriLevelSeparateSync "component-tri-level-separate-sync" = 0x0b,
    }

    /// The kind of output module in an 800 peripheral.
    pub enum OutputModule: u8 {
        Standard "standard" = 0,
        FiveCable "5-cable" = 1,
    }
}

records! {
    /// A slot, and the kind of signal that its module takes.
    pub struct InputMode {
        slot: u8 [1..=254],
        mode: Option<In<u8, 0, 7>>,
    }
}

rows! {
    topic "Sources" (in Input), Frames, on R08;

    /// The slot or source whose picture is shown.
    INPUT "input" (is Input): u8 [1..=255] {
        get [0x32], page 59;
        set [0x31], page 61;
    }

    /// The slot or source whose picture is shown, with its mode.
    ///
    /// A slot that is selected without a mode keeps its last one. Slot 255 is refused: `33 ff` is `switcher-input`.
    /// On a video module, mode 0 is composite and 1 is S-Video; the digital decoder adds 2 for YUV.
    /// On an RGB module with separate sync, 0 takes sync pulses on H/C, and 1 takes composite video there.
    /// On the 5-cable input, 0 and 1 are as on that RGB module, 2 is sync on green, 5 composite, 6 S-Video and 7 DVI.
    /// Its component modes are 3, with separate sync, and 4, with sync on Y.
    INPUT_MODE "input-mode" (is Input): InputMode {
        get [0x34], page 466;
        set [0x33], page 470;
    }

    /// Tells the projector what a switcher is sending, when the switcher is not on its 800 port.
    ///
    /// The source number picks the image file.
    /// The mode counts only for `RGB-separate-sync`: 0 takes sync pulses on H/C, and 1 takes composite video there.
    SWITCHER_INPUT "switcher-input" (routine) {
        run [0x33, 0xff] (source: u8 [1..=99], signal: SwitcherSignal, mode: u8 [0..=1]), page 359, repeatable;
    }

    /// The kind of output module in the 800 peripheral.
    PERIPHERAL_OUTPUT "peripheral-output": OutputModule {
        get [0xf2, 0x81], page 89;
        set [0xf2, 0x01], page 91;
    }

    /// The source in the picture-in-picture window.
    PIP_INPUT "pip-input" (in Pip): u8 {
        get [0x21, 0x88], page 366;
        set [0x20, 0x88], page 370;
    }

    /// Whether the picture-in-picture window is shown, and where.
    ///
    /// A write may add a corner, or a rectangle. The manual states no unit for the rectangle.
    PIP_WINDOW "pip-window" (in Pip, restore Late): PipWindow {
        get [0x21, 0x87], page 368;
        set [0x20, 0x87] -> PipPlacement, page 372;
    }
}
