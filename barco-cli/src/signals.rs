//! Holds back the signals that end or stop the program, until the terminal has been put right or a file saved.

use std::{
    io,
    sync::{
        Arc,
        atomic::{AtomicUsize, Ordering},
    },
};

/// The number of the last signal that has come, or 0.
pub struct Signals(Arc<AtomicUsize>);

impl Signals {
    /// They stay held for the rest of the program's life.
    pub fn hold() -> io::Result<Self> {
        let last = Arc::default();
        record_in(Arc::clone(&last))?;
        Ok(Self(last))
    }

    pub fn are_waiting(&self) -> bool {
        self.0.load(Ordering::SeqCst) != 0
    }

    /// Lets each do what it would have done. This returns only if the program was stopped, and then continued.
    pub fn obey(&self) -> io::Result<()> {
        while let signal @ 1.. = self.0.swap(0, Ordering::SeqCst) {
            act_on(signal)?;
        }
        Ok(())
    }
}

#[cfg(unix)]
fn record_in(last: Arc<AtomicUsize>) -> io::Result<()> {
    use signal_hook::consts::{SIGHUP, SIGINT, SIGQUIT, SIGTERM, SIGTSTP};
    for signal in [SIGINT, SIGTERM, SIGHUP, SIGQUIT, SIGTSTP] {
        signal_hook::flag::register_usize(signal, Arc::clone(&last), signal as usize)?;
    }
    Ok(())
}

#[cfg(unix)]
fn act_on(signal: usize) -> io::Result<()> {
    signal_hook::low_level::emulate_default_handler(signal as i32)
}

/// Ctrl-C and Ctrl-Break count as one.
#[cfg(windows)]
fn record_in(last: Arc<AtomicUsize>) -> io::Result<()> {
    ctrlc::set_handler(move || last.store(1, Ordering::SeqCst)).map_err(io::Error::other)
}

#[cfg(windows)]
fn act_on(_: usize) -> io::Result<()> {
    const STATUS_CONTROL_C_EXIT: u32 = 0xC000_013A;
    std::process::exit(STATUS_CONTROL_C_EXIT as i32)
}
