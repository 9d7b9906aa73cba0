//! Playing a fixture's answers to the real clients.

use std::{collections::VecDeque, convert::Infallible, io::Read};

use barco_ascii::{Ascii, Request};
use barco_catalog::{Dialect, dynamic::Command};
use barco_codec::{Binary, Client, Error, Growing, Link, Millis};

use crate::fixtures::Fixture;

/// The data of the reply, or why there is none.
pub type Reply = Result<Vec<u8>, Error<Infallible>>;

/// A projector in virtual time that takes only the fixture's request, and then plays `answers`.
#[derive(Debug)]
pub struct Script<'a> {
    fixture: &'a Fixture,
    answers: VecDeque<u8>,
    chunk: usize,
    /// All that it has been sent.
    pub heard: Vec<u8>,
    now: Millis,
}

impl<'a> Script<'a> {
    /// Each read returns at most `chunk` bytes.
    pub fn new(fixture: &'a Fixture, answers: &[Vec<u8>], chunk: usize) -> Self {
        Self { fixture, answers: answers.concat().into(), chunk, heard: Vec::new(), now: Millis(0) }
    }
}

impl Link for Script<'_> {
    type Error = Infallible;

    fn now(&mut self) -> Millis {
        self.now
    }

    fn prepare(&mut self) -> Result<(), Infallible> {
        Ok(())
    }

    fn write(&mut self, bytes: &[u8]) -> Result<(), Infallible> {
        self.heard.extend(bytes);
        Ok(())
    }

    fn read(&mut self, buffer: &mut [u8], timeout: Millis) -> Result<usize, Infallible> {
        if self.answers.is_empty() || !self.heard.starts_with(&self.fixture.request) {
            self.now.0 += timeout.0;
            return Ok(0);
        }
        let room = self.chunk.min(buffer.len());
        Ok(self.answers.read(&mut buffer[..room]).unwrap_or_default())
    }
}

/// What the client sends for `command`, and what it makes of `answers`.
pub fn run(
    fixture: &Fixture,
    command: &Command,
    answers: &[Vec<u8>],
    chunk: usize,
) -> (Vec<u8>, Reply) {
    let mut link = Script::new(fixture, answers, chunk);
    let reply = match fixture.model.dialect() {
        Dialect::Binary => {
            let protocol = Binary::<Growing>::new(fixture.address.unwrap_or_default());
            Client::new(&mut link, protocol).send(command.request()).map(Vec::from)
        }
        Dialect::Op => Request::new(command.body()).map_err(Error::Invalid).and_then(|request| {
            Client::new(&mut link, Ascii::<Growing>::new()).send(request).map(Vec::from)
        }),
    };
    (link.heard, reply)
}
