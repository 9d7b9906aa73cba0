use super::resync::Resync;
use crate::Timeouts;

/// What is remembered about one projector from one exchange to the next.
#[derive(Clone, Debug)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub struct Session<P> {
    /// The protocol, with the projector's address.
    pub protocol: P,
    /// How long to wait.
    pub timeouts: Timeouts,
    pub(super) resync: Resync,
}

impl<P> Session<P> {
    /// A session with the default time-outs.
    pub fn new(protocol: P) -> Self {
        Self { protocol, timeouts: Timeouts::DEFAULT, resync: Resync::default() }
    }

    /// Whether every request has been answered. If not, the next exchange first gets back in step.
    pub fn is_in_step(&self) -> bool {
        !self.resync.adrift
    }

    /// Makes the next exchange get back in step first, because something else left a request to this projector
    /// unanswered.
    pub fn lose_step(&mut self) {
        self.resync.sending_request(false);
        // That request may have been a probe.
        self.resync.sending_probe();
    }
}
