//! One projector's use of a line, in whichever protocol it speaks.

use std::io;

use barco_ascii::Ascii;
use barco_catalog::{Dialect, Model};
use barco_codec::{
    Binary, Capped, Link, Request, Timeouts,
    exchange::{Exchange, Protocol, Session},
    link::drive,
};

use crate::{Attempt, Line, Options, line::Manner};

type Buffer = Capped<Vec<u8>>;

#[derive(Debug)]
pub(crate) struct Channel {
    line: Line,
    manner: Manner,
    talk: Talk,
    /// The data of the last reply.
    pub reply: Vec<u8>,
}

#[derive(Debug)]
enum Talk {
    Binary(Session<Binary<Buffer>>),
    Op(Session<Ascii<Buffer>>),
}

impl Channel {
    pub fn binary(line: &Line, address: u8, baud: Option<u32>, options: &Options) -> Self {
        let manner = Manner::new(Dialect::Binary, baud, options);
        Self::new(line, manner, Talk::Binary(Session::new(Binary::new(address))), options)
    }

    pub fn op(line: &Line, protocol: Ascii<Buffer>, baud: Option<u32>, options: &Options) -> Self {
        let manner = Manner::new(Dialect::Op, baud, options);
        Self::new(line, manner, Talk::Op(Session::new(protocol)), options)
    }

    fn new(line: &Line, manner: Manner, talk: Talk, options: &Options) -> Self {
        let mut channel = Self { line: line.clone(), manner, talk, reply: Vec::new() };
        channel.set_timeouts(options.timeouts());
        channel
    }

    pub fn set_timeouts(&mut self, timeouts: Timeouts) {
        match &mut self.talk {
            Talk::Binary(session) => session.timeouts = timeouts,
            Talk::Op(session) => session.timeouts = timeouts,
        }
    }

    /// Picks how to get back in step after a time-out, now that the model is known.
    pub fn settle_on(&mut self, model: Model) {
        let owing = self.line.owing().remove(&(self.address(), self.baud()));
        // A baud rate means a serial line, even if it is reached over TCP.
        let network_port =
            self.line.is_tcp() && model.tcp_port().is_some() && self.baud().is_none();
        match &mut self.talk {
            Talk::Binary(session) => {
                let own_port = network_port && session.protocol.address == 0;
                session.protocol.probes = (!own_port).then(|| model.probes());
                if owing {
                    session.lose_step();
                }
            }
            Talk::Op(session) if owing => session.lose_step(),
            Talk::Op(_) => {}
        }
    }

    pub fn line(&self) -> &Line {
        &self.line
    }

    pub fn address(&self) -> Option<u8> {
        match &self.talk {
            Talk::Binary(session) => Some(session.protocol.address),
            Talk::Op(_) => None,
        }
    }

    pub fn baud(&self) -> Option<u32> {
        self.manner.baud
    }

    /// Leaves the reply's data in `self.reply`. Of an `op` request, only the body and the terms count.
    pub fn send(&mut self, mut request: Request<'_>) -> Result<(), barco_codec::Error<io::Error>> {
        fn run<'s, P: Protocol>(
            session: &'s mut Session<P>,
            request: P::Request<'_>,
            mut link: impl Link<Error = io::Error>,
        ) -> Result<&'s [u8], barco_codec::Error<io::Error>> {
            drive(Exchange::new(session, request, link.pace()), &mut link)
        }

        let turn = self.line.turn(&mut self.manner);
        let reply = match &mut self.talk {
            Talk::Binary(session) => {
                if session.protocol.probes.is_none() {
                    // The address and the baud rate are those of the serial port, and we are on the network port.
                    request.switch = None;
                }
                run(session, request, turn)
            }
            Talk::Op(session) => {
                let mut line =
                    barco_ascii::Request::new(request.body).map_err(barco_codec::Error::Invalid)?;
                line.repeatable |= request.repeatable;
                line.patience = request.patience;
                run(session, line, turn)
            }
        }?;
        reply.clone_into(&mut self.reply);
        Ok(())
    }

    pub fn attempt(&self, model: Option<Model>, command: String) -> Box<Attempt> {
        let (line, address, baud) = (self.line.name().into(), self.address(), self.baud());
        Box::new(Attempt { line, address, baud, model, command, conditions: &[] })
    }
}

/// A detection that timed out must not let its late answer pass for one to the next projector opened here.
impl Drop for Channel {
    fn drop(&mut self) {
        let in_step = match &self.talk {
            Talk::Binary(session) => session.is_in_step(),
            Talk::Op(session) => session.is_in_step(),
        };
        if !in_step {
            self.line.owing().insert((self.address(), self.baud()));
        }
    }
}
