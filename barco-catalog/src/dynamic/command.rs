use alloc::{
    format,
    string::{String, ToString},
    vec::Vec,
};
use core::fmt;

use barco_codec::{Expect, Millis, Request, field::FieldError, frame::ANSWER_PREFIX};

use super::{
    CommandError, Problem, Value, decode, encode::Encoder, op_text, parts::Parts, respell,
};
use crate::{
    Completion, Dialect, Entry, Head, Model, Operation, Verb, handling::Role, model::same_word,
    name_rule::Breach, shape::Shape,
};

/// How long a write may take to finish. Lamps are the slowest, at about a minute.
const UNTIL_DONE: Millis = Millis(120_000);

/// An operation with its arguments, checked for one model. It displays as its command-line words.
///
/// A `Client` of the model's protocol sends it like a typed call, and returns a [`Value`]: `client.call(&command)`, or
/// `call_async`. A client does not know its projector's model, so it is up to you to make the command for the right one.
#[derive(Clone)]
pub struct Command {
    model: Model,
    entry: &'static Entry,
    operation: &'static Operation,
    body: Vec<u8>,
    /// What is awaited after a write's ACK, if anything.
    afterwards: Option<Expect>,
}

impl Command {
    /// The command for `VERB NAME WORDS`. On a model of the `op` protocol, the name may be a key.
    ///
    /// Where families name one thing differently, either spelling works: `lamp2-hours`, or `lamp-hours 2`.
    pub fn new(
        model: Model,
        verb: Verb,
        name: &str,
        words: &[impl AsRef<str>],
    ) -> Result<Self, CommandError> {
        let command = Self::with_any_name(model, verb, name, words)?;
        match command.forbidden_name() {
            Some(problem) => {
                Err(CommandError::BadValue { model, name: command.entry.name, problem })
            }
            None => Ok(command),
        }
    }

    /// As [`new`](Self::new), but for a file or a layout that a projector has listed itself, as in a backup. Its name
    /// need not follow the manual's rules.
    pub fn with_any_name(
        model: Model,
        verb: Verb,
        name: &str,
        words: &[impl AsRef<str>],
    ) -> Result<Self, CommandError> {
        let words: Vec<&str> = words.iter().map(AsRef::as_ref).collect();
        match respell::own_words(model, verb, name, &words) {
            Some((verb, name, words)) => Self::in_own_words(model, verb, name, words),
            None => Self::in_own_words(model, verb, name, words),
        }
    }

    fn in_own_words(
        model: Model,
        verb: Verb,
        name: &str,
        mut words: Vec<&str>,
    ) -> Result<Self, CommandError> {
        let unknown = || CommandError::UnknownName { model, name: name.into() };
        let entry = model.entry(name).ok_or_else(unknown)?;

        // A key may be one value of a row: `inc vert.offset` is `run lens-shift up`.
        if model.dialect() == Dialect::Op && words.is_empty() {
            let line = [name.to_ascii_lowercase().as_bytes(), verb.operator().as_bytes()].concat();
            if let Ok(command) = Self::recognize(model, &line)
                && matches!(verb, Verb::Inc | Verb::Dec | Verb::Run)
            {
                return Ok(command);
            }
        }

        let lacking = CommandError::UnknownVerb { model, name: entry.name, verb };
        let operation = entry.operation(model, verb).ok_or(lacking)?;
        if words.len() == operation.written().fewest_words() {
            words.splice(..0, operation.default_arguments.iter().copied());
        }
        let command = Self::from_words(model, entry, operation, &words)?;
        // `set power.off on` must not switch on.
        let key = command.body.split(|&byte| byte == b' ').next().unwrap_or_default();
        if !same_word(name, entry.name) && !key.eq_ignore_ascii_case(name.as_bytes()) {
            let problem = Problem::Extra { word: words.join(" ") };
            return Err(CommandError::BadValue { model, name: entry.name, problem });
        }
        Ok(command)
    }

    /// The command that a request's body stands for: a frame's body, or an `op` line in standard form after its `op`.
    ///
    /// It succeeds only if [`words`](Self::words) will give [`with_any_name`](Self::with_any_name) the same bytes again.
    pub fn recognize(model: Model, body: &[u8]) -> Result<Self, CommandError> {
        let mut outcome = Err(CommandError::UnknownBytes { model });
        if model.completion() == Some(Completion::AnswerPrefix)
            && let Some(inner) = body.strip_prefix(ANSWER_PREFIX)
        {
            let command = Self::find(model, inner)?.until_done();
            if command.body == body {
                outcome = Ok(command);
            }
            return outcome;
        }
        Self::find(model, body)
    }

    /// The first operation that takes `body`, or else the objection of the one whose head matches furthest.
    fn find(model: Model, body: &[u8]) -> Result<Self, CommandError> {
        let mut nearest = (0, CommandError::UnknownBytes { model });
        for entry in model.entries() {
            for operation in entry.operations_on(model) {
                let head = operation.head().forms().map(<[u8]>::len).max().unwrap_or(0);
                match Self::from_body(model, entry, operation, body) {
                    Some(Ok(command)) => return Ok(command),
                    Some(Err(error)) if head > nearest.0 => nearest = (head, error),
                    _ => {}
                }
            }
        }
        Err(nearest.1)
    }

    /// `None` if `body` does not begin as this operation's requests do.
    fn from_body(
        model: Model,
        entry: &'static Entry,
        operation: &'static Operation,
        body: &[u8],
    ) -> Option<Result<Self, CommandError>> {
        let parts = Parts::read(model.dialect(), operation, body)?;
        let malformed = |error| CommandError::BadValue {
            model,
            name: entry.name,
            problem: Problem::Malformed(error),
        };
        Some(parts.map_err(malformed).and_then(|parts| {
            let words = parts.words();
            let words: Vec<&str> = words.iter().map(String::as_str).collect();
            let command = Self::from_words(model, entry, operation, &words)?;
            if command.body == body { Ok(command) } else { Err(malformed(FieldError::BadText)) }
        }))
    }

    fn from_words(
        model: Model,
        entry: &'static Entry,
        operation: &'static Operation,
        words: &[&str],
    ) -> Result<Self, CommandError> {
        let bad = |problem| CommandError::BadValue { model, name: entry.name, problem };
        let mut encoder = Encoder::request(model, words);
        encoder.fields(operation.arguments).map_err(bad)?;
        encoder.value("value", operation.written()).map_err(bad)?;
        let data = encoder.finish().map_err(bad)?;

        let head = operation.head().bytes_for(data.first().copied());
        let head = head.ok_or_else(|| bad(Problem::Malformed(FieldError::OutOfRange)))?;
        let body = match (operation.head(), model.dialect()) {
            (Head::PerValue(_), _) => head.into(),
            (Head::Fixed(_), Dialect::Binary) => [head, &data].concat(),
            (Head::Fixed(_), Dialect::Op) => {
                let value = op_text::from_data(operation.written(), &data);
                [head, operation.verb().operator().as_bytes(), &value].concat()
            }
        };
        Ok(Self::checked(model, entry, operation, body))
    }

    fn forbidden_name(&self) -> Option<Problem> {
        let (rule, fields) = (self.operation.spec.names?, self.operation.arguments);
        let data = self.body.strip_prefix(self.operation.head().forms().next()?)?;
        let Breach { index, expected } = rule.check(data).err()?;
        Some(Problem::Invalid {
            field: fields.get(index).or(fields.last()).map_or("name", |field| field.name),
            word: self.arguments().words().into_iter().nth(index).unwrap_or_default(),
            expected: expected.into(),
            choices: Vec::new(),
        })
    }

    /// `body` must be a request of `operation` that `model` takes.
    pub(crate) fn checked(
        model: Model,
        entry: &'static Entry,
        operation: &'static Operation,
        body: Vec<u8>,
    ) -> Self {
        Self { model, entry, operation, body, afterwards: None }
    }

    /// The same command, answered only when it has been carried out, if it is a write and the model has a
    /// [`Completion`]. With [`Completion::EndOfProcess`], the `end-of-process` row must be set first.
    #[must_use]
    pub fn until_done(self) -> Self {
        match self.model.completion() {
            Some(Completion::AnswerPrefix) => self.awaiting(Expect::WriteResult),
            // End of process cannot wait for itself.
            Some(Completion::EndOfProcess) if self.entry.handling.role != Role::EndOfProcess => {
                self.awaiting(Expect::EndOfProcess)
            }
            _ => self,
        }
    }

    /// The same write behind the answer prefix, if the model has it, but without waiting for slow work. A prompt refusal
    /// is reported, and otherwise the ACK is enough.
    #[must_use]
    pub fn with_answer_prefix(self) -> Self {
        match (self.model.completion(), self.afterwards) {
            (Some(Completion::AnswerPrefix), None) => self.awaiting(Expect::MaybeWriteResult),
            _ => self,
        }
    }

    /// As [`with_answer_prefix`](Self::with_answer_prefix), for a body that has it.
    pub(crate) fn prefixed_already(self) -> Self {
        Self { afterwards: Some(Expect::MaybeWriteResult), ..self }
    }

    fn awaiting(mut self, expect: Expect) -> Self {
        let plain = self.operation.spec.request(&self.body);
        // What follows a new address or baud rate could not be heard.
        if plain.expect == Expect::Ack && plain.switch.is_none() {
            if expect != Expect::EndOfProcess && !self.has_prefix() {
                self.body.splice(..0, ANSWER_PREFIX.iter().copied());
            }
            self.afterwards = Some(expect);
        }
        self
    }

    fn has_prefix(&self) -> bool {
        matches!(self.afterwards, Some(Expect::WriteResult | Expect::MaybeWriteResult))
    }

    /// What must be sent before it, each time, because a projector that has restarted may have forgotten.
    #[doc(hidden)]
    pub fn prelude(&self) -> Option<Self> {
        self.afterwards.filter(|&expect| expect == Expect::EndOfProcess)?;
        let entry = self.model.entries().find(|it| it.handling.role == Role::EndOfProcess)?;
        Self::from_words(self.model, entry, entry.operation(self.model, Verb::Set)?, &["on"]).ok()
    }

    /// The model that it has been checked for.
    pub fn model(&self) -> Model {
        self.model
    }

    /// Its row.
    pub fn entry(&self) -> &'static Entry {
        self.entry
    }

    /// Its operation.
    pub fn operation(&self) -> &'static Operation {
        self.operation
    }

    /// A frame's body, or an `op` line after its `op`.
    pub fn body(&self) -> &[u8] {
        &self.body
    }

    /// The request, for a model of the binary protocol.
    pub fn request(&self) -> Request<'_> {
        self.request_with(&self.body)
    }

    /// The request, borrowing a copy of the body.
    pub(super) fn request_with<'b>(&self, body: &'b [u8]) -> Request<'b> {
        let mut request = self.operation.spec.request(body);
        if let Some(expect) = self.afterwards {
            (request.expect, request.patience) = (expect, request.patience.max(UNTIL_DONE));
        }
        request
    }

    /// The verb, the name and the rest, as on the command line. The answer prefix is a last word `--wait`.
    pub fn words(&self) -> Vec<String> {
        let mut words = Vec::from([self.operation.verb().to_string(), self.entry.name.into()]);
        words.extend(self.parts().map(|parts| parts.words()).unwrap_or_default());
        words.extend(self.has_prefix().then(|| "--wait".into()));
        words
    }

    /// The arguments, as a record.
    pub fn arguments(&self) -> Value {
        self.parts().map_or(Value::Nothing, |parts| parts.arguments)
    }

    /// The value that a `set` writes.
    pub fn value(&self) -> Value {
        self.parts().map_or(Value::Nothing, |parts| parts.value)
    }

    fn parts(&self) -> Option<Parts> {
        let start = if self.has_prefix() { ANSWER_PREFIX.len() } else { 0 };
        Parts::read(self.model.dialect(), self.operation, self.body.get(start..)?)?.ok()
    }

    /// Reads the data of the reply, or the value of an `op` reply. In that protocol a `set` or a step answers with the
    /// setting's new value.
    pub fn read_reply(&self, data: &[u8]) -> Result<Value, FieldError> {
        match self.model.dialect() {
            Dialect::Op if self.operation.verb().is_read() => {
                op_text::to_value(self.reply_shape(), data)
            }
            Dialect::Op => {
                self.operation.spec.verb.check_op_reply(data)?;
                Ok(op_text::to_value(self.reply_shape(), data).unwrap_or(Value::Nothing))
            }
            Dialect::Binary => decode::whole(self.reply_shape(), data),
        }
    }

    /// The reverse of [`read_reply`](Self::read_reply), from the [words](Value::words) of a value, for simulators.
    pub fn write_reply(&self, words: &[impl AsRef<str>]) -> Result<Vec<u8>, CommandError> {
        let (model, name, shape) = (self.model, self.entry.name, self.reply_shape());
        let words: Vec<&str> = words.iter().map(AsRef::as_ref).collect();
        let mut encoder = Encoder::reply(model, &words);
        let data = encoder.value("value", shape).and_then(|()| encoder.finish());
        let data = data.map_err(|problem| CommandError::BadValue { model, name, problem })?;
        Ok(if model.dialect() == Dialect::Op { op_text::from_data(shape, &data) } else { data })
    }

    fn reply_shape(&self) -> &'static Shape {
        let operation = match (self.model.dialect(), self.operation.verb(), self.operation.head()) {
            (Dialect::Op, Verb::Inc | Verb::Dec, _) => self.entry.operation(self.model, Verb::Get),
            (Dialect::Op, _, Head::Fixed(_)) => Some(self.operation),
            _ => self.request().reply_prefix().map(|_| self.operation),
        };
        operation.map_or(&Shape::Nothing, |operation| &operation.value)
    }
}

impl fmt::Debug for Command {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "Command({}: {self})", self.model)
    }
}

impl fmt::Display for Command {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        const LONGEST_SHOWN: usize = 40;
        let words = self.words().into_iter().map(|word| match word.get(..LONGEST_SHOWN) {
            Some(start) => format!("{start}..."),
            None if word.is_empty() || word.contains(' ') => format!("\"{word}\""),
            None => word,
        });
        f.write_str(&words.collect::<Vec<_>>().join(" "))
    }
}
