use super::ADVANCED;
use crate::declare::prelude::*;

flags! {
    /// What a write of a window's rectangle does.
    pub struct WindowChange: u8 {
        POSITION "position" = 0x01,
        SIZE "size" = 0x02,
        /// The projector answers with the resulting rectangle.
        REPLY "reply" = 0x04,
        /// The height does not have to follow the width.
        FREE_ASPECT "free-aspect" = 0x08,
    }

    /// What a write of the viewport's area changes.
    pub struct ViewportChange: u8 {
        POSITION "position" = 0x01,
        SIZE "size" = 0x02,
    }
}

records! {
    /// A width and a height.
    pub struct Size {
        width: u32 as "pixels",
        height: u32 as "pixels",
    }

    /// A width and a height of two bytes each.
    pub struct ShortSize {
        width: u16 as "pixels",
        height: u16 as "pixels",
    }

    /// The least or the greatest size of a window.
    pub struct SizeLimit {
        width: i32 as "pixels",
        height: i32 as "pixels",
    }

    /// Where a window is and how large.
    pub struct Rectangle {
        x: i32,
        y: i32,
        width: i32 as "pixels",
        height: i32 as "pixels",
    }

    /// A part of the desktop, from its top left corner, in shares of its width and height.
    pub struct ViewportArea {
        x: u16,
        y: u16,
        width: u16,
        height: u16,
    }

    /// The edges of a part of a larger picture.
    pub struct DesktopArea {
        top: u32,
        left: u32,
        bottom: u32,
        right: u32,
    }

    /// A percentage with two decimals. A write may leave the decimals out.
    pub struct Percentage {
        percent: u32,
        hundredths: Option<In<u8, 0, 100>>,
    }
}

rows! {
    topic "Windows, viewport and digital zoom" (in Geometry, is Level), Frames, on ADVANCED;

    /// The size of the active window, in picture-in-picture or full screen.
    ///
    /// The window keeps its shape: if the height does not suit the width, the projector works out another.
    PIP_SIZE "pip-size" (in Pip): Size {
        get [0x21, 0x91], page 103;
        set [0x20, 0x91], page 102;
        inc [0x22, 0x91] (steps: Option<u8>), page 104;
        dec [0x23, 0x91] (steps: Option<u8>), page 104;
        min [0x26, 0x91] -> SizeLimit, page 104;
        max [0x27, 0x91] -> SizeLimit, page 104;
    }

    /// The position and size of the active window, which need not keep its shape.
    ///
    /// The answer that `reply` asks for has no documented layout, and is taken to be that of the read.
    /// The manual numbers the bytes of the limits from 1, which is taken as a slip and not as a hidden first byte.
    PIP_WINDOW "pip-window" (in Pip, restore Late): Rectangle {
        get [0x21, 0x92], page 105;
        set [0x20, 0x92] (change: WindowChange), page 105, replies_if 0x04, echo 2,
            defaults &["position,size,free-aspect"];
        min [0x26, 0x92], page 106;
        max [0x27, 0x92], page 106;
    }

    /// Where the active window is from left to right.
    PIP_HORIZONTAL_POSITION "pip-horizontal-position" (in Pip): i32 {
        get [0x21, 0x94], page 107, inferred;
        set [0x20, 0x94], page 106, inferred;
        inc [0x22, 0x94] (steps: Option<u8>), page 108;
        dec [0x23, 0x94] (steps: Option<u8>), page 108;
        min [0x26, 0x94], page 109;
        max [0x27, 0x94], page 109;
    }

    /// Where the active window is from top to bottom.
    PIP_VERTICAL_POSITION "pip-vertical-position" (in Pip): i32 {
        get [0x21, 0x95], page 108, inferred;
        set [0x20, 0x95], page 107, inferred;
        min [0x26, 0x95], page 110;
        max [0x27, 0x95], page 110;
    }

    /// Whether the viewport is in use.
    VIEWPORT "viewport": bool {
        get [0x21, 0xb4], page 114;
        set [0x20, 0xb4], page 113;
        inc [0x22, 0xb4], page 114;
        dec [0x23, 0xb4], page 114;
        min [0x26, 0xb4], page 114;
        max [0x27, 0xb4], page 114;
    }

    /// The part of the desktop that the viewport covers.
    ///
    /// The manual's scale, percent times 10000, does not fit in two bytes. 10000 is probably the whole.
    VIEWPORT_AREA "viewport-area": ViewportArea {
        get [0x21, 0xb5], page 115;
        set [0x20, 0xb5] (change: ViewportChange), page 115, defaults &["position,size"];
        min [0x26, 0xb5], page 116;
        max [0x27, 0xb5], page 116;
    }

    /// The part of a larger picture that this projector shows.
    ///
    /// The manual's sample is 1, 1, 768, 1024. It numbers the bytes from 1, which is taken as a slip and not as a
    /// hidden first byte.
    DESKTOP_AREA "desktop-area": DesktopArea {
        get [0xef, 0x01], page 117;
        set [0xef, 0x81], page 117;
    }

    /// How much the picture is enlarged: 100 percent is its normal size.
    DIGITAL_ZOOM "digital-zoom": Percentage {
        get [0x21, 0x81], page 121;
        set [0x20, 0x81], page 120;
        inc [0x22, 0x81] (steps: u8), page 122, defaults &["1"];
        dec [0x23, 0x81] (steps: u8), page 123, inferred, defaults &["1"];
        min [0x26, 0x81], page 118;
        max [0x27, 0x81], page 118;
    }

    /// The part of an enlarged picture that is shown, from 0 percent at the left to 100 at the right.
    ///
    /// The projector takes anything higher as 100.
    DIGITAL_ZOOM_X "digital-zoom-x": Percentage {
        get [0x21, 0x82], page 121;
        set [0x20, 0x82], page 120;
        inc [0x22, 0x82] (steps: u8), page 122, defaults &["1"];
        dec [0x23, 0x82] (steps: u8), page 123, inferred, defaults &["1"];
        min [0x26, 0x82], page 119;
        max [0x27, 0x82], page 119;
    }

    /// The part of an enlarged picture that is shown, from 0 percent at the top to 100 at the bottom.
    ///
    /// The projector takes anything higher as 100.
    DIGITAL_ZOOM_Y "digital-zoom-y": Percentage {
        get [0x21, 0x83], page 121;
        set [0x20, 0x83], page 120;
        inc [0x22, 0x83] (steps: u8), page 122, defaults &["1"];
        dec [0x23, 0x83] (steps: u8), page 123, inferred, defaults &["1"];
        min [0x26, 0x83], page 119;
        max [0x27, 0x83], page 119;
    }

    /// The resolution of the panels.
    ///
    /// The manual gives each number both as two bytes and as four, so either is read.
    PANEL_SIZE "panel-size" (in System): Either<ShortSize, Size> {
        get [0xf0, 0x01], page 159;
    }
}
