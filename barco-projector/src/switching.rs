//! Waiting for a projector to warm up or cool down.

use std::{
    thread,
    time::{Duration, Instant},
};

use barco_catalog::{dynamic::Command, everyday::Task};
use barco_codec::Expect;

use crate::{Error, Power, Projector};

/// How long a projector may take to warm up or cool down.
const SWITCHING_TIME: Duration = Duration::from_secs(300);
/// Polls start this far apart and slow down, as a projector that is starting must not be flooded.
const FIRST_PAUSE: Duration = Duration::from_millis(100);
const LONGEST_PAUSE: Duration = Duration::from_secs(1);

impl Projector {
    /// Switches it on or off, and waits until it has warmed up or cooled down: five minutes at most, or the time-out in
    /// its options.
    pub fn power_and_wait(&mut self, on: bool) -> Result<(), Error> {
        self.power_and_wait_with(on, None, |_| {})
    }

    /// As [`power_and_wait`](Self::power_and_wait), and tells `progress` each state that it reads.
    ///
    /// A `limit` bounds the whole wait, and the time-out in its options then only bounds each request.
    pub fn power_and_wait_with(
        &mut self,
        on: bool,
        limit: Option<Duration>,
        mut progress: impl FnMut(Power),
    ) -> Result<(), Error> {
        let command = Task::set_power(on).command(self.model())?.until_done();
        let mut started = Instant::now();
        self.execute_within(&command, limit)?;
        if limit.is_none() {
            started = Instant::now();
        }
        let (limit, mut pause) =
            (limit.or(self.options.timeout).unwrap_or(SWITCHING_TIME), FIRST_PAUSE);
        loop {
            let state = self.power().inspect(|&state| progress(state));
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

    /// Sends `command`. If the projector says when it is done, that may take `limit`.
    fn execute_within(&mut self, command: &Command, limit: Option<Duration>) -> Result<(), Error> {
        let usual = self.channel.route.timeouts;
        if let (Some(limit), Expect::WriteResult | Expect::EndOfProcess) =
            (limit, command.request().expect)
        {
            let timeouts = &mut self.channel.route.timeouts;
            (timeouts.reply, timeouts.patient) = (limit.into(), false);
        }
        let outcome = self.execute(command);
        self.channel.route.timeouts = usual;
        outcome.map(drop)
    }
}
