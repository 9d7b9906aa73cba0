//! What a line remembers of one projector, whichever `Projector` calls it.

use std::{
    io,
    time::{Duration, Instant},
};

use barco_ascii::{AnyProtocol, AnyRequest, Ascii};
use barco_catalog::Model;
use barco_codec::{
    Binary, Growing, Millis, Pace, Request,
    exchange::{OwnedExchange, Step},
    field::FieldError,
};

use super::request::{Answer, Outcome, Recipient, Route};

pub(super) struct Unit {
    pub recipient: Recipient,
    /// On a serial port, what is sent at another rate reaches another projector, or none.
    pub baud: Option<u32>,
    pub exchange: OwnedExchange<AnyProtocol<Growing>>,
    /// Where its exchange's milliseconds count from.
    created: Instant,
    /// An earlier request is unanswered, and the session under way does not know.
    answer_is_owed: bool,
    pub last_traffic: Option<Instant>,
    pub last_read: Answered,
    pub last_cue: Option<Instant>,
    /// Until when it may be silent, because it has been switched on.
    pub strikes_until: Option<Instant>,
}

/// When a projector's answer came.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Answered {
    NotAsked,
    Never,
    InItsTurn,
    Late,
}

fn new_exchange(recipient: Recipient) -> OwnedExchange<AnyProtocol<Growing>> {
    OwnedExchange::new(match recipient {
        Recipient::Binary(address) => AnyProtocol::Binary(Binary::new(address)),
        Recipient::Op => AnyProtocol::Op(Ascii::new()),
    })
}

impl Unit {
    pub fn new(recipient: Recipient, baud: Option<u32>, now: Instant) -> Self {
        Self {
            recipient,
            baud,
            exchange: new_exchange(recipient),
            created: now,
            answer_is_owed: false,
            last_traffic: None,
            last_read: Answered::NotAsked,
            last_cue: None,
            strikes_until: None,
        }
    }

    /// Begins with `request`. On a projector's `own_port`, a new connection does the work of probes.
    pub fn start(
        &mut self,
        route: &Route,
        mut request: Request<'_>,
        own_port: bool,
        pace: Pace,
    ) -> Result<(), FieldError> {
        if route.model.is_none() && !self.session_is_in_step() {
            // No probe is known to be harmless before the model is. The first call that knows it gets back in step.
            (self.exchange, self.answer_is_owed) = (new_exchange(self.recipient), true);
        } else if route.model.is_some() && std::mem::take(&mut self.answer_is_owed) {
            self.exchange.session.lose_step();
        }
        self.exchange.session.timeouts = route.timeouts;
        let request = match (&mut self.exchange.session.protocol, self.recipient) {
            (AnyProtocol::Binary(binary), Recipient::Binary(address)) => {
                binary.address = address;
                binary.probes = route.model.filter(|_| !own_port).map(Model::probes);
                // The address and the baud rate are those of its serial port.
                request.switch = request.switch.filter(|_| !own_port);
                AnyRequest::Binary(request)
            }
            _ => {
                let mut line = barco_ascii::Request::new(request.body)?;
                line.repeatable |= request.repeatable;
                line.patience = request.patience;
                AnyRequest::Op(line)
            }
        };
        self.exchange.start(request, pace)
    }

    /// Sends a CR ahead of the next `op` line, which would otherwise run on from whatever the projector got before.
    pub fn end_line_first(&mut self) {
        if let AnyProtocol::Op(ascii) = &mut self.exchange.session.protocol {
            *ascii = Ascii::after_noise();
        }
    }

    /// Whether every request that it was ever sent has been answered.
    pub fn is_in_step(&self) -> bool {
        !self.answer_is_owed && self.session_is_in_step()
    }

    pub fn session_is_in_step(&self) -> bool {
        self.exchange.session.is_in_step()
    }

    /// How much longer its lamp may be striking.
    pub fn strike_left(&self, now: Instant) -> Duration {
        self.strikes_until.map_or(Duration::ZERO, |until| until - now)
    }

    /// Forgets its requests, which never reached it.
    pub fn forget(&mut self) {
        self.exchange = new_exchange(self.recipient);
    }

    /// What its exchange needs next, and until when it listens.
    pub fn poll(&mut self, now: Instant, scratch: &mut [u8]) -> (Step, Instant) {
        // The deadline is the very moment at which the exchange gives up, and that counts whole milliseconds.
        let age = Duration::from_millis((now - self.created).as_millis() as u64);
        let step = self.exchange.poll(Millis::reading(age), scratch);
        let limit = if let Step::Listen(limit) = step { limit.into() } else { Duration::ZERO };
        (step, self.created + age + limit)
    }

    pub fn receive(&mut self, bytes: &[u8], now: Instant) {
        self.exchange.receive(bytes, Millis::reading(now - self.created));
    }

    pub fn finish(&self, link_error: Option<io::Error>) -> Outcome {
        let data = self.exchange.finish(link_error)?.into();
        let recipient = match &self.exchange.session.protocol {
            AnyProtocol::Binary(binary) => Recipient::Binary(binary.address),
            AnyProtocol::Op(_) => Recipient::Op,
        };
        Ok(Answer { data, recipient, new_baud: self.exchange.new_baud() })
    }
}
