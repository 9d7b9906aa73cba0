//! The serial ports, and the projector's addresses on them.

use super::{HDX_LIST, XLM_AND_HDX, XLM_LIST};
use crate::declare::prelude::*;

names! {
    /// The electrical standard of an HDX's serial port.
    pub enum SerialStandard: u8 {
        Rs485 "RS-485" = 0,
        Rs232 "RS-232" = 1,
    }

    /// The electrical standard of one of an XLM's serial ports.
    pub enum PortStandard: u8 {
        Rs232 "RS-232" = 0,
        Rs422 "RS-422" = 1,
    }
}

records! {
    /// How one of an XLM's serial ports is wired.
    pub struct PortSetup {
        standard: PortStandard,
        termination: bool,
    }
}

prefixed! {
    /// The byte that makes `77 c0` a read. Its Rust value is `()`.
    pub enum PortRead: () = after [0x03];

    /// The byte that makes `77 c0` a write, and what is written.
    pub enum PortWrite: PortSetup = after [0x83];
}

rows! {
    topic "Serial ports" (in System), Frames, on XLM_AND_HDX;

    /// The address that the projector answers to.
    ///
    /// The ACK of a write comes from the old address. No write is known for the HDX.
    ADDRESS "address": u8 {
        get [0x6d];
        set [0x6d], on XLM_LIST, switches_address;
    }

    /// A second address, which several projectors share.
    COMMON_ADDRESS "common-address": u8 {
        get [0x6c], on HDX_LIST;
    }

    /// The speed of the serial port.
    ///
    /// Which rates the XLM has is not known. No write is known for the HDX.
    BAUD_RATE "baud-rate" (privacy Public): BaudRate<75> {
        get [0x75];
        set [0x75], on XLM_LIST, switches_baud;
    }

    /// The electrical standard of the serial port.
    SERIAL_STANDARD "serial-standard": SerialStandard where (on HDX_LIST, disruptive) {
        get [0x74];
        set [0x74];
    }

    /// The electrical standard and the termination of one serial port.
    ///
    /// How the ports are numbered is not known.
    PORT_STANDARD "port-standard": PortSetup where (on XLM_LIST, disruptive) {
        get [0x77, 0xc0] (port: u8, function: PortRead);
        set [0x77, 0xc0] (port: u8) -> PortWrite;
    }
}
