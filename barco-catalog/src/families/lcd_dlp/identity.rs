//! What the projector is, and how it is reached.

use super::{NetworkSetup, PanelSize, R08};
use crate::declare::prelude::*;

choices! {
    /// The projector's network configuration.
    pub enum Network {
        Static "static" = [0x00] { address: Ipv4Addr, mask: Ipv4Addr, gateway: Ipv4Addr, mac: Mac },
        Dhcp "dhcp" = [0x01] { address: Ipv4Addr, mask: Ipv4Addr, gateway: Ipv4Addr, mac: Mac },
        /// The projector could not find out.
        Unknown "unknown" = [0x02],
    }
}

rows! {
    topic "Identity and connection" (in System), Frames, on R08;

    /// The projector's name for its own model.
    ///
    /// The manual gives a Pascal string, and MED20080612 a C string. Both are read.
    TYPE "type" (privacy Public): AnyText {
        get [0x6b], page 402;
    }

    /// The projector's serial number.
    SERIAL_NUMBER "serial-number" (privacy SerialNumber): PascalText {
        get [0x61], page 400;
    }

    /// The firmware's version.
    SOFTWARE_VERSION "software-version" (privacy Version): PascalText {
        get [0x60], page 464;
    }

    /// The firmware's variant, such as `STANDARD`.
    SOFTWARE_TYPE "software-type" (privacy Public): PascalText {
        get [0x6a], page 462;
    }

    /// The language of the menus, as the firmware names it.
    SOFTWARE_LANGUAGE "software-language" (privacy Public): PascalText {
        get [0x69], page 460;
    }

    /// How long the projector has run.
    PROJECTOR_HOURS "projector-hours": SecondsAsHours {
        get [0x62], page 398;
    }

    /// The resolution of the panel.
    PANEL_SIZE "panel-size": PanelSize {
        get [0xf0, 0x01], page 357;
    }

    /// The address that the projector answers to.
    ///
    /// The ACK comes from the old address.
    ADDRESS "address": u8 {
        set [0x6d], page 404, switches_address;
    }

    /// The speed of the serial port.
    ///
    /// The ACK comes at the old rate.
    /// The manual leaves the valid rates to each owner's manual. A projector that lacks the rate silently takes 9600.
    BAUD_RATE "baud-rate": BaudRate<75> {
        set [0x75], page 99, switches_baud;
    }

    /// The network configuration.
    ///
    /// Only on DLP projectors with a network port.
    NETWORK "network": Network where (disruptive) {
        get [0x11, 0x01], page 334;
        set [0x11, 0x81] -> NetworkSetup, page 338;
    }
}
