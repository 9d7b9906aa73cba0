use super::{BASIC, BOTH_MANUALS, IQ_DRIVER};
use crate::declare::prelude::*;

names! {
    /// A language of the menus.
    pub enum Language: u8 {
        English "English" = 0,
        French "French" = 1,
        German "German" = 2,
        Spanish "Spanish" = 3,
        Japanese "Japanese" = 4,
        Chinese "Chinese" = 5,
    }
}

flags! {
    /// The state of the projector.
    pub struct Status: u8 {
        ON "on" = 0x01,
        /// Text boxes are shown on the screen.
        TEXT "text" = 0x02,
        /// The projector cannot be switched on again yet.
        COOLING "cooling" = 0x20 when clear,
    }
}

rows! {
    topic "Identity and power" (in System), Frames, on BASIC;

    /// Whether the projector reports that it has finished each write.
    ///
    /// While it is on, a `00 01` frame follows the ACK of a write once the write is done. Reads get none.
    /// R5976449 gives it on page 12.
    END_OF_PROCESS "end-of-process" (is EndOfProcess): bool {
        set [0x00, 0x01], page 13, on BOTH_MANUALS;
    }

    /// The series of the projector: `RLM` or `IQ`.
    ///
    /// R5976449 gives it on page 14.
    TYPE "type" (privacy Public): AnyText {
        get [0x6b], page 14, on BOTH_MANUALS;
    }

    /// The edition of the firmware, such as `Standard`.
    ///
    /// R5976449 gives it on page 15.
    SOFTWARE_TYPE "software-type" (privacy Public): PascalText {
        get [0x6a], page 14, on BOTH_MANUALS;
    }

    /// The version of the firmware.
    ///
    /// R5976449 gives it on page 16.
    SOFTWARE_VERSION "software-version" (privacy Version): PascalText {
        get [0x60], page 15, on BOTH_MANUALS;
    }

    /// The projector's serial number, of seven characters.
    SERIAL_NUMBER "serial-number" (privacy SerialNumber): PascalText {
        get [0x61], page 15;
    }

    /// How long the projector has run.
    PROJECTOR_HOURS "projector-hours": SecondsAsHours {
        get [0x62], page 15;
    }

    /// The address that the projector answers to.
    ADDRESS "address": u8 {
        set [0x6d], page 15, only RLM, switches_address;
    }

    /// The speed of the serial port.
    BAUD_RATE "baud-rate": BaudRate<9600> {
        set [0x75], page 18, only RLM, switches_baud;
    }

    /// The language of the menus.
    ///
    /// German and Spanish have each other's numbers in R5975236.
    LANGUAGE "language" (in Menus): Language {
        get [0x71], page 16;
        set [0x70], page 17;
    }

    /// Whether the projector is on or in standby.
    POWER "power" (in Power, is Power): bool {
        set { "on" => [0x65], "off" => [0x66] }, page 19, on IQ_DRIVER;
    }

    /// What the projector is doing.
    ///
    /// Bit 5 is 0 while it cools down. The `text` flag is not confirmed on an iQ.
    STATUS "status" (in Power): Status {
        get [0x67], page 19, on IQ_DRIVER;
    }

    /// How long the projector waits before it goes to standby by itself, or 0 for no timer.
    STANDBY_TIMER "standby-timer" (in Power): OrZero<In<u16, 180, 3600>> as "seconds" {
        get [0x21, 0x98], page 73;
        set [0x20, 0x98], page 72;
    }

    /// Whether the projector starts by itself when the mains come on.
    ///
    /// The write is known from its worked example.
    AUTO_POWER_ON "auto-power-on" (in Power): bool where (only RLM) {
        get [0x21, 0x96], page 124;
        set [0x20, 0x96], page 123;
    }
}
