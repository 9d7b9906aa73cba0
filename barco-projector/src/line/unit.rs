//! What a line remembers of one projector, whichever `Projector` calls it.

use std::{io, time::Instant};

use barco_ascii::Ascii;
use barco_catalog::Model;
use barco_codec::{
    Binary, Growing, Millis, Pace,
    exchange::{OwnedExchange, Step},
    field::FieldError,
};

use super::call::{Answer, Call, Outcome};

type Buffer = Growing;

pub(super) struct Unit {
    pub address: Option<u8>,
    /// On a serial port, what is sent at another rate reaches another projector, or none.
    pub baud: Option<u32>,
    exchange: AnyExchange,
    /// An earlier request is unanswered, and the session under way does not know.
    answer_is_owed: bool,
    pub last_traffic: Option<Instant>,
    pub last_read: Answered,
}

/// When a projector's answer came.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Answered {
    Never,
    InItsTurn,
    Late,
}

enum AnyExchange {
    Binary(OwnedExchange<Binary<Buffer>>),
    Op(OwnedExchange<Ascii<Buffer>>),
}

/// Does the same with an exchange of either protocol.
macro_rules! either {
    ($exchange:expr, $name:ident => $work:expr) => {
        match $exchange {
            AnyExchange::Binary($name) => $work,
            AnyExchange::Op($name) => $work,
        }
    };
}

impl AnyExchange {
    fn new(address: Option<u8>) -> Self {
        match address {
            Some(address) => Self::Binary(OwnedExchange::new(Binary::new(address))),
            None => Self::Op(OwnedExchange::new(Ascii::new())),
        }
    }
}

impl Unit {
    pub fn new(address: Option<u8>, baud: Option<u32>) -> Self {
        let exchange = AnyExchange::new(address);
        Self {
            address,
            baud,
            exchange,
            answer_is_owed: false,
            last_traffic: None,
            last_read: Answered::Never,
        }
    }

    /// Begins with `call`. On a projector's `own_port`, a new connection does the work of probes.
    pub fn start(&mut self, call: &Call, own_port: bool, pace: Pace) -> Result<(), FieldError> {
        let (route, mut request) = (&call.route, call.request());
        if route.model.is_none() && !self.session_is_in_step() {
            // No probe is known to be harmless before the model is. The first call that knows it gets back in step.
            (self.exchange, self.answer_is_owed) = (AnyExchange::new(self.address), true);
        } else if route.model.is_some() && std::mem::take(&mut self.answer_is_owed) {
            either!(&mut self.exchange, exchange => exchange.session.lose_step());
        }
        either!(&mut self.exchange, exchange => exchange.session.timeouts = route.timeouts);
        match &mut self.exchange {
            AnyExchange::Binary(exchange) => {
                let protocol = &mut exchange.session.protocol;
                protocol.address = self.address.unwrap_or_default();
                protocol.probes = route.model.filter(|_| !own_port).map(Model::probes);
                if own_port {
                    // The address and the baud rate are those of its serial port.
                    request.switch = None;
                }
                exchange.start(request, pace)
            }
            AnyExchange::Op(exchange) => {
                let mut line = barco_ascii::Request::new(request.body)?;
                line.repeatable |= request.repeatable;
                line.patience = request.patience;
                exchange.start(line, pace)
            }
        }
    }

    /// Sends a CR ahead of the next `op` line, which would otherwise run on from whatever the projector got before.
    pub fn end_line_first(&mut self) {
        if let AnyExchange::Op(exchange) = &mut self.exchange {
            exchange.session.protocol = Ascii::after_noise();
        }
    }

    /// Whether every request that it was ever sent has been answered.
    pub fn is_in_step(&self) -> bool {
        !self.answer_is_owed && self.session_is_in_step()
    }

    pub fn session_is_in_step(&self) -> bool {
        either!(&self.exchange, exchange => exchange.session.is_in_step())
    }

    /// Forgets its requests, which never reached it.
    pub fn forget(&mut self) {
        self.exchange = AnyExchange::new(self.address);
    }

    pub fn poll(&mut self, now: Millis, scratch: &mut [u8]) -> Step {
        either!(&mut self.exchange, exchange => exchange.poll(now, scratch))
    }

    pub fn sent(&mut self, count: usize) {
        either!(&mut self.exchange, exchange => exchange.sent(count));
    }

    pub fn receive(&mut self, bytes: &[u8], now: Millis) {
        either!(&mut self.exchange, exchange => exchange.receive(bytes, now));
    }

    pub fn link_failed(&mut self) -> bool {
        either!(&mut self.exchange, exchange => exchange.link_failed())
    }

    pub fn finish(&self, link_error: Option<io::Error>) -> Outcome {
        let data = either!(&self.exchange, exchange => exchange.finish(link_error))?.into();
        Ok(match &self.exchange {
            AnyExchange::Binary(exchange) => {
                let address = Some(exchange.session.protocol.address);
                Answer { data, address, new_baud: exchange.new_baud() }
            }
            AnyExchange::Op(_) => Answer { data, address: None, new_baud: None },
        })
    }
}
