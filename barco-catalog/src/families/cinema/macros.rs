//! Macros, which set the input and the format.

use super::GUIDE;
use crate::declare::prelude::*;

/// The buttons of the keypad count from 1.
type Button = In<u8, 1, 255>;

rows! {
    topic "Macros" (in Input), Frames, on GUIDE;

    /// Runs the macro with this name.
    MACRO "macro" {
        run [0xe8, 0x81] (name: CText);
    }

    /// The name of the macro that ran last.
    ///
    /// There is no value until one has run.
    LAST_MACRO "last-macro": Option<CText> {
        get [0xe8, 0x01];
    }

    /// The name of the macro that a button of the keypad runs.
    ///
    /// A read may add a last button, to get a name for each button up to that one.
    /// The write is from one quoted frame, and a restatement of R5975236 revision 09 gives it the same fields.
    BUTTON_MACRO "button-macro": CText {
        get [0xe8, 0x05] (button: Button, last: Option<Button>) -> Many<CText>;
        set [0xe8, 0x85] (button: Button);
    }
}
