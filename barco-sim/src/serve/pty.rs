use std::{
    fs::File,
    io,
    os::fd::{AsRawFd, OwnedFd},
    time::{Duration, Instant},
};

use mio::{Interest, Registry, Token, unix::SourceFd};
use rustix::{
    fs::{self, Mode, OFlags},
    io::{FdFlags, fcntl_setfd},
    pty::{self, OpenptFlags},
    termios::{self, OptionalActions},
};

use super::{
    event_loop::{Next, Running, Task},
    stream::pump,
};
use crate::{Line, wire::Wire};

/// A serial line does not keep what nobody reads. Answers are lost once the client has not read for this long.
const OVERRUN: Duration = Duration::from_secs(1);

/// Returns the path for clients to open.
pub(super) fn open(line: &Line) -> io::Result<(String, Running)> {
    let master = pty::openpt(OpenptFlags::RDWR | OpenptFlags::NOCTTY)?;
    fcntl_setfd(&master, FdFlags::CLOEXEC)?;
    pty::grantpt(&master)?;
    pty::unlockpt(&master)?;
    let path = pty::ptsname(&master, Vec::new())?;
    let slave = fs::open(&path, OFlags::RDWR | OFlags::NOCTTY | OFlags::CLOEXEC, Mode::empty())?;
    // macOS refuses this until the slave is open.
    fs::fcntl_setfl(&master, OFlags::NONBLOCK)?;

    let mut settings = termios::tcgetattr(&slave)?;
    settings.make_raw();
    // This is for a client that sets no rate, such as a shell's redirection.
    if let Some(baud) = line.simulators.iter().find_map(|simulator| simulator.projector().baud) {
        settings.set_speed(baud)?;
    }
    termios::tcsetattr(&slave, OptionalActions::Now, &settings)?;

    let wire = Wire::new(&line.simulators, false);
    let running = Running::start(Pty { master: master.into(), slave, wire, blocked_since: None })?;
    Ok((path.to_string_lossy().into_owned(), running))
}

struct Pty {
    master: File,
    /// The master cannot be read unless someone holds this open.
    slave: OwnedFd,
    wire: Wire,
    blocked_since: Option<Instant>,
}

impl Task for Pty {
    fn register(&mut self, registry: &Registry, token: Token) -> io::Result<()> {
        let interest = Interest::READABLE | Interest::WRITABLE;
        registry.register(&mut SourceFd(&self.master.as_raw_fd()), token, interest)
    }

    fn turn(&mut self, now: Instant, _: &mut Vec<Box<dyn Task>>) -> Next {
        let look_at_client = |wire: &mut Wire| {
            // A client that sets rate 0 says nothing of its line.
            let rate = termios::tcgetattr(&self.slave).map(|settings| settings.output_speed());
            wire.client_baud = rate.ok().filter(|&rate| rate != 0);
            // While the slave is held, a killed client's claim to it would outlive the client and lock out the next.
            let _ = termios::ioctl_tiocnxcl(&self.slave);
        };
        let Ok(mut flow) = pump(&self.master, &mut self.wire, now, look_at_client) else {
            return Next::Never;
        };
        if self.wire.take_hang_up() {
            flow.again = Some(now);
        }
        if flow.wrote {
            self.blocked_since = None;
        }
        let overrun = flow.blocked.then(|| *self.blocked_since.get_or_insert(now) + OVERRUN);
        if overrun.is_some_and(|overrun| overrun <= now) {
            self.wire.outbox.discard_due(now);
        }
        flow.again.into_iter().chain(overrun).min().map_or(Next::WhenReady, Next::At)
    }
}
