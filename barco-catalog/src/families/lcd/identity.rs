//! What the projector is, and whether it is on.

use super::{D2100, FULL, G8100, R03};
use crate::declare::prelude::*;

rows! {
    topic "Identity and power" (in System), Frames, on R03;

    /// Whether the projector is on or in standby.
    ///
    /// Read it back with `status`.
    POWER "power" (in Power, is Power): bool {
        set { "on" => [0x65], "off" => [0x66] }, page 40;
    }

    /// What the projector is doing.
    ///
    /// `peripheral` means nothing on the BD5000 and BD8000.
    STATUS "status" (in Power): Masked<LcdStatus, 0x1f> {
        get [0x67], page 38;
    }

    /// The projector's name for its own model, such as `BARCODATA 8100`.
    TYPE "type" (privacy Public): AnyText {
        get [0x6b], page 132, only FULL;
    }

    /// The projector's serial number.
    SERIAL_NUMBER "serial-number" (privacy SerialNumber): PascalText {
        get [0x61], page 130;
    }

    /// The firmware's version, which decides whether some commands work.
    SOFTWARE_VERSION "software-version" (privacy Version): PascalText {
        get [0x60], page 149;
    }

    /// The firmware's variant, such as `STANDARD`.
    SOFTWARE_TYPE "software-type" (privacy Public): PascalText {
        get [0x6a], page 147;
    }

    /// The language of the menus, as the firmware names it.
    SOFTWARE_LANGUAGE "software-language" (privacy Public): PascalText {
        get [0x69], page 145;
    }

    /// How long the projector has run.
    PROJECTOR_HOURS "projector-hours": SecondsAsHours {
        get [0x62], page 128, only FULL;
    }

    /// The address that the projector answers to.
    ///
    /// The ACK comes from the old address.
    /// The example on this page misprints the command as `6b`. The manual's summary and revision 08 have `6d`.
    ADDRESS "address": u8 {
        set [0x6d], page 134, only D2100 | G8100, switches_address;
    }
}
