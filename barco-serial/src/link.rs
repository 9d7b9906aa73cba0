use std::{
    fmt,
    io::{self, ErrorKind},
    time::{Duration, Instant},
};

use barco_codec::{Link, Millis, Pace};
use serialport::{ClearBuffer, SerialPort};

/// How long a write may take beside its time on the wire.
const STALL: Millis = Millis(3_000);
/// The driver may still hold this much of earlier writes.
const DRIVER_QUEUE: usize = 4096;

/// A serial port as a [`Link`]. It opens the port when first needed, and again after the port has failed.
///
/// A port that is missing gives [`ErrorKind::NotFound`], and one that is in use [`ErrorKind::ResourceBusy`].
pub struct SerialLink {
    path: String,
    baud: u32,
    /// The port, and the rate that it is set to.
    port: Option<(Box<dyn SerialPort>, u32)>,
    created: Instant,
}

impl SerialLink {
    /// A link on `path`, such as `/dev/ttyUSB0` or `COM3`. Nothing is opened yet.
    pub fn new(path: &str, baud: u32) -> Self {
        Self { path: path.into(), baud, port: None, created: Instant::now() }
    }

    /// The baud rate of the next request.
    pub fn baud(&self) -> u32 {
        self.baud
    }

    /// Lets go of the port until it is next needed.
    pub fn close(&mut self) {
        self.port = None;
    }

    fn open(&self) -> io::Result<Box<dyn SerialPort>> {
        if self.baud == 0 {
            return Err(io::Error::new(ErrorKind::InvalidInput, "the baud rate is 0"));
        }
        let mut port = serialport::new(&self.path, self.baud).open().map_err(|error| {
            match error.kind() {
                // Windows gives the same error for a busy port and a missing one.
                serialport::ErrorKind::NoDevice if cfg!(windows) && !self.is_listed() => {
                    io::Error::new(ErrorKind::NotFound, "no such port")
                }
                serialport::ErrorKind::NoDevice => {
                    io::Error::new(ErrorKind::ResourceBusy, "the port is in use")
                }
                _ => error.into(),
            }
        })?;
        // Linux raises DTR on opening and Windows lowers it. A pseudo-terminal has none, and says so.
        let _ = port.write_data_terminal_ready(true);
        Ok(port)
    }

    fn is_listed(&self) -> bool {
        crate::ports().iter().flatten().any(|port| port.path.eq_ignore_ascii_case(&self.path))
    }

    /// Runs `operation` on the open port, and closes a port that fails: an adapter may have been unplugged.
    fn with_port<T>(
        &mut self,
        operation: impl FnOnce(&mut dyn SerialPort, &mut u32) -> io::Result<T>,
    ) -> io::Result<T> {
        let (port, rate) = self.port.as_mut().ok_or(ErrorKind::NotConnected)?;
        operation(port.as_mut(), rate).inspect_err(|_| self.port = None)
    }
}

impl Link for SerialLink {
    type Error = io::Error;

    fn now(&mut self) -> Millis {
        Millis::reading(self.created.elapsed())
    }

    fn prepare(&mut self) -> io::Result<()> {
        let baud = self.baud;
        let ready = |port: &mut dyn SerialPort, rate: &mut u32| {
            if *rate != baud {
                port.set_baud_rate(baud)?;
                *rate = baud;
            }
            // `ClearBuffer::All` would drop output that has yet to leave.
            Ok(port.clear(ClearBuffer::Input)?)
        };
        self.with_port(ready).or_else(|_| {
            self.port = Some((self.open()?, baud));
            self.with_port(ready)
        })
    }

    fn write(&mut self, mut bytes: &[u8]) -> io::Result<()> {
        let on_wire = self.pace().time_for(bytes.len() + DRIVER_QUEUE);
        let deadline = Instant::now() + Duration::from(STALL) + Duration::from(on_wire);
        self.with_port(|port, _| {
            while !bytes.is_empty() {
                port.set_timeout(deadline.saturating_duration_since(Instant::now()))?;
                match port.write(bytes) {
                    // On Windows this is how a write expires.
                    Ok(0) => return Err(ErrorKind::TimedOut.into()),
                    Ok(count) => bytes = &bytes[count..],
                    Err(error) if error.kind() == ErrorKind::Interrupted => {}
                    Err(error) => return Err(error),
                }
            }
            Ok(())
        })
    }

    fn read(&mut self, buffer: &mut [u8], timeout: Millis) -> io::Result<usize> {
        self.with_port(|port, _| {
            port.set_timeout(timeout.into())?;
            port.read(buffer).or_else(|error| match error.kind() {
                ErrorKind::TimedOut | ErrorKind::WouldBlock | ErrorKind::Interrupted => Ok(0),
                _ => Err(error),
            })
        })
    }

    fn pace(&self) -> Pace {
        Pace::baud(self.baud)
    }

    fn set_baud(&mut self, rate: u32) {
        self.baud = rate;
    }
}

impl fmt::Debug for SerialLink {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("SerialLink")
            .field("path", &self.path)
            .field("baud", &self.baud)
            .field("open", &self.port.is_some())
            .finish()
    }
}
