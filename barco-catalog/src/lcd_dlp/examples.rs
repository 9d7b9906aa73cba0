use super::R08;
use crate::declare::prelude::*;

flags! {
    /// The state of the projector.
    pub struct Status: u8 {
        ON "on" = 0x01,
        TEXT "text" = 0x02,
        PICTURE_MUTE "picture-mute" = 0x04,
        FREEZE "freeze" = 0x08,
        PERIPHERAL "peripheral" = 0x10,
    }
}

names! {
    /// A direction to shift the lens in.
    pub enum Shift: u8 {
        Up "up" = 0,
        Down "down" = 1,
        Left "left" = 2,
        Right "right" = 3,
    }
}

records! {
    /// A lamp that the projector has had.
    pub struct PastLamp<'a> {
        serial_number: CText,
        hours: Le<u16> as "hours",
    }

    /// A place on the screen.
    pub struct Position {
        x: u8,
        y: u8,
    }
}

choices! {
    /// How the projector gets its network address.
    pub enum NetworkSetup {
        Static "static" = [0x00] { address: Ipv4Addr, mask: Ipv4Addr, gateway: Ipv4Addr },
        Dhcp "dhcp" = [0x01],
    }

    /// The projector's network configuration.
    pub enum Network {
        Static "static" = [0x00] { address: Ipv4Addr, mask: Ipv4Addr, gateway: Ipv4Addr, mac: Mac },
        Dhcp "dhcp" = [0x01] { address: Ipv4Addr, mask: Ipv4Addr, gateway: Ipv4Addr, mac: Mac },
        Unknown "unknown" = [0x02],
    }

    /// One part of what the 2-line LCD shows.
    pub enum LcdPart<'a> {
        Backlight "backlight" = [0x04] { on: bool },
        Text "text" = [0x02] { x: u8, y: u8, text: CText },
        Cursor "cursor" = [0x03] { x: u8, y: u8, on: bool, blink: bool },
    }
}

rows! {
    topic "Examples", Frames, on R08;

    /// Difference between the darkest and the brightest parts of the picture.
    CONTRAST "contrast": u8 {
        get [0x21, 0x01], page 157;
        set [0x20, 0x01], page 159;
        inc [0x01], page 38;
        dec [0x02], page 37;
    }

    /// Whether the projector is on or in standby.
    POWER "power": bool {
        set { "on" => [0x65], "off" => [0x66] }, page 55;
    }

    /// What the projector is doing.
    STATUS "status": Status {
        get [0x67], page 53;
    }

    /// The mechanical shutter, which is an option.
    SHUTTER "shutter": Shutter {
        get [0x21, 0x42] -> ShutterPosition, page 438;
        set { "open" => [0x22, 0x42, 0x00], "closed" => [0x23, 0x42, 0x00] }, page 434;
    }

    /// The slot whose picture is shown.
    INPUT "input": u8 [1..=255] {
        get [0x32], page 59;
        set [0x31], page 61;
    }

    /// Moves the lens one step.
    LENS_SHIFT "lens-shift" {
        run [0xf4, 0x81] (direction: Shift), page 290;
    }

    /// How long the lamp has burned.
    LAMP_HOURS "lamp-hours": u32 as "hours" {
        get [0x64], page 265;
    }

    /// The lamps that the projector has had.
    LAMP_HISTORY "lamp-history": Many<PastLamp<'static>> {
        get [0x74], page 260;
    }

    /// Where the logo is shown.
    LOGO_POSITION "logo-position": Position {
        get [0xf1, 0x84], page 322;
        set [0xf1, 0x04], page 330;
    }

    /// The network configuration.
    NETWORK "network": Network where (disruptive) {
        get [0x11, 0x01], page 334;
        set [0x11, 0x81] -> NetworkSetup, page 338;
    }

    /// Everything that the 2-line LCD shows.
    LCD "lcd": Many<LcdPart<'static>> {
        get [0x7a, 0x01], page 70, echo 1;
    }

    /// The names of the image files that match any of the patterns.
    FILE_LIST "file-list": Many<FileName> {
        get [0xc0] (patterns: Many<FilePattern>), page 199, echo 1, defaults &["*"], seconds 30;
    }

    /// The contents of an image file.
    FILE "file": CountedContents {
        get [0xbf] (name: FileName), page 209;
        set [0xbe] (name: FileName), page 215, disruptive;
    }
}
