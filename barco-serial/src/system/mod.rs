//! Opening a port, setting its rate, reading and writing, which each system does in its own way.

#[cfg(unix)]
mod unix;
#[cfg(windows)]
mod windows;

use std::io::{self, ErrorKind};

use serialport::SerialPort;

#[cfg(unix)]
pub(crate) use self::unix::Device;
#[cfg(windows)]
pub(crate) use self::windows::Device;

/// Every port takes this rate. Opening at it keeps a refused rate apart from a port that cannot be opened.
const OPENING_BAUD: u32 = 9600;

/// Returns the rate that the driver took, if it tells.
fn set_baud(port: &mut dyn SerialPort, baud: u32) -> io::Result<u32> {
    port.set_baud_rate(baud)?;
    Ok(port.baud_rate().unwrap_or(baud))
}

fn busy() -> io::Error {
    io::Error::new(ErrorKind::ResourceBusy, "the port is in use")
}

/// `what` is what the path leads to instead.
fn not_a_port(what: &str) -> io::Error {
    io::Error::new(ErrorKind::InvalidInput, format!("it is {what}, not a serial port"))
}

fn refuse_file_or_folder(path: &str) -> io::Result<()> {
    match std::fs::metadata(path) {
        Ok(found) if found.is_dir() => Err(not_a_port("a folder")),
        Ok(found) if found.is_file() => Err(not_a_port("a file")),
        _ => Ok(()),
    }
}
