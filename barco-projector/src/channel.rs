//! One projector's use of a line, in whichever protocol it speaks.

use std::io;

use barco_catalog::Model;
use barco_codec::{Error, Request};

use crate::{
    Attempt, Line, Options,
    line::{Recipient, Route},
};

#[derive(Debug)]
pub(crate) struct Channel {
    line: Line,
    pub route: Route,
    /// The data of the last reply.
    pub reply: Vec<u8>,
    /// The last request is a write that got no answer, and may have arrived.
    is_in_doubt: bool,
}

impl Channel {
    pub fn new(line: &Line, recipient: Recipient, baud: Option<u32>, options: &Options) -> Self {
        let route = Route {
            recipient,
            baud,
            model: None,
            timeouts: options.timeouts(),
            connect_timeout: options.connect_timeout(),
            connects_once: options.connects_once,
            gap: options.gap,
            trace: options.trace.clone(),
            send_by: None,
            is_cue: false,
            lights_lamp: false,
            when_accepted: None,
        };
        Self { line: line.clone(), route, reply: Vec::new(), is_in_doubt: false }
    }

    /// Says what is at this address, which decides how to get back in step after a time-out.
    pub fn settle_on(&mut self, model: Model) {
        self.route.model = Some(model);
        if let Some(address) = self.address() {
            self.line.queue().note_address(address, None);
        }
    }

    pub fn line(&self) -> &Line {
        &self.line
    }

    pub fn address(&self) -> Option<u8> {
        self.route.recipient.address()
    }

    pub fn baud(&self) -> Option<u32> {
        self.route.baud
    }

    /// Leaves the reply's data in `self.reply`. Of an `op` request, only the body and the terms count.
    pub fn send(&mut self, request: Request<'_>) -> Result<(), Error<io::Error>> {
        let outcome = self.line.queue().call(self.route.clone(), request);
        self.is_in_doubt = matches!(outcome, Err(Error::OutcomeUnknown(_)));
        let answer = match outcome {
            // Programs rely on this variant to tell them what they may send again.
            Err(Error::OutcomeUnknown(loss)) if request.repeatable => Err(Error::NoAnswer(loss)),
            outcome => outcome,
        }?;
        if let Some(moved) = answer.recipient.address().filter(|&it| Some(it) != self.address()) {
            self.line.queue().note_address(moved, self.address());
        }
        self.route.recipient = answer.recipient;
        self.route.baud = answer.new_baud.or(self.baud());
        self.reply = answer.data;
        Ok(())
    }

    pub fn attempt(&self, model: Option<Model>, command: String) -> Box<Attempt> {
        let (line, address, baud) = (self.line.name().into(), self.address(), self.baud());
        let is_in_doubt = self.is_in_doubt;
        Box::new(Attempt { line, address, baud, model, command, conditions: &[], is_in_doubt })
    }
}
