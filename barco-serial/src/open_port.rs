//! An open port, which behaves alike on every system.

use std::{
    error::Error,
    fmt,
    io::{self, ErrorKind},
    time::{Duration, Instant},
};

use serialport::ClearBuffer;

use crate::system::Device;

/// Windows counts in milliseconds, and takes 0 for no time-out at all.
const SHORTEST_TIMEOUT: Duration = Duration::from_millis(1);

pub(crate) struct OpenPort {
    device: Device,
    /// The rate that it was last set to.
    baud: Option<u32>,
}

impl OpenPort {
    pub fn open(path: &str) -> io::Result<Self> {
        Ok(Self { device: Device::open(path)?, baud: None })
    }

    /// Sets the rate if it differs, and drops unread input.
    pub fn prepare(&mut self, baud: u32) -> io::Result<()> {
        if self.baud != Some(baud) {
            check_rate(baud, self.device.set_baud(baud))?;
            self.baud = Some(baud);
            // Some converters draw their power from these lines, and Windows lowers both with each change of rate.
            // A pseudo-terminal has neither, and says so.
            let _ = self.device.port.write_data_terminal_ready(true);
            let _ = self.device.port.write_request_to_send(true);
        }
        // `ClearBuffer::All` would drop output that has yet to leave.
        Ok(self.device.port.clear(ClearBuffer::Input)?)
    }

    pub fn write(&mut self, mut bytes: &[u8], deadline: Instant) -> io::Result<()> {
        while !bytes.is_empty() {
            match self.device.write(bytes, time_left(deadline, Instant::now())?) {
                // On Windows this is how a write expires.
                Ok(0) => return Err(ErrorKind::TimedOut.into()),
                Ok(count) => bytes = &bytes[count..],
                Err(error)
                    if matches!(error.kind(), ErrorKind::Interrupted | ErrorKind::WouldBlock) => {}
                Err(error) => return Err(error),
            }
        }
        Ok(())
    }

    /// Drops what the driver has yet to send. Closing the port would send it.
    pub fn discard_output(&self) {
        // This fails only if the port has gone, and its output with it.
        let _ = self.device.port.clear(ClearBuffer::Output);
    }

    pub fn read(&mut self, buffer: &mut [u8], timeout: Duration) -> io::Result<usize> {
        self.device.read(buffer, timeout).or_else(|error| match error.kind() {
            ErrorKind::TimedOut | ErrorKind::WouldBlock | ErrorKind::Interrupted => Ok(0),
            _ => Err(error),
        })
    }
}

fn time_left(deadline: Instant, now: Instant) -> io::Result<Duration> {
    let left = deadline.saturating_duration_since(now);
    if left < SHORTEST_TIMEOUT { Err(ErrorKind::TimedOut.into()) } else { Ok(left) }
}

/// Some drivers refuse a rate with an error, and others quietly take another.
fn check_rate(asked: u32, taken: io::Result<u32>) -> io::Result<()> {
    let cause = match taken {
        // A driver may report what its divider gives. Past a twentieth, the stop bit is missed.
        Ok(taken) if taken.abs_diff(asked) <= asked / 20 => return Ok(()),
        Ok(taken) => io::Error::other(format!("its driver chose {taken} baud")),
        Err(error) => error,
    };
    Err(io::Error::new(ErrorKind::Unsupported, RefusedRate { baud: asked, cause }))
}

#[derive(Debug)]
struct RefusedRate {
    baud: u32,
    cause: io::Error,
}

impl fmt::Display for RefusedRate {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "the port cannot run at {} baud", self.baud)
    }
}

impl Error for RefusedRate {
    fn source(&self) -> Option<&(dyn Error + 'static)> {
        Some(&self.cause)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_write_is_never_given_a_time_out_that_rounds_to_none() {
        let now = Instant::now();
        let left = |micros| time_left(now + Duration::from_micros(micros), now).ok();
        assert_eq!([0, 999, 1000].map(left), [None, None, Some(Duration::from_millis(1))]);
    }

    #[test]
    fn a_rate_that_the_driver_refuses_or_replaces_is_unsupported() {
        let answers = [
            (Err(io::Error::other("invalid argument")), "invalid argument"),
            (Ok(183), "its driver chose 183 baud"),
            (Ok(9600), "its driver chose 9600 baud"),
        ];
        for (taken, cause) in answers {
            let error = check_rate(150, taken).unwrap_err();
            assert_eq!(error.kind(), ErrorKind::Unsupported);
            assert_eq!(error.to_string(), "the port cannot run at 150 baud");
            assert_eq!(error.source().unwrap().to_string(), cause);
        }
    }

    #[test]
    fn the_nearest_rate_of_a_divider_will_do() {
        check_rate(115_200, Ok(115_384)).unwrap();
    }
}
