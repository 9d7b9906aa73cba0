//! Whether a cue is offered on a model, and what kind of thing it does there.

use barco_catalog::{Entry, Operation};
use barco_projector::{Model, Options, Resolved, Value, Verb, Work};

use super::cue::{Cue, Failure, FailureKind};

/// What `cue` comes to on `model`. It fails if the model cannot do it, or the gateway will not.
pub fn resolve(cue: &Cue, model: Model, options: &Options) -> Result<Resolved, Failure> {
    let resolved = cue.order.resolve(model, options);
    let row = match &resolved {
        Ok(resolved) => resolved.command().map(|it| (it.entry(), it.operation())),
        // A wrong value must not suggest that a right one would do.
        Err(_) => named_row(cue, model),
    };
    let Some(reason) = row.and_then(|(entry, operation)| entry.why_withheld(operation)) else {
        return Ok(resolved?);
    };
    let order = cue.words[..cue.words.len().min(2)].join(" ");
    let message = format_args!("`{order}` {reason}, and is not offered here");
    Err(Failure::new(FailureKind::NotOffered, message))
}

fn named_row(cue: &Cue, model: Model) -> Option<(&'static Entry, &'static Operation)> {
    let [verb, name, ..] = &cue.words[..] else { return None };
    let entry = model.entry(name)?;
    Some((entry, entry.operation(model, Verb::from_name(&verb.to_ascii_lowercase())?)?))
}

/// What a cue does, as far as its place in a queue depends on that.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Effect {
    pub kind: EffectKind,
    /// The catalog's row, and its arguments.
    pub setting: Option<(&'static str, Value)>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum EffectKind {
    Read,
    /// Writes an amount, as a fader does.
    Level,
    /// Writes something that later cues may depend on, such as the input.
    Choice,
    /// Anything else, and any write before the model is known.
    Other,
}

impl Effect {
    pub fn of(cue: &Cue, resolved: Option<&Resolved>) -> Self {
        let command = match resolved.map(|it| &it.work) {
            Some(Work::Send(command) | Work::Toggle { open: command, .. }) => Some(command),
            _ => None,
        };
        let is_value = resolved.is_some_and(Resolved::is_repeatable);
        let kind = match command.filter(|it| is_value && it.operation().verb() == Verb::Set) {
            _ if cue.order.is_read() => EffectKind::Read,
            Some(command) if command.entry().is_level(command.model()) => EffectKind::Level,
            // One that leaves out a part, such as an input's mode, does not undo an earlier one.
            Some(command) if !matches!(command.value(), Value::Record(_)) => EffectKind::Choice,
            _ => EffectKind::Other,
        };
        Self { kind, setting: command.map(|it| (it.entry().name, it.arguments())) }
    }
}

/// Whether `order` may leave the picture `hidden`, or else showing. A toggle may do either.
pub fn may_leave_picture(order: &Resolved, hidden: bool) -> bool {
    matches!(order.work, Work::Toggle { .. })
        || order.command().and_then(|it| it.hides_picture()) == Some(hidden)
}
