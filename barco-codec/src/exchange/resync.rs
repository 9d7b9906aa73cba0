//! Keeps a late answer from being taken for the next request's.
//!
//! Neither protocol numbers its requests, but projectors answer in order. So once a request has gone unanswered, we
//! send a probe and pass over everything until the probe's reply: whatever was late has come by then, or never will.
//!
//! A probe can go unanswered too, and then its late reply would pass for the next probe's. That reply still proves that
//! all before the first such probe is over, so one probe of the other kind settles the matter.

/// What may still be on its way from one projector.
#[derive(Clone, Copy, Debug, Default)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub(super) struct Resync {
    /// A request has been sent and not answered.
    pub adrift: bool,
    /// Which of the two probes is in use.
    pub second_probe: bool,
    /// How many of that probe have been sent since.
    probes: u8,
    /// How many anonymous refusals have been heard since.
    nacks: u8,
}

impl Resync {
    /// Called before the first byte leaves, so that a call which is abandoned leaves the right state behind.
    pub fn sending_request(&mut self, resembles_first_probe: bool) {
        *self = Self { adrift: true, second_probe: resembles_first_probe, probes: 0, nacks: 0 };
    }

    pub fn sending_probe(&mut self) {
        self.probes = self.probes.saturating_add(1);
    }

    pub fn probe_answered(&mut self) {
        self.adrift = self.probes > 1;
        self.second_probe = !self.second_probe;
        self.probes = 0;
    }

    pub fn nack_heard(&mut self) {
        self.nacks = self.nacks.saturating_add(1);
    }

    /// One refusal may be the lost request's. A second shows that this projector will not answer probes just now.
    pub fn probes_are_refused(&self) -> bool {
        self.nacks > 1
    }
}
