use super::ADVANCED;
use crate::declare::prelude::*;

names! {
    /// One of the four windows.
    pub enum Window: u8 {
        DataA "data-A" = 0,
        VideoA "video-A" = 1,
        DataB "data-B" = 2,
        VideoB "video-B" = 3,
    }

    /// Where to move a window in the stack. The manual does not say how `top` and `front` differ.
    pub enum Restack: u8 {
        Top "top" = 1,
        Front "front" = 2,
        Back "back" = 3,
    }

    /// The signal of a new window on the BNC or D15 input.
    pub enum RgbMode: u8 {
        Rgbhv "RGBHV" = 0,
        RgbcsAnalog "RGBCS-analog" = 1,
        RgbcsDigital "RGBCS-digital" = 2,
        Rgsb "RGsB" = 3,
        Prypb "PrYPb" = 4,
        Auto "auto" = 255,
    }

    /// The connector of a new window's composite video.
    pub enum CompositeMode: u8 {
        OnVideo "on-video" = 0,
        OnVs "on-VS" = 1,
        OnRed "on-red" = 2,
        OnGreen "on-green" = 3,
        OnBlue "on-blue" = 4,
        OnLuma "on-luma" = 5,
        OnChroma "on-chroma" = 6,
    }

    /// The connectors of a new window's S-Video.
    pub enum SVideoMode: u8 {
        SVideo1 "S-Video-1" = 100,
        OnRedAndBlue "on-red-and-blue" = 101,
        OnVsAndVideo "on-VS-and-video" = 102,
    }

    /// What feeds a data window.
    pub enum DataInput: u8 {
        Data "data" = 0,
        Sbc "SBC" = 1,
        None "none" = 255,
    }

    /// What feeds a video window.
    pub enum VideoInput: u8 {
        DecoderLayer1 "decoder-layer-1" = 0,
        DecoderLayer3 "decoder-layer-3" = 1,
        Sdi "SDI" = 4,
        None "none" = 255,
    }

    /// The signal in a data window.
    pub enum DataSignal: u16 {
        Rgbhv "RGBHV" = 0,
        RgbcsDigital "RGBCS-digital" = 1,
        RgbcsAnalog "RGBCS-analog" = 2,
        Rgsb "RGsB" = 3,
        Prypb "PrYPb" = 100,
        RgbVideo "RGB-video" = 101,
        RgsbVideo "RGsB-video" = 102,
        Dvi "DVI" = 200,
        None "none" = 255,
    }

    /// The signal in a video window.
    pub enum VideoSignal: u16 {
        OnVideo "on-video" = 0,
        OnVs "on-VS" = 1,
        OnRed "on-red" = 2,
        OnGreen "on-green" = 3,
        OnBlue "on-blue" = 4,
        OnLuma "on-luma" = 5,
        OnChroma "on-chroma" = 6,
        Composite2 "composite-2" = 7,
        Prypb "PrYPb" = 20,
        RgbVideo "RGB-video" = 21,
        RgsbVideo "RGsB-video" = 22,
        SVideo1 "S-Video-1" = 100,
        SVideo2 "S-Video-2" = 101,
        SVideo3 "S-Video-3" = 102,
        SVideo4 "S-Video-4" = 103,
        None "none" = 255,
        Sdi "SDI" = 300,
    }
}

choices! {
    /// The source of a new window, with its mode. The manual lists no modes for the last four, which take a number.
    pub enum WindowSource {
        Bnc "BNC" = [1] { mode: RgbMode },
        D15 "D15" = [2] { mode: RgbMode },
        Composite "composite" = [3] { mode: CompositeMode },
        SVideo "S-Video" = [4] { mode: SVideoMode },
        Dvi "DVI" = [5] { mode: u8 },
        FireWire "FireWire" = [6] { mode: u8 },
        Sdi "SDI" = [7] { mode: u8 },
        Pc "PC" = [8] { mode: u8 },
    }

    /// A window, and what it shows.
    pub enum ActiveSource {
        DataA "data-A" = [0] { visible: bool, file_found: bool, input: DataInput, signal: DataSignal },
        VideoA "video-A" = [1] { visible: bool, file_found: bool, input: VideoInput, signal: VideoSignal },
        DataB "data-B" = [2] { visible: bool, file_found: bool, input: DataInput, signal: DataSignal },
        VideoB "video-B" = [3] { visible: bool, file_found: bool, input: VideoInput, signal: VideoSignal },
    }
}

records! {
    /// A window to add to the layout.
    pub struct NewWindow {
        source: WindowSource,
        width: u16 as "pixels",
        height: u16 as "pixels",
        x: u16 as "pixels",
        y: u16 as "pixels",
        /// 0 is on top.
        priority: u8 [0..=3],
    }
}

rows! {
    topic "Picture in picture" (in Pip), Frames, on ADVANCED;

    /// The window that adjustments apply to.
    ///
    /// The manual's examples call window 1 data A. Its lists of values, which are followed here, make that video A.
    PIP_FOCUS "pip-focus" (restore Window): Window {
        get [0x12, 0x02], page 90;
        set [0x12, 0x03], page 91;
    }

    /// The contents of a layout, in the projector's own binary form, for copying to another projector.
    PIP_LAYOUT "pip-layout" (is Files("pip-layout-list")): Contents {
        get [0x12, 0x0f] (name: CText), page 91, echo 2, names NameRule::RlmName;
        set [0x12, 0x10] (name: CText), page 92, disruptive, names NameRule::RlmName;
    }

    /// The names of the layouts that match any of the patterns. A projector holds from one to ten layouts.
    PIP_LAYOUT_LIST "pip-layout-list": Many<CText> {
        get [0x12, 0x04] (patterns: Many<CText>), page 92, echo 2, defaults &["*"], names NameRule::RlmPatterns;
    }

    /// Shows the layout with this name, such as `Full-screen`.
    PIP_SELECT_LAYOUT "pip-select-layout" (routine) {
        run [0x12, 0x06] (name: CText), page 95, repeatable, names NameRule::RlmName;
    }

    /// Saves the active layout over its stored version.
    PIP_SAVE_LAYOUT "pip-save-layout" {
        run [0x12, 0x07], page 97, disruptive;
    }

    /// Saves the active layout under a name.
    PIP_SAVE_LAYOUT_AS "pip-save-layout-as" {
        run [0x12, 0x08] (name: CText<11>), page 97, disruptive, names NameRule::RlmName;
    }

    /// Gives a layout another name.
    ///
    /// The manual does not say whether the 12 characters include the NUL, as they do in `pip-save-layout-as`.
    PIP_RENAME_LAYOUT "pip-rename-layout" {
        run [0x12, 0x09] (from: CText, to: CText<12>), page 98, names NameRule::RlmNames;
    }

    /// Deletes the layouts that match any of the patterns.
    PIP_REMOVE_LAYOUT "pip-remove-layout" {
        run [0x12, 0x0a] (patterns: Many<CText>), page 99, disruptive, names NameRule::RlmPatterns;
    }

    /// Takes a window out of the active layout.
    PIP_REMOVE_WINDOW "pip-remove-window" {
        run [0x12, 0x0b] (window: Window), page 100;
    }

    /// The names of the sources that can still be given a window.
    ///
    /// The manual does not say whether they are C or Pascal strings, so either is read.
    PIP_ADDABLE_SOURCES "pip-addable-sources": Many<AnyText> {
        get [0x12, 0x0d], page 100;
    }

    /// Adds a window to the active layout.
    ///
    /// The window keeps the shape of its source, and the width decides. On the graphics version, `x` is from 1 to
    /// 1024 and `y` from 1 to 768. PrYPb is 4 here and 100 in `input-mode`, and S-Video's 101 and 102 are swapped.
    PIP_ADD_WINDOW "pip-add-window" {
        run [0x12, 0x0c] (window: NewWindow), page 101;
    }

    /// A window's place in the stack, where 0 is on top.
    PIP_PRIORITY "pip-priority": u8 [0..=3] {
        get [0x12, 0x0e, 0x00] (window: Window), page 111, echo 3;
    }

    /// Moves a window up or down the stack.
    PIP_RESTACK "pip-restack" (routine) {
        run [0x12, 0x0e] (to: Restack, window: Window), page 110;
    }

    /// What each of the four windows shows.
    ///
    /// The signal is read as two bytes: the manual calls it a word and has a value of 300, but lists only one byte.
    /// Analog and digital RGBCS have each other's numbers in `input-mode` and `pip-add-window`.
    PIP_ACTIVE_SOURCES "pip-active-sources": Many<ActiveSource> {
        get [0x12, 0x11], page 111;
    }

    /// The window that was added last.
    PIP_LAST_WINDOW "pip-last-window": Window {
        get [0x12, 0x12], page 113;
    }
}
