//! Waiting for a signal after a change of input. Until it comes, settings are refused, or go to the wrong image file.

use std::{
    mem, thread,
    time::{Duration, Instant},
};

use barco_catalog::{Verb, dynamic::Value, handling::Role};

use crate::{Error, Loss, Projector};

const PAUSE: Duration = Duration::from_millis(250);
/// The image file that is loaded when there is no signal (R5975236 revision 03, page 17).
const NO_SIGNAL: &str = "none.c00";

#[derive(Debug)]
pub(super) struct SignalWait {
    pub limit: Duration,
    /// It waited, and none came. It does not wait again.
    pub in_vain: bool,
    changed: Option<Instant>,
    is_due: bool,
}

#[derive(PartialEq)]
enum Signal {
    Locked,
    Absent,
    /// The model has no way to tell.
    Unknown,
}

impl SignalWait {
    pub fn new() -> Self {
        Self { limit: Duration::from_secs(15), in_vain: false, changed: None, is_due: false }
    }

    /// The input has just been changed.
    pub fn start(&mut self) {
        if !self.in_vain {
            (self.changed, self.is_due) = (Some(Instant::now()), true);
        }
    }

    /// Once after each change, waits for as long as the projector says that it has no signal.
    pub fn settle(&mut self, projector: &mut Projector) -> Result<(), Error> {
        if mem::take(&mut self.is_due) {
            while !self.in_vain && signal(projector)? == Signal::Absent {
                self.in_vain = !self.pause();
            }
        }
        Ok(())
    }

    /// Whether a refusal may be for want of a signal that can still come. If so, it has waited for that.
    pub fn explains_refusal(&mut self, projector: &mut Projector) -> Result<bool, Error> {
        if self.left().is_zero() {
            return Ok(false);
        }
        Ok(match signal(projector)? {
            Signal::Locked => false,
            Signal::Unknown => self.pause(),
            Signal::Absent => {
                self.is_due = true;
                self.settle(projector)?;
                // The pause keeps a signal that comes and goes from being polled flat out.
                !self.in_vain && self.pause()
            }
        })
    }

    fn left(&self) -> Duration {
        self.changed.map_or(Duration::ZERO, |then| self.limit.saturating_sub(then.elapsed()))
    }

    /// Sleeps a little, unless the time is up.
    fn pause(&self) -> bool {
        let left = self.left();
        thread::sleep(PAUSE.min(left));
        !left.is_zero()
    }
}

fn signal(projector: &mut Projector) -> Result<Signal, Error> {
    let with = |role| projector.model().entries().find(|entry| entry.handling.role == role);
    let row = with(Role::SignalFormat).or_else(|| with(Role::ActiveFile));
    let Some(get) = row.and_then(|row| projector.command(Verb::Get, row.name, &[]).ok()) else {
        return Ok(Signal::Unknown);
    };
    Ok(match projector.execute(&get) {
        Ok(Value::Text(file)) if file.eq_ignore_ascii_case(NO_SIGNAL) => Signal::Absent,
        Ok(Value::Text(_)) => Signal::Locked,
        Err(Error::Refused(_)) if get.entry().handling.role == Role::SignalFormat => Signal::Absent,
        Err(error) if matches!(error.loss(), Some(Loss::Link(_))) => return Err(error),
        _ => Signal::Unknown,
    })
}
