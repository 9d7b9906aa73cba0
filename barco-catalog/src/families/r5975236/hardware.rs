//! Values of the panel, the lamp, the lens and the network port.

use crate::declare::prelude::*;

names! {
    /// A direction to tilt the projector in.
    pub enum Tilt: u8 {
        Counterclockwise "counterclockwise" = 0,
        Clockwise "clockwise" = 1,
    }

    /// A direction to move the lens bridge in.
    pub enum Bridge: u8 {
        Up "up" = 0,
        Down "down" = 1,
    }
}

records! {
    /// The resolution of the panel.
    pub struct PanelSize {
        width: u16 as "pixels",
        height: u16 as "pixels",
    }

    /// A lamp that the projector has had.
    pub struct PastLamp<'a> {
        serial_number: CText,
        hours: Le<u16> as "hours",
    }
}

choices! {
    /// How the projector gets its network address.
    pub enum NetworkSetup {
        Static "static" = [0x00] { address: Ipv4Addr, mask: Ipv4Addr, gateway: Ipv4Addr },
        Dhcp "dhcp" = [0x01],
    }
}
