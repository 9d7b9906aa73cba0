use super::{COMPLETED, Input, InputFormat, MANUAL};
use crate::declare::prelude::*;

names! {
    /// A model of the series.
    pub enum ModelCode: u8 {
        Pgxg61b "PGXG-61B" = 2,
        Pgwx61b "PGWX-61B" = 3,
        Pgwu61b "PGWU-61B" = 4,
    }

    /// How a signal carries its sync.
    pub enum SyncFormat: u8 {
        Invalid "invalid" = 0,
        Separate "separate" = 1,
        SyncOnGreen "sync-on-green" = 2,
    }

    /// A part that has firmware or data of its own.
    pub enum Component: u8 {
        Pw392 "PW392" = 0x00,
        Ddp442x "DDP442x" = 0x01,
        Pic "PIC" = 0x08,
        Lan "LAN" = 0x0c,
        Waveform "waveform" = 0x10,
        Edid "EDID" = 0x14,
    }
}

records! {
    /// The version of some firmware.
    pub struct Version {
        major: u16,
        build: u32,
    }

    /// A frequency, in the unit that its field names.
    pub struct Frequency {
        whole: u8,
        fraction: u8 as "256ths",
    }

    /// The projector's identity and state.
    pub struct About<'a> {
        model: ModelCode,
        serial_number: FixedText<10>,
        firmware: Version,
        input: Input,
        pip_input: Input,
        pixel_clock_mhz: Frequency,
        vertical_frequency: u8 as "Hz",
        horizontal_frequency_khz: Frequency,
        sync: SyncFormat,
        lamp_hours: u32 as "hours",
        reserved_1: Reserved<4>,
        lamp: bool,
        reserved_2: Reserved<1>,
        projector_hours: SecondsAsHours,
        power: bool,
        rear_projection: bool,
        ceiling: bool,
        input_format: InputFormat,
    }

    /// How the projector joins the network.
    pub struct NetworkSetup {
        address: Ipv4Addr,
        mask: Ipv4Addr,
        gateway: Ipv4Addr,
        dhcp: bool,
    }

    /// The projector's network configuration.
    pub struct Network {
        address: Ipv4Addr,
        mask: Ipv4Addr,
        gateway: Ipv4Addr,
        dhcp: bool,
        firmware: Version,
        mac: Mac,
    }
}

rows! {
    topic "Identity and network" (in System), Frames, on MANUAL;

    /// The projector's model, serial number and state, in one answer.
    ///
    /// The fields from `firmware` to `power` are second-hand. They fill exactly the gap between those that were seen.
    /// The six bytes of `firmware` are taken to be laid out as in `versions`.
    ABOUT "about": About<'static> {
        get [0x2a, 0x01, 0xa2], page 11, on COMPLETED;
    }

    /// The projector's serial number.
    SERIAL_NUMBER "serial-number" (privacy SerialNumber): FixedText<10> {
        get [0x2a, 0x08, 0xa2], page 32;
    }

    /// The firmware versions of a span of the projector's parts.
    ///
    /// The manual's lists for `from` and `to` are said to disagree. Only the second was seen: `from` is a number.
    VERSIONS "versions": Many<Version> {
        get [0x60] (from: u8, to: Component), page 34, on COMPLETED;
    }

    /// The network configuration.
    ///
    /// The six bytes of `firmware` are taken to be laid out as in `versions`.
    NETWORK "network": Network {
        get [0x2a, 0x06, 0xa2], page 24;
        set [0x2a, 0x01, 0xa3] -> NetworkSetup, page 46, disruptive;
    }

    /// Puts the settings back as they left the factory.
    ///
    /// On several other families this byte selects a source.
    FACTORY_RESET "factory-reset" {
        run [0x31], page 36, disruptive;
    }
}
