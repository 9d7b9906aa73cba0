//! Between a command and its bytes on the wire, in either protocol.

use barco_ascii::{Line, Request};
use barco_catalog::{Dialect, dynamic::Command};
use barco_codec::{Decoder, Frame, Growing};

use crate::Error;

pub fn hex(bytes: &[u8]) -> String {
    bytes.iter().map(|byte| format!("{byte:02x}")).collect::<Vec<_>>().join(" ")
}

/// Frames in hex, and lines as their text without the CR.
pub fn show(dialect: Dialect, bytes: &[u8]) -> String {
    match dialect {
        Dialect::Binary => hex(bytes),
        Dialect::Op => String::from_utf8_lossy(bytes).trim_end().into(),
    }
}

/// The whole request. `address` plays no part in an `op` line.
pub fn encode(command: &Command, address: u8) -> Result<Vec<u8>, Error> {
    Ok(match command.model().dialect() {
        Dialect::Binary => {
            let frame = Frame::new(address, command.body());
            frame.encode(&mut vec![0; frame.max_encoded_len()])?.into()
        }
        Dialect::Op => Request::new(command.body())?.bytes().collect(),
    })
}

/// The body of `bytes`, which must be exactly one sound frame with this address.
pub fn frame_body(bytes: &[u8], address: u8) -> Result<Vec<u8>, Error> {
    let (mut decoder, mut rest) = (Decoder::<Growing>::new(), bytes);
    let problem = match decoder.feed(&mut rest) {
        Some(Ok(frame)) if frame.address != address => format!("the address is not {address}"),
        Some(Ok(frame)) if rest.is_empty() => return Ok(frame.body.into()),
        Some(Err(damage)) => damage.to_string(),
        _ => "it is not one whole frame".into(),
    };
    Err(format!("{}: {problem}", hex(bytes)).into())
}

/// `bytes` as one `op` line with its CR.
pub fn line(bytes: &[u8]) -> Result<Line<'_>, Error> {
    let line = bytes.strip_suffix(b"\r").and_then(Line::parse);
    line.ok_or_else(|| format!("{} is not an `op` line with its CR", hex(bytes)).into())
}
