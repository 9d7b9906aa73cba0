use core::fmt;

use super::{Session, Step, Storable, machine::Machine};
use crate::{Buffer, Command, Error, Loss, Millis, Pace, field::FieldError};

/// An [`Exchange`](super::Exchange) that owns its session and its request, so that it can be kept in a struct. It
/// carries one request after another.
///
/// ```
/// use barco_codec::exchange::{OwnedExchange, Step};
/// use barco_codec::{Binary, Inline, Millis, Pace, Request};
///
/// struct Panel {
///     projector: OwnedExchange<Binary<Inline<32>>>,
///     to_uart: Vec<u8>,
/// }
///
/// impl Panel {
///     /// One pass of the superloop. It never waits, and returns whether the request is over.
///     fn tick(&mut self, now: Millis, from_uart: &[u8]) -> bool {
///         self.projector.receive(from_uart, now);
///         let mut out = [0; 16];
///         loop {
///             match self.projector.poll(now, &mut out) {
///                 Step::Prepare => { /* drop unread input */ }
///                 Step::Send(count) => {
///                     self.to_uart.extend(&out[..count]);
///                     self.projector.sent(count);
///                 }
///                 Step::Listen(_) => return false,
///                 Step::Done => return true,
///             }
///         }
///     }
/// }
///
/// let mut panel = Panel { projector: OwnedExchange::new(Binary::new(1)), to_uart: Vec::new() };
/// panel.projector.start(Request::read(&[0x21, 0x01]), Pace::baud(9600))?;
/// assert!(!panel.tick(Millis(0), b""));
/// assert_eq!(panel.to_uart, b"\xfe\x01\x21\x01\x23\xff");
/// assert!(panel.tick(Millis(20), b"\xfe\x01\x21\x01\x30\x53\xff"));
/// assert_eq!(panel.projector.finish::<()>(None), Ok(&[48][..]));
/// # Ok::<(), barco_codec::field::FieldError>(())
/// ```
pub struct OwnedExchange<P: Storable> {
    /// The projector's address, the time-outs, and what is still unanswered. Change it only between requests.
    pub session: Session<P>,
    /// The request, less its body.
    request: Option<P::Request<'static>>,
    body: P::Buffer,
    machine: Machine,
}

impl<P: Storable> OwnedExchange<P> {
    /// An exchange with the default time-outs. Until it is started it is [done](Step::Done), with no answer.
    pub fn new(protocol: P) -> Self {
        let (session, machine) = (Session::new(protocol), Machine::new(Pace::INSTANT));
        Self { session, request: None, body: P::Buffer::default(), machine }
    }

    /// Copies `request`, and begins with it. One that is under way is abandoned, which leaves the session fit.
    ///
    /// A request that is too long for the buffer is an error, and changes nothing.
    pub fn start(&mut self, request: P::Request<'_>, pace: Pace) -> Result<(), FieldError> {
        let mut body = P::Buffer::default();
        body.put(P::body(request))?;
        (self.request, self.body) = (Some(P::with_body(request, &[])), body);
        self.machine = Machine::new(pace);
        Ok(())
    }

    /// As [`start`](Self::start), for a typed command. Give what [`finish`](Self::finish) returns to its
    /// [`reply`](Command::reply).
    pub fn start_call(&mut self, command: &impl Command<P>, pace: Pace) -> Result<(), FieldError> {
        self.start(command.request(&mut P::Buffer::default())?, pace)
    }

    /// As [`Exchange::poll`](super::Exchange::poll).
    pub fn poll(&mut self, now: Millis, scratch: &mut [u8]) -> Step {
        self.run(|machine, session, request| machine.poll(session, request, now, scratch))
            .unwrap_or(Step::Done)
    }

    /// As [`Exchange::sent`](super::Exchange::sent).
    pub fn sent(&mut self, count: usize) {
        self.run(|machine, session, request| machine.sent(session, request, count));
    }

    /// Takes bytes from the link. Those that come while no answer is awaited are dropped.
    pub fn receive(&mut self, bytes: &[u8], now: Millis) {
        self.run(|machine, session, request| machine.receive(session, request, bytes, now));
    }

    /// As [`Exchange::link_failed`](super::Exchange::link_failed).
    pub fn link_failed(&mut self) -> bool {
        self.run(|machine, _, request| machine.link_failed::<P>(request)).unwrap_or(false)
    }

    /// As [`Exchange::new_baud`](super::Exchange::new_baud).
    pub fn new_baud(&self) -> Option<u32> {
        self.machine.new_baud
    }

    /// As [`Exchange::finish`](super::Exchange::finish). The outcome is kept until the next start.
    pub fn finish<E>(&self, link_error: Option<E>) -> Result<&[u8], Error<E>> {
        let request = self.request.ok_or(Error::NoAnswer(Loss::Silence(Millis(0))))?;
        self.machine.finish(&self.session, P::with_body(request, self.body.bytes()), link_error)
    }

    /// Whether the request itself has begun to leave, and not only a probe.
    #[doc(hidden)]
    pub fn was_sent(&self) -> bool {
        self.machine.request_sent
    }

    /// Whether the request has had its ACK, and more is awaited.
    #[doc(hidden)]
    pub fn is_acknowledged(&self) -> bool {
        self.machine.is_acknowledged()
    }

    fn run<T>(
        &mut self,
        step: impl FnOnce(&mut Machine, &mut Session<P>, P::Request<'_>) -> T,
    ) -> Option<T> {
        let request = P::with_body(self.request?, self.body.bytes());
        Some(step(&mut self.machine, &mut self.session, request))
    }
}

impl<P: Storable + fmt::Debug> fmt::Debug for OwnedExchange<P> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("OwnedExchange")
            .field("session", &self.session)
            .field("body", &self.body.bytes())
            .field("machine", &self.machine)
            .finish()
    }
}

#[cfg(feature = "defmt")]
impl<P: Storable> defmt::Format for OwnedExchange<P> {
    fn format(&self, f: defmt::Formatter<'_>) {
        self.machine.format(f);
    }
}
