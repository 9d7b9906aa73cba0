//! What the projector is.

use super::{
    BOTH_LISTS, HDX_CONTROLLERS, HDX_LIST, NETWORK_NOTE, PanelSize, XLM_AND_HDX, XLM_LIST,
};
use crate::declare::prelude::*;

names! {
    /// A series of projectors.
    pub enum TypeCode: u8 {
        Dp100 "DP100" = 3,
        Xlm "XLM" = 4,
    }
}

records! {
    /// A firmware's version.
    pub struct Version {
        major: u8,
        minor: u8,
    }
}

rows! {
    topic "Identity" (in System), Frames, on BOTH_LISTS;

    /// The projector's name for its own model, such as `BARCO FLM H18`.
    ///
    /// The FLM answers with a C string. The HDX's is second-hand and of unknown form, so a Pascal string is read too.
    /// MED20080612 is for the XLM too, but R5975236 revision 09 is said to deny it this read. Then use `type-code`.
    TYPE "type" (privacy Public): AnyText {
        get [0x6b], on Basis { manual: FLM, inferred: CLM | XLM, ..NETWORK_NOTE }, page 5;
    }

    /// The projector's series.
    TYPE_CODE "type-code": TypeCode {
        get [0x87, 0x1b], on XLM_LIST;
    }

    /// The projector's serial number.
    ///
    /// An XLM takes a write only once.
    SERIAL_NUMBER "serial-number" (privacy SerialNumber): AnyText {
        get [0x61];
        set [0x61] -> PascalText, on XLM_LIST, disruptive;
    }

    /// The name that the owner has given the projector.
    CUSTOMER_ID "customer-id" (privacy SerialNumber): AnyText {
        get [0xf5, 0x01], on HDX_CONTROLLERS;
        set [0xf5, 0x81] -> CText<15>, on HDX_LIST;
    }

    /// The firmware's version.
    HDX_SOFTWARE_VERSION "software-version" (privacy Version): PascalText {
        get [0x60], on HDX_LIST;
    }

    /// The main firmware's version.
    XLM_SOFTWARE_VERSION "software-version" (privacy Version): Version {
        get [0x60, 0x00, 0x01], on XLM_LIST;
    }

    /// The firmware versions of a span of the other parts.
    ///
    /// Each part has two bytes, from an even index: `software-version` asks for 0 to 1. The lamp module is at 2 and
    /// the EEPROM of DVI input 4 at 144. The parts between them are not known.
    VERSIONS "versions": Many<Version> {
        get [0x60] (from: In<u8, 2, 144, 2>, to: u8 [2..=145]), on XLM_LIST;
    }

    /// The resolution of the panel.
    PANEL_SIZE "panel-size": PanelSize {
        get [0xf0, 0x01], on XLM_AND_HDX;
    }

    /// The projector's clock, as text that begins `YYYY.MM.DD` and ends `hh:mm`.
    DATE_TIME "date-time": CText {
        get [0xf5, 0x05], on HDX_LIST;
    }

    /// How long the projector has run.
    PROJECTOR_HOURS "projector-hours": SecondsAsHours {
        get [0x62];
    }
}
