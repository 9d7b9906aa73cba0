//! Values that revisions 08 and 09 of R5975236 number alike. `lcd_dlp` and `events` both export them.
//!
//! They are not in `data`, as other families have types of the same names.

mod controls;
mod hardware;
mod picture;

pub use self::{controls::*, hardware::*, picture::*};
