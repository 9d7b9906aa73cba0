use std::{
    fs,
    io::{self, ErrorKind},
    os::fd::OwnedFd,
    time::Duration,
};

use rustix::{
    event::{PollFd, PollFlags, Timespec, poll},
    fs::{Mode, OFlags},
    io::Errno,
    termios::{self, OptionalActions},
};
use serialport::SerialPort;

use super::{OPENING_BAUD, busy, not_a_port, refuse_file_or_folder, set_baud};

pub(crate) struct Device {
    pub port: Box<dyn SerialPort>,
    /// A second handle, which never blocks. serialport's does, for good, if another program takes the bytes that it
    /// has just seen.
    handle: OwnedFd,
    is_pty: bool,
}

impl Device {
    pub fn open(path: &str) -> io::Result<Self> {
        refuse_file_or_folder(path)?;
        let flags = OFlags::RDWR | OFlags::NOCTTY | OFlags::NONBLOCK | OFlags::CLOEXEC;
        let handle = match rustix::fs::open(path, flags, Mode::empty()) {
            Ok(handle) if termios::isatty(&handle) => handle,
            Ok(_) => return Err(not_a_port("some other device")),
            Err(Errno::BUSY) => return Err(busy()),
            Err(error) => return Err(error.into()),
        };
        let is_pty = fs::canonicalize(path).is_ok_and(|path| is_pty(&path.to_string_lossy()));

        // On macOS serialport sets every rate but 0 with a call that pseudo-terminals lack.
        let baud = if is_pty && cfg!(target_vendor = "apple") { 0 } else { OPENING_BAUD };
        let opened = serialport::new(path, baud).open();
        if is_pty {
            // serialport makes it exclusive even if it then finds it locked, and a pseudo-terminal stays so after the
            // program is killed. serialport's `flock` remains, and ends with the program.
            let _ = termios::ioctl_tiocnxcl(&handle);
        }
        let port = opened.map_err(|error| match error.kind() {
            serialport::ErrorKind::NoDevice => busy(),
            _ => error.into(),
        })?;
        Ok(Self { port, handle, is_pty })
    }

    /// Returns the rate that the driver took.
    pub fn set_baud(&mut self, baud: u32) -> io::Result<u32> {
        if !self.is_pty {
            return set_baud(self.port.as_mut(), baud);
        }
        let mut settings = termios::tcgetattr(&self.handle)?;
        settings.set_speed(baud)?;
        termios::tcsetattr(&self.handle, OptionalActions::Now, &settings)?;
        Ok(baud)
    }

    pub fn read(&mut self, buffer: &mut [u8], timeout: Duration) -> io::Result<usize> {
        self.wait_for(PollFlags::IN, timeout)?;
        Ok(rustix::io::read(&self.handle, buffer)?)
    }

    pub fn write(&mut self, bytes: &[u8], timeout: Duration) -> io::Result<usize> {
        self.wait_for(PollFlags::OUT, timeout)?;
        Ok(rustix::io::write(&self.handle, bytes)?)
    }

    fn wait_for(&self, event: PollFlags, timeout: Duration) -> io::Result<()> {
        // macOS takes no more than this.
        let timeout = timeout.min(Duration::from_millis(i32::MAX as u64));
        let timeout = Timespec::try_from(timeout).map_err(io::Error::other)?;
        let mut watched = [PollFd::new(&self.handle, event)];
        match poll(&mut watched, Some(&timeout))? {
            0 => Err(ErrorKind::TimedOut.into()),
            _ if watched[0].revents() == event => Ok(()),
            // The adapter was unplugged.
            _ => Err(Errno::PIPE.into()),
        }
    }
}

/// Linux and the BSDs have `/dev/pts/3`, and macOS has `/dev/ttys003`.
fn is_pty(path: &str) -> bool {
    let number = path.strip_prefix("/dev/pts/").or(path.strip_prefix("/dev/ttys"));
    number.is_some_and(|number| number.parse::<u32>().is_ok())
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn pseudo_terminals_are_known_by_their_paths() {
        assert_eq!(["/dev/pts/3", "/dev/ttys003"].map(is_pty), [true; 2]);
        assert_eq!(["/dev/ttyS0", "/dev/ttyUSB0", "/dev/tty.usbserial-1"].map(is_pty), [false; 3]);
    }
}
