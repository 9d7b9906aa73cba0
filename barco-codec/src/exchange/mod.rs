//! One request and its answer, as a state machine with no I/O and no clock.
//!
//! [`Client`](crate::Client) drives it for you. To drive it from an event loop of your own, do what
//! [`Exchange::poll`] asks until it is done:
//!
//! ```
//! use barco_codec::exchange::{Exchange, Session, Step};
//! use barco_codec::{Binary, Inline, Millis, Pace, Request};
//!
//! let mut session = Session::new(Binary::<Inline<32>>::new(1));
//! let mut exchange = Exchange::new(&mut session, Request::read(&[0x21, 0x01]), Pace::baud(9600));
//! let (now, mut out) = (Millis(0), [0; 32]);
//! loop {
//!     match exchange.poll(now, &mut out) {
//!         Step::Prepare => { /* drop unread input */ }
//!         Step::Send(count) => exchange.sent(count),
//!         Step::Listen(_longest) => exchange.receive(b"\xfe\x01\x21\x01\x30\x53\xff", now),
//!         Step::Done => break,
//!     }
//! }
//! assert_eq!(exchange.finish::<()>(None), Ok(&[48][..]));
//! ```

mod protocol;
mod step_keeper;

pub use protocol::{Heard, Protocol, Terms};
use step_keeper::StepKeeper;

use crate::{Error, Loss, Millis, Pace, Timeouts};

/// Deadlines allow for an answer of this many bytes. Requests with longer ones ask for patience.
const USUAL_ANSWER: usize = 64;
/// How long to go on listening after what looks like the answer but is not, in case it was noise.
const GRACE: Millis = Millis(500);

/// What is remembered about one projector from one exchange to the next.
#[derive(Clone, Debug)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub struct Session<P> {
    /// The protocol, with the projector's address.
    pub protocol: P,
    /// How long to wait.
    pub timeouts: Timeouts,
    step: StepKeeper,
}

impl<P> Session<P> {
    /// A session with the default time-outs.
    pub fn new(protocol: P) -> Self {
        Self { protocol, timeouts: Timeouts::DEFAULT, step: StepKeeper::default() }
    }

    /// Whether every request has been answered. If not, the next exchange first gets back in step.
    pub fn is_in_step(&self) -> bool {
        !self.step.adrift
    }

    /// Makes the next exchange get back in step first, because something else left a request to this projector
    /// unanswered.
    pub fn lose_step(&mut self) {
        self.step.sending_request(false);
        // That request may have been a probe.
        self.step.sending_probe();
    }
}

/// What an exchange needs next.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub enum Step {
    /// Connect if need be, and drop unread input.
    Prepare,
    /// Send this many bytes from the start of the scratch space, and report them with [`Exchange::sent`].
    Send(usize),
    /// Wait for bytes, no longer than this, and pass them to [`Exchange::receive`].
    Listen(Millis),
    /// Call [`Exchange::finish`].
    Done,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
enum Stage {
    Start,
    Prepared,
    Sending,
    AwaitingAck,
    AwaitingReply,
    Answered,
    /// Acknowledged, and the reply that it may or may not have did not come.
    Accepted,
    Refused,
    Lost,
}

/// One request, from its first byte to its answer or its deadline.
#[derive(Debug)]
pub struct Exchange<'s, 'r, P: Protocol> {
    session: &'s mut Session<P>,
    request: P::Request<'r>,
    /// The request, or a probe ahead of it.
    current: P::Request<'r>,
    probing: bool,
    stage: Stage,
    pace: Pace,
    position: usize,
    bytes_sent: usize,
    times_sent: u8,
    retried: bool,
    complained: bool,
    waiting_since: Millis,
    limit: Millis,
    /// What to report if the deadline passes.
    loss: Loss,
    new_baud: Option<u32>,
}

impl<'s, 'r, P: Protocol> Exchange<'s, 'r, P> {
    /// An exchange that has not begun. Dropping it at any point leaves `session` fit for the next.
    pub fn new(session: &'s mut Session<P>, request: P::Request<'r>, pace: Pace) -> Self {
        Self {
            session,
            request,
            current: request,
            probing: false,
            stage: Stage::Start,
            pace,
            position: 0,
            bytes_sent: 0,
            times_sent: 0,
            retried: false,
            complained: false,
            waiting_since: Millis(0),
            limit: Millis(0),
            loss: Loss::Silence(Millis(0)),
            new_baud: None,
        }
    }

    /// Says what to do next. `scratch` is where bytes to send are put, and must hold at least two.
    pub fn poll(&mut self, now: Millis, scratch: &mut [u8]) -> Step {
        loop {
            match self.stage {
                Stage::Start => {
                    self.stage = Stage::Prepared;
                    return Step::Prepare;
                }
                Stage::Prepared => self.begin_sending(),
                Stage::Sending => {
                    match self.session.protocol.transmit(self.current, &mut self.position, scratch)
                    {
                        0 => self.wait(now, false),
                        count => return Step::Send(count),
                    }
                }
                Stage::AwaitingAck | Stage::AwaitingReply => {
                    let waited = now.since(self.waiting_since);
                    if waited < self.limit {
                        return Step::Listen(self.limit.since(waited));
                    }
                    self.expire();
                }
                Stage::Answered | Stage::Accepted | Stage::Refused | Stage::Lost => {
                    return Step::Done;
                }
            }
        }
    }

    /// Reports that `count` more bytes of a [`Step::Send`] went out. All of them must before the next poll.
    pub fn sent(&mut self, count: usize) {
        self.bytes_sent = self.bytes_sent.saturating_add(count);
        self.session.protocol.sent(self.current, count);
    }

    /// Takes bytes from the link.
    pub fn receive(&mut self, mut bytes: &[u8], now: Millis) {
        if let (Loss::Silence(limit), [_, ..]) = (self.loss, bytes) {
            self.loss = Loss::Noise(limit);
        }
        while matches!(self.stage, Stage::AwaitingAck | Stage::AwaitingReply)
            && let Some(heard) = self.session.protocol.receive(self.current, &mut bytes)
        {
            self.hear(heard, now);
        }
    }

    /// Reports that the link failed, and returns whether to reset it and poll on. That happens once, and never where it
    /// would repeat a request that is not safe to repeat.
    pub fn link_failed(&mut self) -> bool {
        let unreachable = self.stage == Stage::Prepared;
        let retry = !unreachable && !self.retried && !self.outcome_matters();
        self.retried = true;
        self.stage = if retry { Stage::Start } else { Stage::Lost };
        retry
    }

    /// Whether an answer may still be on its way, so that the link should be reset.
    pub fn is_adrift(&self) -> bool {
        self.session.step.adrift
    }

    /// The baud rate that the projector has just moved to, if it has.
    pub fn new_baud(&self) -> Option<u32> {
        self.new_baud
    }

    /// The reply's data, which is empty if the request has no reply. `link_error` is what ended the exchange, if the
    /// link did.
    pub fn finish<E>(self, link_error: Option<E>) -> Result<&'s [u8], Error<E>> {
        let loss = match (link_error, self.stage) {
            (Some(error), _) => Loss::Link(error),
            (None, Stage::Answered) => return Ok(self.session.protocol.reply(self.request)),
            (None, Stage::Accepted) => return Ok(&[]),
            (None, Stage::Refused) => return Err(Error::Refused),
            (None, _) => self.loss.on_link(),
        };
        Err(if self.outcome_matters() {
            Error::OutcomeUnknown(loss)
        } else {
            Error::NoAnswer(loss)
        })
    }

    fn outcome_matters(&self) -> bool {
        self.times_sent > 0 && !P::terms(self.request).repeatable
    }

    fn begin_sending(&mut self) {
        let Session { protocol, step, .. } = &mut *self.session;
        let probe = protocol.probe(step.adrift && step.second_probe);
        (self.current, self.probing) = match probe {
            Some(probe) if step.adrift => {
                step.sending_probe();
                (probe, true)
            }
            _ => {
                step.sending_request(probe.is_some_and(|p| P::confusable(self.request, p)));
                self.times_sent += 1;
                (self.request, false)
            }
        };
        (self.stage, self.position, self.bytes_sent) = (Stage::Sending, 0, 0);
    }

    fn wait(&mut self, now: Millis, acknowledged: bool) {
        let (timeouts, terms) = (self.session.timeouts, P::terms(self.current));
        let limit =
            if self.session.protocol.acknowledges() && (!acknowledged || terms.reply_optional) {
                timeouts.ack
            } else if timeouts.patient {
                timeouts.reply.max(terms.patience)
            } else {
                timeouts.reply
            };
        (self.stage, self.loss) = if acknowledged {
            (Stage::AwaitingReply, Loss::Unfinished(limit))
        } else {
            (Stage::AwaitingAck, Loss::Silence(limit))
        };
        // A write returns when the driver has the bytes, which may be long before the projector does.
        let in_transit = core::mem::take(&mut self.bytes_sent).saturating_add(USUAL_ANSWER);
        self.limit = limit.plus(self.pace.time_for(in_transit));
        self.waiting_since = now;
        // A complaint that came before the request arrived was about something else.
        self.complained = false;
    }

    fn hear(&mut self, heard: Heard, now: Millis) {
        let step = &mut self.session.step;
        match heard {
            Heard::Ack if self.stage == Stage::AwaitingAck => self.wait(now, true),
            Heard::Ack => {}
            Heard::Answer | Heard::Refusal if self.probing => {
                step.probe_answered();
                self.stage = Stage::Start;
            }
            Heard::Nack | Heard::Complaint if self.probing => {
                step.nack_heard();
                if !step.probes_are_refused() {
                    self.stage = Stage::Start;
                }
            }
            Heard::Answer => {
                step.adrift = false;
                self.new_baud = self.session.protocol.succeeded(self.request);
                self.stage = Stage::Answered;
            }
            Heard::Refusal | Heard::Nack => {
                step.adrift = false;
                self.stage = Stage::Refused;
            }
            Heard::Complaint => {
                self.complained = true;
                self.give_up_soon(self.loss, now);
            }
            Heard::Damaged(damage) => self.loss = Loss::Damaged(damage),
            Heard::DamagedReply(damage) => self.give_up_soon(Loss::Damaged(damage), now),
            Heard::Echo => self.give_up_soon(Loss::Echo, now),
        }
    }

    fn give_up_soon(&mut self, loss: Loss, now: Millis) {
        self.loss = loss;
        if !self.probing {
            let grace = GRACE.plus(self.pace.time_for(USUAL_ANSWER));
            self.limit = self.limit.min(now.since(self.waiting_since).plus(grace));
        }
    }

    fn expire(&mut self) {
        let step = &mut self.session.step;
        self.stage = if self.probing && step.probes_are_refused() {
            // With no reply to go by, a whole time-out for the rest to arrive is the best evidence there is.
            step.adrift = false;
            Stage::Start
        } else if self.complained {
            Stage::Refused
        } else if matches!(self.loss, Loss::Unfinished(_)) && P::terms(self.current).reply_optional
        {
            Stage::Accepted
        } else {
            Stage::Lost
        };
    }
}

#[cfg(feature = "defmt")]
impl<P: Protocol> defmt::Format for Exchange<'_, '_, P> {
    fn format(&self, f: defmt::Formatter<'_>) {
        self.stage.format(f);
    }
}
