//! The wired and the wireless network.

use super::{HDX_LIST, NetworkSetup, XLM_LIST};
use crate::declare::prelude::*;

choices! {
    /// The configuration of a network interface. A reply may stop after any field.
    pub enum Network {
        Static "static" = [0x00] {
            address: Option<Ipv4Addr>, mask: Option<Ipv4Addr>, gateway: Option<Ipv4Addr>, mac: Option<Mac>,
        },
        Dhcp "dhcp" = [0x01] {
            address: Option<Ipv4Addr>, mask: Option<Ipv4Addr>, gateway: Option<Ipv4Addr>, mac: Option<Mac>,
        },
        /// The projector could not find out.
        Unknown "unknown" = [0x02],
    }

    /// How an interface of an HDX gets its address. Every field is sent, even with DHCP.
    pub enum HdxNetworkSetup {
        Static "static" = [0x00] { address: Ipv4Addr, mask: Ipv4Addr, gateway: Ipv4Addr, mac: Mac },
        Dhcp "dhcp" = [0x01] { address: Ipv4Addr, mask: Ipv4Addr, gateway: Ipv4Addr, mac: Mac },
    }
}

names! {
    /// The protection of a wireless link.
    pub enum Protection: u8 {
        Open "open" = 0,
        /// WPA or WPA2, whichever the access point has.
        Wpa "WPA" = 1,
    }

    /// A network interface.
    pub enum Interface: u8 {
        Wired "wired" = 0,
        Wireless "wireless" = 1,
    }
}

records! {
    /// The protection of the wireless link, and perhaps its key.
    pub struct WirelessSecurity<'a> {
        protection: Protection,
        key: Option<CText>,
    }
}

rows! {
    topic "Network" (in System), Frames, on HDX_LIST;

    /// The network configuration.
    XLM_NETWORK "network": Network where (on XLM_LIST, disruptive) {
        get [0x11, 0x01];
        set [0x11, 0x81] -> NetworkSetup;
    }

    /// The configuration of the wired interface.
    ///
    /// Give a write the MAC address that a read gives.
    HDX_NETWORK "network": Network where (disruptive) {
        get [0x11, 0x01];
        set [0x11, 0x81] -> HdxNetworkSetup;
    }

    /// Whether the wireless interface is on.
    WIRELESS "wireless": bool where (disruptive) {
        get [0x11, 0x0a];
        set [0x11, 0x8a];
    }

    /// The configuration of the wireless interface.
    ///
    /// Give a write the MAC address that a read gives.
    WIRELESS_NETWORK "wireless-network": Network where (disruptive) {
        get [0x11, 0x06];
        set [0x11, 0x86] -> HdxNetworkSetup;
    }

    /// The name (SSID) of the wireless network that the projector joins.
    WIRELESS_NAME "wireless-name": CText<32> where (disruptive) {
        get [0x11, 0x07];
        set [0x11, 0x87];
    }

    /// The protection of the wireless link.
    ///
    /// The reply may hold the key in clear. `wireless-secure` writes it, so that it stays out of backups.
    WIRELESS_SECURITY "wireless-security" (privacy Secret): WirelessSecurity<'static> {
        get [0x11, 0x08];
    }

    /// Sets the protection of the wireless link, and with `WPA` its pre-shared key.
    WIRELESS_SECURE "wireless-secure" (privacy Secret) {
        run [0x11, 0x88] (protection: Protection, key: Option<CText<64>>), disruptive;
    }

    /// Starts looking for access points.
    WIRELESS_SCAN "wireless-scan" (routine) {
        run [0x11, 0x89], repeatable;
    }

    /// What the last `wireless-scan` found, as XML whose elements are not documented.
    ACCESS_POINTS "access-points": CText {
        get [0x11, 0x09];
    }

    /// The interface whose gateway is the default route.
    GATEWAY_INTERFACE "gateway-interface": Interface where (disruptive) {
        get [0x11, 0x0b];
        set [0x11, 0x8b];
    }
}
