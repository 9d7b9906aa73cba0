use std::{
    sync::{Arc, Mutex, MutexGuard},
    time::Duration,
};

use crate::{CommandError, Fault, Model, Value, lock, projector::Projector};

/// Longer times are cut to this, a year, so that adding one to the clock cannot overflow.
pub(crate) const LONGEST_WAIT: Duration = Duration::from_secs(365 * 24 * 60 * 60);

/// A handle on one simulated projector. Its clones are handles on the same one.
#[derive(Clone, Debug)]
pub struct Simulator(Arc<Mutex<Projector>>);

impl Simulator {
    /// A projector that is switched on and shows a signal, at address 1, and answers at once.
    pub fn new(model: Model) -> Self {
        Self(Arc::new(Mutex::new(Projector::new(model))))
    }

    /// Gives it another address.
    #[must_use]
    pub fn at_address(self, address: u8) -> Self {
        self.projector().address = address;
        self
    }

    /// Puts it in standby, with a cold lamp.
    #[must_use]
    pub fn in_standby(self) -> Self {
        self.projector().power.cut();
        self
    }

    /// Sets how long it takes to come on, which is otherwise 2 s.
    #[must_use]
    pub fn with_warm_up(self, time: Duration) -> Self {
        self.projector().power.warm_up = time.min(LONGEST_WAIT);
        self
    }

    /// Sets how long it cools after it is switched off, which is otherwise 2 s.
    #[must_use]
    pub fn with_cool_down(self, time: Duration) -> Self {
        self.projector().power.cool_down = time.min(LONGEST_WAIT);
        self
    }

    /// Makes every answer start this long after its request.
    #[must_use]
    pub fn with_latency(self, time: Duration) -> Self {
        self.projector().latency = time.min(LONGEST_WAIT);
        self
    }

    /// Makes requests and answers take as long as they would on a serial line at this rate, 8N1. Rate 0 undoes that.
    ///
    /// On a pseudo-terminal it then ignores a client whose port is set to another rate.
    #[must_use]
    pub fn with_baud(self, rate: u32) -> Self {
        self.projector().baud = (rate > 0).then_some(rate);
        self
    }

    /// Its model.
    pub fn model(&self) -> Model {
        self.projector().model
    }

    /// Its address on a serial line, which a client may have changed.
    pub fn address(&self) -> u8 {
        self.projector().address
    }

    /// What a row holds now, even one that can only be written or that the projector would refuse to tell.
    ///
    /// `min contrast` and `max contrast` name a row's limits. It is `None` if the model has no such value.
    pub fn value(&self, name: &str, arguments: &[&str]) -> Option<Value> {
        self.projector().value(name, arguments)
    }

    /// Makes a row hold a value, given as its [words](Value::words), with no request and whatever the state.
    ///
    /// It takes the names that [`value`](Self::value) takes, so also read-only rows, and any number that a reply can
    /// carry. Power changes at once. Storing a list of files or layouts replaces them all.
    pub fn store(
        &self,
        name: &str,
        arguments: &[&str],
        words: &[&str],
    ) -> Result<(), CommandError> {
        self.projector().preset(name, arguments, words)
    }

    /// Connects or takes away the signal at its input.
    pub fn set_signal(&self, present: bool) {
        self.projector().signal = present;
    }

    /// The last 10,000 commands that it carried out, reads too, oldest first: `set contrast 48`.
    pub fn history(&self) -> Vec<String> {
        self.projector().history.iter().cloned().collect()
    }

    /// Queues a fault. Each request that the projector answers takes one from the queue.
    pub fn inject(&self, fault: Fault) {
        self.projector().faults.push_back(fault);
    }

    pub(crate) fn projector(&self) -> MutexGuard<'_, Projector> {
        lock(&self.0)
    }
}
