//! Holds back the signals that end or stop the program, until the terminal has been put right, a file saved or the
//! last cues sent.

use std::{
    io,
    sync::{
        Arc,
        atomic::{AtomicUsize, Ordering},
    },
    thread,
    time::Duration,
};

const TICK: Duration = Duration::from_millis(100);

/// The number of the last signal that has come, or 0.
pub struct Signals(Arc<AtomicUsize>);

impl Signals {
    /// They stay held for the rest of the program's life.
    pub fn hold() -> io::Result<Self> {
        record(true).map(Self)
    }

    /// As [`hold`](Self::hold), for only Ctrl-C, SIGTERM and SIGHUP.
    pub fn hold_requests_to_end() -> io::Result<Self> {
        record(false).map(Self)
    }

    /// Returns when a signal has come, or `until` is true.
    pub fn wait(&self, until: impl Fn() -> bool) {
        while !self.are_waiting() && !until() {
            thread::sleep(TICK);
        }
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
fn record(with_quit_and_stop: bool) -> io::Result<Arc<AtomicUsize>> {
    use signal_hook::consts::{SIGHUP, SIGINT, SIGQUIT, SIGTERM, SIGTSTP};
    let mut signals = vec![SIGINT, SIGTERM];
    if !may_be_under_nohup() {
        signals.push(SIGHUP);
    }
    if with_quit_and_stop {
        signals.extend([SIGQUIT, SIGTSTP]);
    }
    let last = Arc::default();
    for signal in signals {
        signal_hook::flag::register_usize(signal, Arc::clone(&last), signal as usize)?;
    }
    Ok(last)
}

/// `nohup` has SIGHUP ignored, which catching it would undo. Only Linux tells which signals are ignored. Elsewhere the
/// sign is that `nohup` never leaves the output on a terminal.
#[cfg(unix)]
fn may_be_under_nohup() -> bool {
    use std::io::IsTerminal;
    let status = std::fs::read("/proc/self/status").unwrap_or_default();
    let ignored = String::from_utf8_lossy(&status)
        .lines()
        .find_map(|line| u128::from_str_radix(line.strip_prefix("SigIgn:")?.trim(), 16).ok());
    match ignored {
        Some(mask) => mask & (1 << (signal_hook::consts::SIGHUP - 1)) != 0,
        None => !io::stdout().is_terminal(),
    }
}

#[cfg(unix)]
fn act_on(signal: usize) -> io::Result<()> {
    signal_hook::low_level::emulate_default_handler(signal as i32)
}

/// Ctrl-C and Ctrl-Break count as one.
#[cfg(windows)]
fn record(_: bool) -> io::Result<Arc<AtomicUsize>> {
    let last = Arc::new(AtomicUsize::new(0));
    let shared = Arc::clone(&last);
    ctrlc::set_handler(move || shared.store(1, Ordering::SeqCst)).map_err(io::Error::other)?;
    Ok(last)
}

#[cfg(windows)]
fn act_on(_: usize) -> io::Result<()> {
    const STATUS_CONTROL_C_EXIT: u32 = 0xC000_013A;
    std::process::exit(STATUS_CONTROL_C_EXIT as i32)
}
