//! How the signal is sampled.

use super::{FieldPolarity, FieldSelection, HDX_LIST, PulseEdge, Refresh, XLM_LIST};
use crate::declare::prelude::*;

rows! {
    topic "Signal timing" (in Input, is Level), Frames, on XLM_LIST;

    /// The length of a line of the signal, with its blanking.
    TOTAL_PIXELS "total-pixels": u16 as "pixels" {
        get [0x21, 0x5c];
        set [0x20, 0x5c];
        inc [0x22, 0x5c];
        dec [0x23, 0x5c];
    }

    /// The length of the visible part of a line.
    ACTIVE_PIXELS "active-pixels": u16 as "pixels" {
        get [0x21, 0x5d];
        set [0x20, 0x5d];
        inc [0x22, 0x5d];
        dec [0x23, 0x5d];
    }

    /// The first visible pixel of a line.
    PIXEL_START "pixel-start": u16 {
        get [0x21, 0x5e];
        set [0x20, 0x5e];
        inc [0x22, 0x5e];
        dec [0x23, 0x5e];
    }

    /// The height of the signal, with its blanking.
    TOTAL_LINES "total-lines": u16 as "lines" {
        get [0x21, 0x58];
        set [0x20, 0x58];
        inc [0x22, 0x58];
        dec [0x23, 0x58];
    }

    /// The height of the visible part of the signal.
    ACTIVE_LINES "active-lines": u16 as "lines" {
        get [0x21, 0x59];
        set [0x20, 0x59];
        inc [0x22, 0x59];
        dec [0x23, 0x59];
    }

    /// The first visible line.
    LINE_START "line-start": u16 {
        get [0x21, 0x5a];
        set [0x20, 0x5a];
        inc [0x22, 0x5a];
        dec [0x23, 0x5a];
    }

    /// The duration of a line of the signal.
    HORIZONTAL_PERIOD "horizontal-period": u32 as "ns" {
        get [0x21, 0x5b];
        set [0x20, 0x5b];
    }

    /// Whether the signal is treated as interlaced.
    INTERLACED "interlaced": bool {
        get [0x21, 0x60];
        set { "on" => [0x27, 0x60], "off" => [0x26, 0x60] };
    }

    /// The polarity that tells the fields of an interlaced signal apart.
    FIELD_POLARITY "field-polarity": FieldPolarity {
        get [0x21, 0x62];
        set [0x20, 0x62];
    }

    /// The fields of an interlaced signal that are shown.
    FIELD_SELECT "field-select": FieldSelection {
        get [0x21, 0x63];
        set [0x20, 0x63];
    }

    /// Whether the panel is refreshed in step with the signal.
    VERTICAL_REFRESH "vertical-refresh": Refresh {
        get [0x21, 0x61];
        set { "asynchronous" => [0x27, 0x61], "synchronous" => [0x26, 0x61] };
    }

    /// The edge of the vertical sync that starts a frame.
    VERTICAL_SYNC_POLARITY "vertical-sync-polarity": PulseEdge {
        get [0x21, 0x64];
        set { "trailing" => [0x27, 0x64], "leading" => [0x26, 0x64] };
    }

    /// Whether the frame delay is in use.
    FRAME_DELAY "frame-delay": bool {
        get [0x21, 0x65];
        set { "on" => [0x27, 0x65], "off" => [0x26, 0x65] };
    }

    /// How long after the sync an analog signal is clamped.
    CLAMP_DELAY "clamp-delay": u8 where (on HDX_LIST) {
        get [0x21, 0x67];
        set [0x20, 0x67];
    }

    /// How long an analog signal is clamped for.
    CLAMP_WIDTH "clamp-width": u8 where (on HDX_LIST) {
        get [0x21, 0x68];
        set [0x20, 0x68];
    }
}
