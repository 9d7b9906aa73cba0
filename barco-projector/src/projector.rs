use std::{sync::Arc, time::Instant};

use barco_catalog::{
    Dialect, Head, Model, Verb,
    dynamic::{Command, Value},
    shape::{Number, Shape, Width},
};
use barco_codec::{Expect, Request, field::FieldError, frame::ANSWER_PREFIX};

use crate::{
    Attempt, Clock, Error, Line, Options, Target, channel::Channel, detect::detect,
    error::unless_refused, line::WhenAccepted,
};

/// One projector, of any model, on any link.
///
/// Calls block, and each ends by its deadline. Disruptive commands are sent like any other: asking first is up to you.
#[derive(Debug)]
pub struct Projector {
    model: Model,
    pub(crate) channel: Channel,
    /// As it was opened with.
    pub(crate) options: Options,
}

impl Projector {
    /// Opens a [`Target`] such as `192.0.2.10` or `/dev/ttyUSB0`, and asks the projector for its model.
    pub fn open(target: &str) -> Result<Self, Error> {
        Self::open_with(target, &Options::new())
    }

    /// As [`open`](Self::open). If the options name the model, nothing is opened or sent until the first call.
    pub fn open_with(target: &str, options: &Options) -> Result<Self, Error> {
        Line::new(&target.parse::<Target>()?, options)?.projector(options)
    }

    pub(crate) fn on_line(line: &Line, options: &Options) -> Result<Self, Error> {
        let (model, mut channel) = match options.model.or(line.simulated_model()) {
            None => detect(line, options)?,
            Some(model) => {
                let address = options.address.unwrap_or(model.default_address(line.is_tcp()));
                let recipient = crate::line::Recipient::new(model.dialect(), address);
                (model, Channel::new(line, recipient, line.baud_for(model, options), options))
            }
        };
        channel.settle_on(model);
        Ok(Self { model, channel, options: options.clone() })
    }

    /// Its model.
    pub fn model(&self) -> Model {
        self.model
    }

    /// Its address, which follows a change made through this value. The `op` protocol has none.
    pub fn address(&self) -> Option<u8> {
        self.channel.address()
    }

    /// The baud rate on a serial line, which follows a change made through this value.
    pub fn baud(&self) -> Option<u32> {
        self.channel.baud()
    }

    /// The line that it is on.
    pub fn line(&self) -> &Line {
        self.channel.line()
    }

    /// Sends nothing after `deadline`: a request that the line has not sent by then fails with [`Error::TooLate`], so that
    /// a cue is never played late. One that has left is waited for as usual. `None` ends the limit.
    pub fn send_by(&mut self, deadline: Option<Instant>) {
        let suspended = Clock::default().now() - Instant::now();
        self.send_by_clock(deadline.and_then(|deadline| deadline.checked_add(suspended)));
    }

    /// As [`send_by`](Self::send_by), for a reading of the line's [`Clock`].
    #[doc(hidden)]
    pub fn send_by_clock(&mut self, deadline: Option<Instant>) {
        self.channel.route.send_by = deadline;
    }

    /// Has `hook` called, by any thread and again and again, while `power on` is accepted and a refusal may yet follow.
    /// If it returns `true`, that is not waited for.
    #[doc(hidden)]
    pub fn when_accepted(&mut self, hook: impl Fn() -> bool + Send + Sync + 'static) {
        self.channel.route.when_accepted = Some(WhenAccepted(Arc::new(hook)));
    }

    /// The command for `VERB NAME WORDS` on this model, as on the command line.
    pub fn command(&self, verb: Verb, name: &str, words: &[&str]) -> Result<Command, Error> {
        Ok(Command::new(self.model, verb, name, words)?)
    }

    /// Sends a command that was made for this model, and returns the value of its reply.
    ///
    /// With [`Command::until_done`] it returns when the projector has finished, on models that can tell.
    pub fn execute(&mut self, command: &Command) -> Result<Value, Error> {
        self.transact(command)?;
        let value = command.read_reply(&self.channel.reply);
        value.map_err(|error| Error::Unreadable(self.attempt(command), error))
    }

    /// Sends a request that the catalog lacks: a frame's body, or an `op` line after its `op`.
    ///
    /// Only an `op` read is ever sent twice.
    ///
    /// It returns the whole body of the reply, or the value of an `op` reply. Unless the catalog does know the bytes, it
    /// takes one time-out to learn that there is no reply.
    pub fn raw(&mut self, body: &[u8]) -> Result<Vec<u8>, Error> {
        if body.is_empty() {
            return Err(Error::BadRequest(FieldError::Truncated));
        }
        let known = Command::recognize(self.model, body).ok();
        let mut request = Request::new(body, Expect::MaybeReply(0));
        if let Some(known) = &known {
            request = known.request();
            request.repeatable = false;
        }
        let repeated = match self.model.dialect() {
            Dialect::Binary => request.reply_prefix().unwrap_or_default(),
            Dialect::Op => &[],
        };
        self.channel.send(request).map_err(|error| {
            let attempt = known.as_ref().map(|known| self.attempt(known));
            Error::from_codec(error, attempt.unwrap_or_else(|| self.raw_attempt(body)))
        })?;
        Ok([repeated, &self.channel.reply].concat())
    }

    /// Sends `command` with whatever must go before it, and leaves the reply in the channel.
    pub(crate) fn transact(&mut self, command: &Command) -> Result<(), Error> {
        if command.model() != self.model {
            let name = format!("{} (of {})", command.entry().name, command.model());
            return Err(crate::CommandError::UnknownName { model: self.model, name }.into());
        }
        if let Some(prelude) = command.prelude() {
            self.send(&prelude)?;
        }
        match self.in_projectors_width(command)? {
            Some(body) => {
                let mut request = command.request();
                request.body = &body;
                self.channel.send(request).map_err(|e| Error::from_codec(e, self.attempt(command)))
            }
            None => self.send(command),
        }
    }

    fn send(&mut self, command: &Command) -> Result<(), Error> {
        self.channel.route.lights_lamp = command.lights_lamp();
        let sent = self.channel.send(command.request());
        self.channel.route.lights_lamp = false;
        sent.map_err(|e| Error::from_codec(e, self.attempt(command)))
    }

    /// The manuals disagree on whether phase is one byte or two, so the body of a write follows what a read gives.
    fn in_projectors_width(&mut self, command: &Command) -> Result<Option<Vec<u8>>, Error> {
        let (operation, name) = (command.operation(), command.entry().name);
        let (Verb::Set, Head::Fixed(head), Shape::Number(Number { width: Width::OneOrTwo, .. })) =
            (operation.verb(), operation.head(), operation.value)
        else {
            return Ok(None);
        };
        let Value::Number(value) = command.value() else {
            return Ok(None);
        };
        let read = self.command(Verb::Get, name, &[])?;
        let [.., high, low] = value.to_be_bytes();
        let data: &[u8] = match unless_refused(self.send(&read))?.map(|()| self.channel.reply.len())
        {
            Some(2) => &[high, low],
            Some(1) if high != 0 => return Err(Error::BadRequest(FieldError::OutOfRange)),
            Some(1) => &[low],
            _ => return Ok(None),
        };
        let prefix = if command.body().starts_with(ANSWER_PREFIX) { ANSWER_PREFIX } else { &[] };
        Ok(Some([prefix, head, data].concat()))
    }

    pub(crate) fn attempt(&self, command: &Command) -> Box<Attempt> {
        let mut attempt = self.channel.attempt(Some(self.model), command.to_string());
        attempt.conditions = command.operation().conditions;
        attempt
    }

    pub(crate) fn raw_attempt(&self, body: &[u8]) -> Box<Attempt> {
        let shown = body.iter().take(16);
        let words = match self.model.dialect() {
            Dialect::Binary => shown.map(|byte| format!(" {byte:02x}")).collect(),
            Dialect::Op => format!(" op {}", barco_codec::field::Text(body)),
        };
        self.channel.attempt(Some(self.model), format!("raw{words}"))
    }
}
