use super::{Protocol, Session, Step, machine::Machine};
use crate::{Error, Millis, Pace};

/// One request, from its first byte to its answer or its deadline.
#[derive(Debug)]
pub struct Exchange<'s, 'r, P: Protocol> {
    session: &'s mut Session<P>,
    request: P::Request<'r>,
    machine: Machine,
}

impl<'s, 'r, P: Protocol> Exchange<'s, 'r, P> {
    /// An exchange that has not begun. Dropping it at any point leaves `session` fit for the next.
    pub fn new(session: &'s mut Session<P>, request: P::Request<'r>, pace: Pace) -> Self {
        Self { session, request, machine: Machine::new(pace) }
    }

    /// Says what to do next. `scratch` is where bytes to send are put, and must hold at least two.
    pub fn poll(&mut self, now: Millis, scratch: &mut [u8]) -> Step {
        self.machine.poll(self.session, self.request, now, scratch)
    }

    /// Reports that `count` more bytes of a [`Step::Send`] went out. All of them must before the next poll.
    pub fn sent(&mut self, count: usize) {
        self.machine.sent(self.session, self.request, count);
    }

    /// Takes bytes from the link.
    pub fn receive(&mut self, bytes: &[u8], now: Millis) {
        self.machine.receive(self.session, self.request, bytes, now);
    }

    /// Reports that the link failed, and returns whether to reset it and poll on. That happens once, and never where it
    /// would repeat a request that is not safe to repeat.
    pub fn link_failed(&mut self) -> bool {
        self.machine.link_failed::<P>(self.request)
    }

    /// Whether an answer may still be on its way, so that the link should be reset.
    pub fn is_adrift(&self) -> bool {
        !self.session.is_in_step()
    }

    /// The baud rate that the projector has just moved to, if it has.
    pub fn new_baud(&self) -> Option<u32> {
        self.machine.new_baud
    }

    /// The reply's data, which is empty if the request has no reply. `link_error` is what ended the exchange, if the
    /// link did.
    pub fn finish<E>(self, link_error: Option<E>) -> Result<&'s [u8], Error<E>> {
        self.machine.finish(self.session, self.request, link_error)
    }
}

#[cfg(feature = "defmt")]
impl<P: Protocol> defmt::Format for Exchange<'_, '_, P> {
    fn format(&self, f: defmt::Formatter<'_>) {
        self.machine.format(f);
    }
}
