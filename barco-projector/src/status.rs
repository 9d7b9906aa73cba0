//! What a projector can tell about itself, in the same words on every model.

use std::fmt;

use barco_catalog::{
    Family, Model, Verb,
    dynamic::{Command, Value},
};

use crate::{Error, Projector, error::unless_refused, everyday::has};

/// Whether a projector is giving a picture. Not every model can tell every state.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Power {
    /// In standby, or with its lamp off.
    Off,
    /// On its way to a picture.
    Warming,
    /// Running, with its lamp lit.
    On,
    /// On its way to standby. It may refuse to start again until then.
    Cooling,
    /// It reports a fault, or a state that its manual does not name.
    Fault,
}

impl fmt::Display for Power {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(match self {
            Self::Off => "off",
            Self::Warming => "warming",
            Self::On => "on",
            Self::Cooling => "cooling",
            Self::Fault => "fault",
        })
    }
}

/// A projector at a glance. Whatever its model cannot tell, or it refuses to just now, is absent.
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
}

impl Status {
    /// The reads that [`Projector::status`] may send to `model`, in order.
    pub fn commands(model: Model) -> Vec<Command> {
        let names =
            [power_row(model), fault_row(model), "serial-number", shutter_row(model), "input"];
        let reads = names.into_iter().filter_map(|name| read(model, name, &[]));
        reads.chain(lamp_reads(model)).collect()
    }
}

impl Projector {
    /// Reads everything in a [`Status`] that the model can tell. It is refused only if all of it is.
    pub fn status(&mut self) -> Result<Status, Error> {
        let model = self.model();
        let state = match self.power_and_faults() {
            Err(error) if !matches!(error, Error::Refused(_)) => return Err(error),
            state => state,
        };
        let serial_number = self.tell("serial-number")?.map(|serial| serial.words().concat());
        let shutter = self.tell(shutter_row(model))?.map(|value| match value {
            Value::Name("on") => Value::Name("closed"),
            Value::Name("off") => Value::Name("open"),
            position => position,
        });
        let input = self.tell("input")?;
        let lamp_hours = self.lamp_hours()?;
        let told = serial_number.is_some() || shutter.is_some() || input.is_some();
        let (power, faults) = match state {
            Ok((power, faults)) => (Some(power), faults),
            Err(_) if told || !lamp_hours.is_empty() => (None, None),
            Err(refusal) => return Err(refusal),
        };
        Ok(Status { model, serial_number, power, shutter, input, lamp_hours, faults })
    }

    /// Reads the power state.
    pub fn power(&mut self) -> Result<Power, Error> {
        self.power_and_faults().map(|(power, _)| power)
    }

    /// Reads the hours of each lamp that the projector tells them for.
    pub fn lamp_hours(&mut self) -> Result<Vec<u32>, Error> {
        let mut hours = Vec::new();
        for command in lamp_reads(self.model()) {
            match unless_refused(self.execute(&command))? {
                Some(Value::Number(number)) => hours.extend(u32::try_from(number)),
                // The next lamp's hours would pass for this one's.
                _ => break,
            }
        }
        Ok(hours)
    }

    fn power_and_faults(&mut self) -> Result<(Power, Option<Vec<String>>), Error> {
        let model = self.model();
        let state = self.execute(&self.command(Verb::Get, power_row(model), &[])?)?;
        let lit = if model.family() == Family::Events { "lamp-on" } else { "on" };
        let power = match state {
            Value::Number(_) | Value::Name("fault") => Power::Fault,
            _ if state.is("cooling") => Power::Cooling,
            _ if state.is("warming") => Power::Warming,
            _ if state.is(lit) || state.is("lamp-on") => Power::On,
            _ => Power::Off,
        };
        if model.family() == Family::RlmW && power != Power::Fault {
            // Its error code means something only in the warning state, and 0 is a fault like any other.
            return Ok((power, Some(Vec::new())));
        }
        Ok(match self.tell(fault_row(model))? {
            None => (power, None),
            Some(Value::Record(counts)) => {
                let counted = counts
                    .iter()
                    .filter(|(kind, count)| *kind != "notifications" && *count != Value::Number(0));
                (power, Some(counted.map(|(kind, count)| format!("{kind}: {count}")).collect()))
            }
            // A PGWU gives its state and its faults under one code.
            Some(Value::Name("warming")) => (Power::Warming, Some(Vec::new())),
            Some(Value::Name("normal" | "standby" | "encoding")) => (power, Some(Vec::new())),
            Some(Value::Number(code)) => (Power::Fault, Some(vec![format!("error code {code}")])),
            Some(fault) => (Power::Fault, Some(vec![fault.to_string()])),
        })
    }

    /// The value of a row, unless the model lacks it or the projector refuses.
    fn tell(&mut self, name: &str) -> Result<Option<Value>, Error> {
        let command = read(self.model(), name, &[]);
        command.map_or(Ok(None), |command| unless_refused(self.read(&command)))
    }
}

fn read(model: Model, name: &str, words: &[&str]) -> Option<Command> {
    Command::new(model, Verb::Get, name, words).ok()
}

fn first_readable(model: Model, name: &'static str, otherwise: &'static str) -> &'static str {
    if has(model, Verb::Get, name) { name } else { otherwise }
}

fn power_row(model: Model) -> &'static str {
    first_readable(model, "status", "lamp")
}

fn fault_row(model: Model) -> &'static str {
    first_readable(model, "error-code", "error-counts")
}

fn shutter_row(model: Model) -> &'static str {
    first_readable(model, "shutter", "picture-mute")
}

fn lamp_reads(model: Model) -> impl Iterator<Item = Command> {
    let second = match model.family() {
        Family::Rlm => read(model, "lamp-hours", &["2"]),
        _ => read(model, "lamp2-hours", &[]),
    };
    read(model, "lamp-hours", &[]).into_iter().chain(second)
}
