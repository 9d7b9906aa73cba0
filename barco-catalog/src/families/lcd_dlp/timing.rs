//! How the signal is sampled.

use super::{FieldPolarity, FieldSelection, PulseEdge, R08, Refresh};
use crate::declare::prelude::*;

rows! {
    topic "Signal timing" (in Input, is Level), Frames, on R08;

    /// The length of a line of the signal, with its blanking.
    TOTAL_PIXELS "total-pixels": u16 as "pixels" {
        get [0x21, 0x5c], page 388;
        set [0x20, 0x5c], page 390;
        inc [0x22, 0x5c], page 387;
        dec [0x23, 0x5c], page 386;
    }

    /// The length of the visible part of a line.
    ACTIVE_PIXELS "active-pixels": u16 as "pixels" {
        get [0x21, 0x5d], page 376;
        set [0x20, 0x5d], page 378;
        inc [0x22, 0x5d], page 375;
        dec [0x23, 0x5d], page 374;
    }

    /// Where the visible part of a line begins.
    PIXEL_START "pixel-start": u16 {
        get [0x21, 0x5e], page 382;
        set [0x20, 0x5e], page 384;
        inc [0x22, 0x5e], page 381;
        dec [0x23, 0x5e], page 380;
    }

    /// The height of the signal, with its blanking.
    TOTAL_LINES "total-lines": u16 as "lines" {
        get [0x21, 0x58], page 310;
        set [0x20, 0x58], page 312;
        inc [0x22, 0x58], page 309;
        dec [0x23, 0x58], page 308;
    }

    /// The height of the visible part of the signal.
    ACTIVE_LINES "active-lines": u16 as "lines" {
        get [0x21, 0x59], page 298;
        set [0x20, 0x59], page 300;
        inc [0x22, 0x59], page 297;
        dec [0x23, 0x59], page 296;
    }

    /// The line at which the visible part begins.
    LINE_START "line-start": u16 {
        get [0x21, 0x5a], page 304;
        set [0x20, 0x5a], page 306;
        inc [0x22, 0x5a], page 303;
        dec [0x23, 0x5a], page 302;
    }

    /// The time from the sync edge to the clamp pulse.
    ///
    /// The manual states no unit.
    CLAMP_DELAY "clamp-delay": u8 {
        get [0x21, 0x67], page 131;
        set [0x20, 0x67], page 133;
        inc [0x22, 0x67], page 130;
        dec [0x23, 0x67], page 129;
    }

    /// The length of the clamp pulse.
    ///
    /// The manual states no unit.
    CLAMP_WIDTH "clamp-width": u8 {
        get [0x21, 0x68], page 140;
        set [0x20, 0x68], page 142;
        inc [0x22, 0x68], page 139;
        dec [0x23, 0x68], page 138;
    }

    /// The sync edge that the clamp pulse is timed from.
    CLAMP_EDGE "clamp-edge": PulseEdge {
        get [0x21, 0x66], page 134;
        set { "leading" => [0x26, 0x66], "trailing" => [0x27, 0x66] }, page 136;
    }

    /// The duration of a line of the signal.
    ///
    /// The unit is the manual's. Its example, 48360 for XGA at 60 Hz, is that signal's line rate in hertz.
    HORIZONTAL_PERIOD "horizontal-period": u32 as "ns" {
        get [0x21, 0x5b], page 229;
        set [0x20, 0x5b], page 231;
    }

    /// Whether the signal is treated as interlaced.
    ///
    /// The manual's example reads 0 for an interlaced signal. This row follows its table.
    INTERLACED "interlaced": bool {
        get [0x21, 0x60], page 242;
        set { "on" => [0x27, 0x60], "off" => [0x26, 0x60] }, page 244;
    }

    /// The polarity that tells the fields of an interlaced signal apart.
    FIELD_POLARITY "field-polarity": FieldPolarity {
        get [0x21, 0x62], page 186;
        set [0x20, 0x62], page 188;
    }

    /// The fields of an interlaced signal that are shown.
    FIELD_SELECT "field-select": FieldSelection {
        get [0x21, 0x63], page 190;
        set [0x20, 0x63], page 192;
    }

    /// Whether the panel is refreshed in step with the signal.
    ///
    /// The manual's appendix swaps the two writes. This row follows their own pages.
    VERTICAL_REFRESH "vertical-refresh": Refresh {
        get [0x21, 0x61], page 488;
        set { "synchronous" => [0x26, 0x61], "asynchronous" => [0x27, 0x61] }, page 490;
    }

    /// The edge of the vertical sync that starts a frame.
    VERTICAL_SYNC_POLARITY "vertical-sync-polarity": PulseEdge {
        get [0x21, 0x64], page 492;
        set { "leading" => [0x26, 0x64], "trailing" => [0x27, 0x64] }, page 494;
    }

    /// Whether the frame delay is in use, on projectors that have one.
    FRAME_DELAY "frame-delay": bool {
        get [0x21, 0x65], page 218;
        set { "on" => [0x27, 0x65], "off" => [0x26, 0x65] }, page 220;
    }

    /// How quickly the video decoder follows the sync.
    ///
    /// The manual names the BD2100, BD3000, BD3100, BD5100, BD8100 and BG8100.
    SYNC "sync": SyncSpeed {
        get [0x21, 0x27], page 474;
        set { "fast" => [0x27, 0x27], "slow" => [0x26, 0x27] }, page 476;
    }
}
