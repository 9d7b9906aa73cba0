use super::{Input, W14, conditions::*};
use crate::declare::prelude::*;

names! {
    /// A language of the menus.
    pub enum Language: u8 {
        English "English" = 0,
        French "French" = 1,
        Spanish "Spanish" = 2,
        German "German" = 3,
        Portuguese "Portuguese" = 4,
        SimplifiedChinese "simplified-Chinese" = 5,
        TraditionalChinese "traditional-Chinese" = 6,
        Japanese "Japanese" = 7,
        Korean "Korean" = 8,
        Russian "Russian" = 9,
    }

    /// Where the menus are.
    pub enum MenuPosition: u8 {
        TopLeft "top-left" = 0,
        TopRight "top-right" = 1,
        BottomLeft "bottom-left" = 2,
        BottomRight "bottom-right" = 3,
        Center "center" = 4,
    }

    /// How much the menus offer.
    pub enum MenuStyle: u8 {
        Advanced "advanced" = 0,
        Lite "lite" = 1,
    }

    /// A set of infrared codes.
    pub enum RemoteCode: u8 {
        Code1 "code-1" = 0,
        Code2 "code-2" = 1,
    }

    /// What switches a trigger output on: an aspect ratio, or `auto`.
    pub enum Trigger: u8 {
        FiveByFour "5:4" = 0,
        FourByThree "4:3" = 1,
        SixteenByTen "16:10" = 2,
        SixteenByNine "16:9" = 3,
        Flat "1.88" = 4,
        Scope "2.35" = 5,
        Letterbox "letterbox" = 6,
        Native "native" = 7,
        Unscaled "unscaled" = 8,
        Auto "auto" = 9,
    }

    /// A port that the projector can be controlled through.
    pub enum ControlPort: u8 {
        Rs232 "RS232" = 0,
        Network "network" = 1,
    }
}

keys! {
    topic "Menus, controls and network" (in Menus), on W14;

    /// The language of the menus.
    LANGUAGE "language": Language = "lang" [get set], item "6-19";

    /// Whether messages are shown on the screen.
    TEXT "text" (blocked_by &["test-pattern"]): bool = "text.mode" [get set], item "0.4", conditions &[NO_PATTERN];

    /// Where the menus are.
    MENU_POSITION "menu-position": MenuPosition = "menu.pos" [get set], item "6-8", conditions &[AWAKE];

    /// Whether the menus are complete or cut down.
    MENU_STYLE "menu-style": MenuStyle = "osdlite" [get set], item "6-20", reserved;

    /// Whether the logo is shown as the projector starts.
    STARTUP_SCREEN "startup-screen": bool = "startup.logo" [get set], item "6-9";

    /// Whether a sound is made as the projector starts.
    STARTUP_CHIME "startup-chime": bool = "startup.chime" [get set], item "6-10";

    /// The set of infrared codes that the projector obeys.
    REMOTE_CODE "remote-code" (asks): RemoteCode = "ir.addr" [get set], item "6-1";

    /// The input that button 1 selects.
    BUTTON_1 "button-1": Input = "btn.1" [get set], item "6-11";

    /// The input that button 2 selects.
    BUTTON_2 "button-2": Input = "btn.2" [get set], item "6-12";

    /// The input that button 3 selects.
    BUTTON_3 "button-3": Input = "btn.3" [get set], item "6-13";

    /// The input that button 4 selects.
    BUTTON_4 "button-4": Input = "btn.4" [get set], item "6-14";

    /// The input that button 5 selects.
    BUTTON_5 "button-5": Input = "btn.5" [get set], item "6-15";

    /// What switches trigger output 1 on.
    TRIGGER_1 "trigger-1" (in System): Trigger = "trig.1" [get set], item "6-16", conditions &[AWAKE];

    /// What switches trigger output 2 on.
    TRIGGER_2 "trigger-2" (in System): Trigger = "trig.2" [get set], item "6-17", conditions &[AWAKE];

    /// Whether power is saved by switching the network port off.
    ///
    /// `on` cuts off whatever controls the projector over the network.
    ECO_NETWORK_POWER "eco-network-power" (in System): bool = "eco.net.pow" [get set], item "6-2", disruptive;

    /// The port that the projector is controlled through. The manual marks it as obsolete.
    CONTROL_PORT "control-port" (in System): ControlPort = "proj.ctrl" [get set], item "6-3",
        conditions &[NETWORK_POWERED], reserved, disruptive;

    /// The projector's IP address.
    IP_ADDRESS "ip-address" (in System): Ipv4Addr = "net.ipaddr" [get set], item "6-4", disruptive;

    /// The mask of the projector's subnet.
    SUBNET_MASK "subnet-mask" (in System): Ipv4Addr = "net.subnet" [get set], item "6-5", disruptive;

    /// The address of the router to other networks.
    GATEWAY "gateway" (in System): Ipv4Addr = "net.gateway" [get set], item "6-6", disruptive;

    /// Whether the projector gets its address from a DHCP server.
    DHCP "dhcp" (in System): bool = "net.dhcp" [get set], item "6-7", disruptive;
}
