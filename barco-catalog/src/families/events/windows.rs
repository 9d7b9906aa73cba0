//! Windows, and the layouts that hold them.

use super::{Area, HDX_LIST, PipPlacement, PipWindow, WideSwitch, XLM_AND_HDX, XLM_LIST};
use crate::{
    Row,
    declare::prelude::*,
    row::{No, Op},
};

names! {
    /// One of an HDX's two windows.
    pub enum Window: u8 {
        Main "main" = 0,
        Pip "PiP" = 1,
    }
}

rows! {
    topic "Windows and layouts" (in Pip), Frames, on XLM_LIST;

    /// The layout of windows in use, by the name or the path of its file.
    NAMED_PIP_LAYOUT "pip-layout" (restore Layout): CText where (on XLM_AND_HDX) {
        get [0x21, 0x90];
        set [0x20, 0x90];
    }

    /// The full path of the layout in use.
    PIP_LAYOUT_PATH "pip-layout-path": CText {
        get [0x21, 0x90, 0x01];
    }

    /// Saves the layout in use over its stored version.
    PIP_SAVE_LAYOUT "pip-save-layout" {
        run [0x28, 0x90], disruptive;
    }

    /// Saves the layout in use under a name.
    PIP_SAVE_LAYOUT_AS "pip-save-layout-as" {
        run [0x28, 0x90] (name: CText), disruptive;
    }

    /// The source in the picture-in-picture window.
    PIP_INPUT "pip-input": u8 [1..=255] {
        get [0x21, 0x88];
        set [0x20, 0x88];
    }

    /// Whether the picture-in-picture window is shown, and where.
    ///
    /// A write may add a corner, or a rectangle.
    XLM_PIP_WINDOW "pip-window" (restore Late): PipWindow {
        get [0x21, 0x87];
        set [0x20, 0x87] -> PipPlacement;
    }

    /// The window that the input, the picture settings and the rows below apply to.
    PIP_FOCUS "pip-focus" (restore Window): Window where (on HDX_LIST) {
        get [0x8f, 0x08];
        set [0x8f, 0x88];
    }

    /// The place and the size of the selected window, in pixels.
    HDX_PIP_WINDOW "pip-window" (is Level, restore Late): Area where (on HDX_LIST) {
        get [0x21, 0x8d, 0x00, 0x06];
        set [0x20, 0x8d, 0x00];
    }

    /// Whether the selected window is shown.
    PIP_WINDOW_SHOWN "pip-window-shown": WideSwitch where (on HDX_LIST) {
        get [0x21, 0x8d, 0x40];
        set [0x20, 0x8d, 0x40];
    }

    /// Whether the selected window shows its source pixel for pixel, without scaling.
    NATIVE_RESOLUTION "native-resolution" (in Geometry): WideSwitch where (on HDX_LIST) {
        get [0x21, 0x8d, 0x16];
        set [0x20, 0x8d, 0x16];
    }
}

/// Writes [`NAMED_PIP_LAYOUT`] for a layout whose name is a number: `set(1)` selects the layout `1`.
pub const PIP_LAYOUT: Row<Frames, No, Op<NumberAsText, ()>, No, No, No, No, No> =
    NAMED_PIP_LAYOUT.retyped();
