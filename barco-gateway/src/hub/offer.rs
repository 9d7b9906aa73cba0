//! Whether a cue is offered on a model, and what kind of thing it does there.

use barco_catalog::Operation;
use barco_projector::{Action, Model, Options, Shutter, Value, Verb};

use super::cue::{Cue, Failure, Why};

/// What a cue does, as far as its place in a queue depends on that.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Effect {
    pub kind: Kind,
    /// The catalog's row, and its arguments.
    pub setting: Option<(&'static str, Value)>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Kind {
    Read,
    /// Writes a number, as a fader does.
    Level,
    /// Writes something that later cues may depend on, such as the input.
    Choice,
    /// Does more each time, as a step, a toggle or a key does.
    Step,
    /// Anything else, and any write before the model is known.
    Other,
}

impl Effect {
    pub fn on_unknown_model(cue: &Cue) -> Self {
        Self { kind: if cue.order.is_read() { Kind::Read } else { Kind::Other }, setting: None }
    }

    /// Fails if the model cannot do it, or the gateway will not.
    pub fn of(cue: &Cue, model: Model, options: &Options) -> Result<Self, Failure> {
        // A wrong value must not suggest that a right one would do.
        let command = cue.order.command(model, options).map_err(|error| {
            let withheld = named_operation(cue, model).and_then(|it| withhold(cue, it).err());
            withheld.unwrap_or_else(|| error.into())
        })?;
        let Some(command) = command else {
            let shutter = Action::Shutter(Shutter::Open).command(model).ok();
            let setting = shutter.map(|open| (open.entry().name, open.arguments()));
            return Ok(Self {
                kind: if cue.order.is_read() { Kind::Read } else { Kind::Step },
                setting,
            });
        };
        let (name, operation) = (command.entry().name, command.operation());
        withhold(cue, operation)?;
        if name == "wireless-security" {
            let message = "`wireless-security` may tell a network's key, and is not offered here";
            return Err(Failure::new(Why::NotOffered, message));
        }
        let kind = match (operation.verb(), command.value()) {
            (verb, _) if verb.is_read() => Kind::Read,
            _ if !operation.is_repeatable() || cue.order.steps() > 1 => Kind::Step,
            (Verb::Set, Value::Number(_) | Value::Record(_)) if name != "input" => Kind::Level,
            (Verb::Set, _) => Kind::Choice,
            _ => Kind::Other,
        };
        Ok(Self { kind, setting: Some((name, command.arguments())) })
    }
}

fn named_operation(cue: &Cue, model: Model) -> Option<&'static Operation> {
    let [verb, name, ..] = &cue.words[..] else { return None };
    model.entry(name)?.operation(model, Verb::from_name(&verb.to_ascii_lowercase())?)
}

fn withhold(cue: &Cue, operation: &Operation) -> Result<(), Failure> {
    let what = match operation {
        _ if operation.disruptive => "is disruptive",
        // A transfer would also hold the line for seconds.
        _ if operation.value.is_contents() => "moves a file",
        _ => return Ok(()),
    };
    let order = cue.words[..cue.words.len().min(2)].join(" ");
    Err(Failure::new(Why::NotOffered, format_args!("`{order}` {what}, and is not offered here")))
}
