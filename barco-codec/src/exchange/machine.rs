//! The state machine itself. It is handed the session and the request each time, so that either kind of exchange can
//! hold them.

use super::{Heard, Protocol, Session};
use crate::{Error, Loss, Millis, Pace};

/// Deadlines allow for an answer of this many bytes. Requests with longer ones ask for patience.
const USUAL_ANSWER: usize = 64;
/// How long to go on listening after what looks like the answer but is not, in case it was noise.
const GRACE: Millis = Millis(500);

/// What an exchange needs next.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub enum Step {
    /// Connect if need be, and drop unread input.
    Prepare,
    /// Send this many bytes from the start of the scratch space, and report them with [`sent`](super::Exchange::sent).
    Send(usize),
    /// Wait for bytes, no longer than this, and pass them to [`receive`](super::Exchange::receive).
    Listen(Millis),
    /// Call [`finish`](super::Exchange::finish).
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

/// How far one request has got.
#[derive(Clone, Debug)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub(super) struct Machine {
    stage: Stage,
    /// While a probe goes ahead of the request, whether it is the second of the two.
    probe: Option<bool>,
    pace: Pace,
    position: usize,
    bytes_sent: usize,
    pub request_sent: bool,
    retried: bool,
    complained: bool,
    waiting_since: Millis,
    limit: Millis,
    /// What to report if the deadline passes.
    loss: Loss,
    pub new_baud: Option<u32>,
}

impl Machine {
    pub const fn new(pace: Pace) -> Self {
        Self {
            stage: Stage::Start,
            probe: None,
            pace,
            position: 0,
            bytes_sent: 0,
            request_sent: false,
            retried: false,
            complained: false,
            waiting_since: Millis(0),
            limit: Millis(0),
            loss: Loss::Silence(Millis(0)),
            new_baud: None,
        }
    }

    pub fn poll<P: Protocol>(
        &mut self,
        session: &mut Session<P>,
        request: P::Request<'_>,
        now: Millis,
        scratch: &mut [u8],
    ) -> Step {
        loop {
            let current = self.current(session, request);
            match self.stage {
                Stage::Start => {
                    self.stage = Stage::Prepared;
                    return Step::Prepare;
                }
                Stage::Prepared => self.begin_sending(session, request),
                Stage::Sending => {
                    match session.protocol.transmit(current, &mut self.position, scratch) {
                        0 => self.wait(session, current, now, false),
                        count => return Step::Send(count),
                    }
                }
                Stage::AwaitingAck | Stage::AwaitingReply => {
                    let waited = now.since(self.waiting_since);
                    if waited < self.limit {
                        return Step::Listen(self.limit.since(waited));
                    }
                    self.expire(session, current);
                }
                Stage::Answered | Stage::Accepted | Stage::Refused | Stage::Lost => {
                    return Step::Done;
                }
            }
        }
    }

    pub fn sent<P: Protocol>(
        &mut self,
        session: &mut Session<P>,
        request: P::Request<'_>,
        count: usize,
    ) {
        self.bytes_sent = self.bytes_sent.saturating_add(count);
        let current = self.current(session, request);
        session.protocol.sent(current, count);
    }

    pub fn receive<P: Protocol>(
        &mut self,
        session: &mut Session<P>,
        request: P::Request<'_>,
        mut bytes: &[u8],
        now: Millis,
    ) {
        let current = self.current(session, request);
        if let (true, Loss::Silence(limit), [_, ..]) = (self.is_listening(), self.loss, bytes) {
            self.loss = Loss::Noise(limit);
        }
        while self.is_listening()
            && let Some(heard) = session.protocol.receive(current, &mut bytes)
        {
            self.hear(session, current, heard, now);
        }
    }

    pub fn link_failed<P: Protocol>(&mut self, request: P::Request<'_>) -> bool {
        if matches!(self.stage, Stage::Answered | Stage::Accepted | Stage::Refused | Stage::Lost) {
            return false;
        }
        let unreachable = self.stage == Stage::Prepared;
        let retry = !unreachable && !self.retried && !self.outcome_matters::<P>(request);
        self.retried = true;
        self.stage = if retry { Stage::Start } else { Stage::Lost };
        retry
    }

    pub fn finish<'s, P: Protocol, E>(
        &self,
        session: &'s Session<P>,
        request: P::Request<'_>,
        link_error: Option<E>,
    ) -> Result<&'s [u8], Error<E>> {
        let loss = match (link_error, self.stage) {
            (Some(error), _) => Loss::Link(error),
            (None, Stage::Answered) => return Ok(session.protocol.reply(request)),
            (None, Stage::Accepted) => return Ok(&[]),
            (None, Stage::Refused) => return Err(Error::Refused),
            (None, _) => self.loss.on_link(),
        };
        Err(if self.outcome_matters::<P>(request) {
            Error::OutcomeUnknown(loss)
        } else {
            Error::NoAnswer(loss)
        })
    }

    pub fn is_acknowledged(&self) -> bool {
        self.stage == Stage::AwaitingReply && self.probe.is_none()
    }

    /// The request, or the probe ahead of it.
    fn current<'r, P: Protocol>(
        &self,
        session: &Session<P>,
        request: P::Request<'r>,
    ) -> P::Request<'r> {
        self.probe.and_then(|second| session.protocol.probe(second)).unwrap_or(request)
    }

    fn is_listening(&self) -> bool {
        matches!(self.stage, Stage::AwaitingAck | Stage::AwaitingReply)
    }

    fn outcome_matters<P: Protocol>(&self, request: P::Request<'_>) -> bool {
        self.request_sent && !P::terms(request).repeatable
    }

    fn begin_sending<P: Protocol>(&mut self, session: &mut Session<P>, request: P::Request<'_>) {
        let Session { protocol, resync, .. } = session;
        let first_probe = protocol.probe(false);
        self.probe = (resync.adrift && first_probe.is_some()).then_some(resync.second_probe);
        if self.probe.is_some() {
            resync.sending_probe();
        } else {
            resync.sending_request(first_probe.is_some_and(|probe| P::confusable(request, probe)));
            self.request_sent = true;
        }
        (self.stage, self.position, self.bytes_sent) = (Stage::Sending, 0, 0);
    }

    fn wait<P: Protocol>(
        &mut self,
        session: &Session<P>,
        current: P::Request<'_>,
        now: Millis,
        acknowledged: bool,
    ) {
        let (timeouts, terms) = (session.timeouts, P::terms(current));
        let limit = if session.protocol.acknowledges() && (!acknowledged || terms.reply_optional) {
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

    fn hear<P: Protocol>(
        &mut self,
        session: &mut Session<P>,
        current: P::Request<'_>,
        heard: Heard,
        now: Millis,
    ) {
        let resync = &mut session.resync;
        match heard {
            Heard::Ack if self.stage == Stage::AwaitingAck => {
                self.wait(session, current, now, true)
            }
            Heard::Ack => {}
            Heard::Answer | Heard::Refusal if self.probe.is_some() => {
                resync.probe_answered();
                self.stage = Stage::Start;
            }
            Heard::Nack | Heard::Complaint if self.probe.is_some() => {
                resync.nack_heard();
                if !resync.probes_are_refused() {
                    self.stage = Stage::Start;
                }
            }
            Heard::Answer => {
                resync.adrift = false;
                self.new_baud = session.protocol.succeeded(current);
                self.stage = Stage::Answered;
            }
            Heard::Refusal | Heard::Nack => {
                resync.adrift = false;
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
        if self.probe.is_none() {
            let grace = GRACE.plus(self.pace.time_for(USUAL_ANSWER));
            self.limit = self.limit.min(now.since(self.waiting_since).plus(grace));
        }
    }

    fn expire<P: Protocol>(&mut self, session: &mut Session<P>, current: P::Request<'_>) {
        let resync = &mut session.resync;
        self.stage = if self.probe.is_some() && resync.probes_are_refused() {
            // With no reply to go by, a whole time-out for the rest to arrive is the best evidence there is.
            resync.adrift = false;
            Stage::Start
        } else if self.complained {
            Stage::Refused
        } else if matches!(self.loss, Loss::Unfinished(_)) && P::terms(current).reply_optional {
            Stage::Accepted
        } else {
            Stage::Lost
        };
    }
}
