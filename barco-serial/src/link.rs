use std::{
    fmt,
    io::{self, ErrorKind},
    time::{Duration, Instant},
};

use barco_codec::{Link, Millis, Pace};

use crate::open_port::OpenPort;

/// How long a write may take beside its time on the wire.
const STALL: Millis = Millis(3_000);
/// The driver may still hold this much of earlier writes.
const DRIVER_QUEUE: usize = 4096;

/// A serial port as a [`Link`]. It opens the port when first needed, and again after the port has failed.
///
/// | [`prepare`](Link::prepare) gives | When |
/// |---|---|
/// | [`ErrorKind::NotFound`] | The port is missing |
/// | [`ErrorKind::ResourceBusy`] | It is in use |
/// | [`ErrorKind::InvalidInput`] | The path is no serial port, or the baud rate is 0 |
/// | [`ErrorKind::Unsupported`] | The port cannot run at the baud rate |
///
/// After a failure or a [`reset`](Link::reset), bytes that the driver has not sent yet never leave.
///
/// A read with a time-out of 0 takes what has come, and never waits.
pub struct SerialLink {
    path: String,
    baud: u32,
    port: Option<OpenPort>,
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

    /// Runs `operation` on the open port, and closes a port that fails: an adapter may have been unplugged.
    fn with_port<T>(
        &mut self,
        operation: impl FnOnce(&mut OpenPort) -> io::Result<T>,
    ) -> io::Result<T> {
        let port = self.port.as_mut().ok_or(ErrorKind::NotConnected)?;
        operation(port).inspect_err(|_| {
            self.reset();
            self.close();
        })
    }
}

impl Link for SerialLink {
    type Error = io::Error;

    fn now(&mut self) -> Millis {
        Millis::reading(self.created.elapsed())
    }

    fn prepare(&mut self) -> io::Result<()> {
        let baud = self.baud;
        if baud == 0 {
            return Err(io::Error::new(ErrorKind::InvalidInput, "the baud rate is 0"));
        }
        // Opening afresh also tells an adapter that was unplugged from one that refuses the rate.
        self.with_port(|port| port.prepare(baud)).or_else(|_| {
            self.port = Some(OpenPort::open(&self.path)?);
            self.with_port(|port| port.prepare(baud))
        })
    }

    fn write(&mut self, bytes: &[u8]) -> io::Result<()> {
        let on_wire = self.pace().time_for(bytes.len() + DRIVER_QUEUE);
        let deadline = Instant::now() + Duration::from(STALL) + Duration::from(on_wire);
        self.with_port(|port| port.write(bytes, deadline))
    }

    fn read(&mut self, buffer: &mut [u8], timeout: Millis) -> io::Result<usize> {
        self.with_port(|port| port.read(buffer, timeout.into()))
    }

    fn reset(&mut self) {
        self.port.iter().for_each(OpenPort::discard_output);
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
