//! What a projector can tell about itself, in the same words on every model.

use std::fmt;

use barco_ascii::Missing;
use barco_catalog::{
    Dialect, Model,
    data::{Scalar, ShutterPosition},
    dynamic::{Command, Value},
    everyday::{self, Detail, Faults, Lamps, State, Task, Warning},
};

use crate::{Clock, Error, Power, Projector, error::unless_refused, health::Health};

/// A projector at a glance. Whatever its model cannot tell, or it refuses to just now, is absent. So is a
/// value that cannot be read, which gets a note.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Status {
    /// The model.
    pub model: Model,
    /// The serial number, as the projector sent it.
    pub serial_number: Option<String>,
    /// The power state.
    pub power: Option<Power>,
    /// `open`, `closed` or `undetermined`. On a model without a shutter, a muted picture is `closed`.
    pub shutter: Option<Value>,
    /// The selected input: a name or a number.
    pub input: Option<Value>,
    /// Each lamp's hours. The RLM's manual states no unit, and its figures are not converted.
    pub lamp_hours: Vec<u32>,
    /// Faults, in words. `None` if the model has no way to tell them.
    pub faults: Option<Vec<String>>,
    /// Lamps that are out or worn. It is empty too if the model cannot tell.
    pub warnings: Vec<Warning>,
    /// A sentence for each reply that could not be read, with what it held.
    pub notes: Vec<String>,
    /// The same as firmware has it.
    #[doc(hidden)]
    pub typed: barco_ascii::Status,
}

impl Status {
    /// The reads that [`Projector::status`] may send to `model`, in order.
    pub fn commands(model: Model) -> Vec<Command> {
        let single = [
            Task::serial_number().command(model),
            Task::shutter().command(model),
            Task::input().command(model),
        ];
        let lamps = lamp_tasks(model).map(|task| task.command(model));
        let mut commands = Task::state().commands(model);
        commands.extend(single.into_iter().chain(lamps).flatten());
        commands.extend(Lamps::ALL.iter().flat_map(|detail| detail.task().command(model)));
        commands
    }

    /// Its faults, with one that stands in if it says no more than that it has one.
    #[doc(hidden)]
    pub fn fault_list(&self) -> Vec<String> {
        match self.faults.clone().unwrap_or_default() {
            none if none.is_empty() && self.power == Some(Power::Fault) => vec!["unnamed".into()],
            faults => faults,
        }
    }

    /// The same, with the power, the shutter and the input of `typed`.
    #[doc(hidden)]
    pub fn showing(mut self, typed: &barco_ascii::Status) -> Self {
        let is_on = typed.state.is_ok_and(|state| state.power == everyday::Power::On);
        self.warnings.retain(|warning| is_on || !matches!(warning, Warning::LampOut(_)));
        Self {
            power: typed.state.ok().map(|state| state.power.into()),
            shutter: typed.shutter.ok().map(shutter_value),
            input: typed.input.ok().map(|input| everyday::input_value(self.model, input)),
            ..self
        }
    }
}

impl Projector {
    /// Reads everything in a [`Status`] that the model can tell. It is refused, or unreadable, only if all of it is.
    pub fn status(&mut self) -> Result<Status, Error> {
        let status = self.status_without_warnings()?;
        Ok(Health::default().complete(status, self, Clock::default().now()))
    }

    pub(crate) fn status_without_warnings(&mut self) -> Result<Status, Error> {
        let (model, mut notes) = (self.model(), Vec::new());
        let state = self.perform(Task::state());
        match state {
            Ok(State { faults: Faults::Unreadable, .. }) => {
                notes.extend(Task::state().commands(model).last().map(|read| self.note(read)));
            }
            Err(Error::Unreadable(ref attempt, _)) => notes.push(self.note(&attempt.command)),
            Ok(_) | Err(Error::Refused(_)) => {}
            Err(error) => return Err(error),
        }
        let serial_number = self.field(&mut notes, Self::serial_number)?.ok();
        let mut typed = barco_ascii::Status::default();
        typed.shutter = self.field(&mut notes, Self::shutter)?;
        typed.input = self.field(&mut notes, |own| own.perform(Task::input()))?;
        for (task, hours) in lamp_tasks(model).zip(&mut typed.lamp_hours) {
            *hours = self.field(&mut notes, |own| own.perform(task))?;
            // The next lamp's hours would pass for those of one that is left out.
            if hours.is_err() {
                break;
            }
        }

        let lamp_hours = Vec::from_iter(typed.lamp_hours.into_iter().flatten());
        let told = serial_number.is_some() || typed.shutter.is_ok() || typed.input.is_ok();
        typed.state = match state {
            Ok(state) => Ok(state),
            Err(error) if !told && lamp_hours.is_empty() => return Err(error),
            Err(Error::Refused(_)) => Err(Missing::Refused),
            Err(_) => Err(Missing::Unreadable),
        };
        let faults = typed.state.ok().and_then(|state| in_words(model, state.faults));
        let (power, shutter, input) = (None, None, None);
        let status = Status {
            model,
            serial_number,
            power,
            shutter,
            input,
            lamp_hours,
            faults,
            warnings: Vec::new(),
            notes,
            typed,
        };
        Ok(status.showing(&typed))
    }

    /// Asks for a detail, and gives the data of the reply as it is.
    #[doc(hidden)]
    pub fn ask(&mut self, detail: Detail) -> Result<&[u8], Error> {
        self.transact(&detail.task().command(self.model())?)?;
        Ok(&self.channel.reply)
    }

    /// Reads the power state.
    pub fn power(&mut self) -> Result<Power, Error> {
        self.perform(Task::state()).map(|state| state.power.into())
    }

    /// Reads the hours of each lamp that the projector tells them for.
    pub fn lamp_hours(&mut self) -> Result<Vec<u32>, Error> {
        let lamps = lamp_tasks(self.model());
        lamps.map_while(|task| unless_refused(self.perform(task)).transpose()).collect()
    }

    pub(crate) fn serial_number(&mut self) -> Result<String, Error> {
        Ok(self.execute(&Task::serial_number().command(self.model())?)?.words().concat())
    }

    /// What `read` gives, unless the model lacks it, the projector refuses, or the reply cannot be read.
    fn field<T>(
        &mut self,
        notes: &mut Vec<String>,
        read: impl FnOnce(&mut Self) -> Result<T, Error>,
    ) -> Result<Result<T, Missing>, Error> {
        match read(self) {
            Err(Error::BadCommand(_)) => Ok(Err(Missing::Unsupported)),
            Err(Error::Refused(_)) => Ok(Err(Missing::Refused)),
            Err(Error::Unreadable(attempt, _)) => {
                notes.push(self.note(&attempt.command));
                Ok(Err(Missing::Unreadable))
            }
            outcome => outcome.map(Ok),
        }
    }

    /// Says that the last reply, which was to `command`, cannot be read.
    pub(crate) fn note(&self, command: impl fmt::Display) -> String {
        const LONGEST_SHOWN: usize = 32;
        let reply = &self.channel.reply;
        let start = reply.get(..LONGEST_SHOWN).unwrap_or(reply);
        let shown = match self.model().dialect() {
            Dialect::Op => start.escape_ascii().to_string(),
            Dialect::Binary => Value::Contents(start.into()).to_string(),
        };
        let more = if start.len() < reply.len() { "..." } else { "" };
        format!("cannot read the answer to `{command}`: \"{shown}{more}\"")
    }
}

fn lamp_tasks(model: Model) -> impl Iterator<Item = Task<u32>> {
    (1..=everyday::lamps(model)).map(Task::lamp_hours)
}

/// A shutter's position as a [`Status`] has it.
fn shutter_value(position: ShutterPosition) -> Value {
    let code = ShutterPosition::to_wire(position).into();
    let named = ShutterPosition::NUMBER.names.iter().find(|(_, own)| *own == code);
    match (position, named) {
        (ShutterPosition::Other(_), _) | (_, None) => Value::Number(code),
        (_, Some((name, _))) => Value::Name(name),
    }
}

fn in_words(model: Model, faults: Faults) -> Option<Vec<String>> {
    Some(match faults {
        Faults::Clear => Vec::new(),
        Faults::Code(code) => {
            let name = everyday::fault_name(model, code);
            vec![name.map_or_else(|| format!("error code {code}"), Into::into)]
        }
        Faults::Counts { warnings, errors } => [("warnings", warnings), ("errors", errors)]
            .iter()
            .filter(|(_, count)| *count != 0)
            .map(|(kind, count)| format!("{kind}: {count}"))
            .collect(),
        _ => return None,
    })
}
