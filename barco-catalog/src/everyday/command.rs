//! Tasks as commands by name, for a host that wants to show them or to say in words what is wrong; and back again.

use alloc::{string::ToString, vec::Vec};

use barco_codec::Inline;

use super::{Change, Progress, Task};
use crate::{
    Model, Section, Verb,
    data::{Scalar, ShutterPosition},
    dynamic::{Command, CommandError, Value},
    handling::Role,
    shape::{Number, Shape, Width},
    task_table::{Purpose, Sends, TaskOp},
};

impl<T> Task<T> {
    /// The command that it begins with on `model`.
    pub fn command(&self, model: Model) -> Result<Command, CommandError> {
        self.begin(model)?.command()
    }

    /// As [`on`](Self::on), with an error that says in words what is wrong.
    #[doc(hidden)]
    pub fn begin(&self, model: Model) -> Result<Progress, CommandError> {
        self.on::<()>(model).map_err(|_| {
            // Where only the value is wrong, the row can say why.
            let (verb, value) = (self.purpose.verb(), [self.value.to_string()]);
            let objection = ops(model, self.purpose)
                .next()
                .and_then(|op| Command::new(model, verb, op.row.entry().name, &value).err());
            objection.unwrap_or_else(|| lacking(model, self.purpose))
        })
    }

    /// Every command that it may send to `model`, in order. There are none if the model does not offer it.
    #[doc(hidden)]
    pub fn commands(&self, model: Model) -> Vec<Command> {
        let Ok(mut progress) = self.on::<()>(model) else { return Vec::new() };
        let first = progress.command();
        let second = progress.follow_up().then(|| progress.command());
        [first].into_iter().chain(second).flatten().collect()
    }

    /// Whether `command` has the row and the verb that it begins with.
    #[doc(hidden)]
    pub fn is_begun_by(&self, command: &Command) -> bool {
        ops(command.model(), self.purpose).any(|op| op.is_of(command))
    }
}

fn ops(model: Model, purpose: Purpose) -> impl Iterator<Item = &'static TaskOp> {
    purpose.table()(model.family()).of(model, purpose)
}

fn lacking(model: Model, purpose: Purpose) -> CommandError {
    let (verb, name) = (purpose.verb(), purpose.usual_row());
    match model.entry(name) {
        Some(_) => CommandError::UnknownVerb { model, name, verb },
        None => CommandError::UnknownName { model, name: name.into() },
    }
}

/// The command that selects an input of `model` by its name, such as `HDMI`, or by its number.
#[doc(hidden)]
pub fn input_command(model: Model, input: &str) -> Result<Command, CommandError> {
    let op = ops(model, Purpose::SetInput).next();
    let row = op.ok_or_else(|| lacking(model, Purpose::SetInput))?.row.entry();
    Command::new(model, Verb::Set, row.name, &[input])
}

/// An input as it is shown: by its name on the models that have names for them, and otherwise by its number.
#[doc(hidden)]
pub fn input_value(model: Model, input: u8) -> Value {
    super::input_name(model, input).map_or(Value::Number(input.into()), Value::Name)
}

impl Progress {
    /// The command for its [`request`](Self::request).
    #[doc(hidden)]
    pub fn command(&self) -> Result<Command, CommandError> {
        let (model, op, mut buffer) = (self.model, self.op, Inline::<64>::default());
        let (entry, request) = (op.row.entry(), self.request(&mut buffer).ok());
        let found = entry.operation(model, op.purpose.verb()).zip(request);
        let (operation, request) = found.ok_or_else(|| lacking(model, op.purpose))?;
        let command = Command::checked(model, entry, operation, request.body.into());
        Ok(if op.sends == Sends::PrefixedCode { command.prefixed_already() } else { command })
    }
}

impl TaskOp {
    fn is_of(&self, command: &Command) -> bool {
        self.purpose.verb() == command.operation().verb()
            && self.row.entry().rust_name == command.entry().rust_name
    }
}

impl Change {
    /// What `command` has changed, in whichever words it was given, if its setting now holds `value`.
    #[doc(hidden)]
    pub fn of(command: &Command, value: &Value) -> Option<Self> {
        let code = first_byte(&command.operation().value, value)?;
        let done = |purpose| {
            let mut own = ops(command.model(), purpose).filter(|op| op.is_of(command));
            own.find_map(|op| (op.lowest..=op.highest).find(|&it| op.code_for(it) == code))
        };
        match command.entry().handling.role {
            _ if command.operation().verb() != Verb::Set => None,
            Role::Input => Some(Self::Input(code)),
            Role::Power => done(Purpose::SetPower).map(|on| Self::Power(on == 1)),
            _ => (done(Purpose::SetShutter)
                .map(|to| Self::Shutter(ShutterPosition::from_wire(to))))
            .or(done(Purpose::SetFreeze).map(|on| Self::Freeze(on == 1)))
            .or(done(Purpose::SetPictureMute).map(|on| Self::PictureMute(on == 1)))
            .or(done(Purpose::SetAudioMute).map(|on| Self::AudioMute(on == 1))),
        }
    }
}

impl Command {
    /// Whether it hides the picture or shows it, if it does either.
    #[doc(hidden)]
    pub fn hides_picture(&self) -> Option<bool> {
        let is_shutter =
            self.entry().handling.section == Section::Power && self.operation().verb() == Verb::Set;
        match Change::of(self, &self.value()) {
            Some(Change::Shutter(to)) => Some(to == ShutterPosition::Closed),
            Some(Change::PictureMute(on)) => Some(on),
            // Some models have a second row for it, at another speed.
            _ => ["closed", "open"]
                .iter()
                .position(|to| is_shutter && self.value().is(to))
                .map(|at| at == 0),
        }
    }

    /// Whether it switches the projector on, in whichever words.
    #[doc(hidden)]
    pub fn lights_lamp(&self) -> bool {
        self.entry().handling.role == Role::Power
            && Change::of(self, &self.value()) == Some(Change::Power(true))
    }
}

fn first_byte(shape: &Shape, value: &Value) -> Option<u8> {
    match (shape, value) {
        (Shape::Record(fields), Value::Record(values)) => {
            first_byte(&fields.first()?.shape, &values.first()?.1)
        }
        (Shape::Number(Number { width: Width::Bytes(count), names, .. }), value) => {
            let code = match value {
                Value::Number(code) => code,
                value => &names.iter().find(|(name, _)| value.is(name))?.1,
            };
            (code >> (8 * (count - 1))).try_into().ok()
        }
        _ => None,
    }
}
