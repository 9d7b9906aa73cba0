//! What the projector draws over the picture.

use super::{Language, Menus, R08};
use crate::declare::prelude::*;

names! {
    /// The key that shows and hides the logo, if any.
    pub enum LogoKey: u8 {
        Off "off" = 0x00,
        Text "text" = 0x0d,
    }
}

records! {
    /// A place on the screen.
    pub struct Position {
        x: u8,
        y: u8,
    }

    /// A color for the menus.
    pub struct Color {
        red: u16,
        green: u16,
        blue: u16,
    }
}

rows! {
    topic "Menus and logo" (in Menus), Frames, on R08;

    /// Whether the projector shows text on the screen.
    ///
    /// Read it back with `status`.
    TEXT "text": bool {
        set { "on" => [0x0d], "off" => [0x0e] }, page 478;
    }

    /// The language of the menus.
    ///
    /// A firmware may lack some of these.
    LANGUAGE "language": Language {
        get [0x71], page 282;
        set [0x70], page 284;
    }

    /// Leaves the present menu, or all of them.
    MENU_EXIT "menu-exit" (routine) {
        run [0x42, 0x01] (menus: Menus), page 341;
    }

    /// One of the colors that the menus are drawn in.
    ///
    /// The BD3000, BD3100, BD5100 and BD8100 have 15 entries, and the BD5000 and BD8000 none.
    /// Each component goes up to 255 or 1023, depending on the projector. The manual's example sends 65535 for white.
    OVERLAY_PALETTE "overlay-palette": Color {
        set [0x0f] (entry: u8 [1..=63]), page 355;
    }

    /// Whether the logo is shown.
    LOGO "logo": bool {
        get [0xf1, 0x81], page 324;
        set [0xf1, 0x01], page 332;
    }

    /// Whether the logo is on black (`on`) or over the picture (`off`).
    LOGO_BACKGROUND "logo-background": bool {
        get [0xf1, 0x82], page 318;
        set [0xf1, 0x02], page 326;
    }

    /// The key that shows and hides the logo.
    LOGO_HOT_KEY "logo-hot-key": LogoKey {
        get [0xf1, 0x83], page 320;
        set [0xf1, 0x03], page 328;
    }

    /// Where the logo is shown.
    ///
    /// The manual states no unit.
    LOGO_POSITION "logo-position" (is Level): Position {
        get [0xf1, 0x84], page 322;
        set [0xf1, 0x04], page 330;
    }
}
