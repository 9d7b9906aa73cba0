#![doc = include_str!("../README.md")]

mod link;
mod open_port;
mod ports;
mod system;

use std::io;

/// Has `Request`, `Link` and the errors, so that your program needs no second dependency.
pub use barco_codec;
use barco_codec::Binary;
pub use link::SerialLink;
pub use ports::{Port, com_name, ports};

/// A client of the binary protocol on a serial port.
#[expect(deprecated, reason = "programs name this type, or declare commands for it")]
pub type Client = barco_codec::Client<SerialLink, Binary<barco_codec::Capped<Vec<u8>>>>;

/// Opens a port, and returns a client for the projector at address 1.
pub fn open(path: &str, baud: u32) -> io::Result<Client> {
    let mut link = SerialLink::new(path, baud);
    barco_codec::Link::prepare(&mut link)?;
    Ok(Client::new(link, Binary::new(1)))
}
