//! Waiting for a projector to warm up or cool down.

use std::{
    thread,
    time::{Duration, Instant},
};

use crate::{Action, Error, Power, Projector};

/// How long a projector may take to warm up or cool down.
const SWITCHING_TIME: Duration = Duration::from_secs(300);
/// Polls start this far apart and slow down, as a projector that is starting must not be flooded.
const FIRST_PAUSE: Duration = Duration::from_millis(100);
const LONGEST_PAUSE: Duration = Duration::from_secs(1);

impl Projector {
    /// Switches it on or off, and waits until it has warmed up or cooled down: five minutes at most, or the time-out in
    /// its options.
    pub fn power_and_wait(&mut self, on: bool) -> Result<(), Error> {
        let command = Action::Power(on).command(self.model())?.until_done();
        self.execute(&command)?;
        let (started, limit) = (Instant::now(), self.timeout.unwrap_or(SWITCHING_TIME));
        let mut pause = FIRST_PAUSE;
        loop {
            let state = self.power();
            let left = limit.saturating_sub(started.elapsed());
            match state {
                Ok(Power::On) if on => return Ok(()),
                Ok(Power::Off) if !on => return Ok(()),
                // It has reported the command done, and has no more to tell.
                Err(Error::Refused(_)) if self.model().completion().is_some() => return Ok(()),
                Ok(state) if left.is_zero() || (on && state == Power::Fault) => {
                    return Err(Error::NotReached(self.attempt(&command), state));
                }
                Err(error) if left.is_zero() || error.attempt().is_none() => return Err(error),
                // A projector can be silent for seconds while its lamp strikes.
                _ => thread::sleep(pause.min(left)),
            }
            pause = LONGEST_PAUSE.min(pause * 2);
        }
    }
}
