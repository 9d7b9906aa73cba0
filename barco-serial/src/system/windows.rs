use std::{
    fs::File,
    io::{self, ErrorKind},
    time::Duration,
};

use serialport::SerialPort;

use super::{OPENING_BAUD, busy, not_a_port, refuse_file_or_folder, set_baud};
use crate::ports::com_name;

/// `ERROR_ACCESS_DENIED`, `ERROR_SHARING_VIOLATION` and `ERROR_BUSY`. Drivers differ in which they give.
const IN_USE: [i32; 3] = [5, 32, 170];

pub(crate) struct Device {
    pub port: Box<dyn SerialPort>,
}

impl Device {
    pub fn open(path: &str) -> io::Result<Self> {
        let com_name = com_name(path);
        if com_name.is_none() && !path.starts_with(r"\\.\") {
            refuse_file_or_folder(path)?;
        }
        let name = com_name.as_deref().unwrap_or(path);
        let device = if name.starts_with('\\') { name.into() } else { format!(r"\\.\{name}") };

        let error = match serialport::new(&device, OPENING_BAUD).open() {
            Ok(port) => return Ok(Self { port }),
            Err(error) => error,
        };
        // serialport gives one error for a busy port and a missing one. Opening it plainly gets the system's own.
        Err(match File::options().read(true).write(true).open(&device) {
            Err(own) if own.raw_os_error().is_some_and(|code| IN_USE.contains(&code)) => busy(),
            Err(own) if own.kind() == ErrorKind::NotFound => {
                io::Error::new(own.kind(), "no such port")
            }
            Err(own) => own,
            // Its holder has just let go.
            Ok(_) if error.kind() == serialport::ErrorKind::NoDevice => busy(),
            Ok(_) if com_name.is_none() => not_a_port("some other device"),
            Ok(_) => error.into(),
        })
    }

    /// Returns the rate that the driver took.
    pub fn set_baud(&mut self, baud: u32) -> io::Result<u32> {
        set_baud(self.port.as_mut(), baud)
    }

    /// Asks only for the bytes that are there, or else waits for one. A longer read may wait until it is full, as it
    /// does under Wine, and one with a time-out of 0 may wait for ever.
    pub fn read(&mut self, buffer: &mut [u8], timeout: Duration) -> io::Result<usize> {
        let waiting = self.port.bytes_to_read()? as usize;
        if waiting == 0 {
            if timeout.is_zero() {
                return Ok(0);
            }
            if self.port.timeout() != timeout {
                self.port.set_timeout(timeout)?;
            }
        }
        let count = waiting.max(1).min(buffer.len());
        self.port.read(&mut buffer[..count])
    }

    pub fn write(&mut self, bytes: &[u8], timeout: Duration) -> io::Result<usize> {
        self.port.set_timeout(timeout)?;
        self.port.write(bytes)
    }
}
