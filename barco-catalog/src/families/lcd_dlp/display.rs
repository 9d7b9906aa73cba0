//! The displays on the projector's case.

use super::{R08, TwoDigits};
use crate::declare::prelude::*;

records! {
    /// The size of the 2-line LCD.
    pub struct LcdFormat {
        columns: u8,
        lines: u8,
    }

    /// The cursor of the 2-line LCD. Columns and lines count from 0.
    pub struct LcdCursor {
        x: u8,
        y: u8,
        on: bool,
        blink: bool,
    }
}

choices! {
    /// One part of what the 2-line LCD shows.
    pub enum LcdPart<'a> {
        Backlight "backlight" = [0x04] { on: bool },
        Text "text" = [0x02] { x: u8, y: u8, text: CText },
        Cursor "cursor" = [0x03] { x: u8, y: u8, on: bool, blink: bool },
    }
}

rows! {
    topic "Displays on the case" (in Menus), Frames, on R08;

    /// Everything that the 2-line LCD shows.
    ///
    /// The reply repeats only `7a`, and goes on as the replies for the backlight, each line and the cursor do.
    LCD "lcd": Many<LcdPart<'static>> {
        get [0x7a, 0x01], page 70, echo 1;
    }

    /// The text on the 2-line LCD from a column and a line, both counted from 0.
    ///
    /// A read may limit the number of characters. No example shows that reply, which is taken not to repeat the limit.
    /// A write leaves the cursor after the text.
    LCD_TEXT "lcd-text": CText {
        get [0x7a, 0x02] (x: u8, y: u8, limit: Option<u8>), page 79, echo 4;
        set [0x7a, 0x82] (x: u8, y: u8), page 87;
    }

    /// The place and the look of the 2-line LCD's cursor.
    LCD_CURSOR "lcd-cursor": LcdCursor {
        get [0x7a, 0x03], page 75;
        set [0x7a, 0x83], page 85;
    }

    /// Whether the 2-line LCD is lit.
    LCD_BACKLIGHT "lcd-backlight": bool {
        get [0x7a, 0x04], page 73;
        set [0x7a, 0x84], page 81;
    }

    /// The size of the 2-line LCD, in characters.
    LCD_FORMAT "lcd-format": LcdFormat {
        get [0x7a, 0x06], page 77;
    }

    /// Empties the 2-line LCD.
    LCD_CLEAR "lcd-clear" (routine) {
        run [0x7a, 0x85], page 83, repeatable;
    }

    /// The code on the two-digit display, segment by segment.
    INFORMATION_DISPLAY "information-display": TwoDigits {
        get [0x73], page 233;
    }
}
