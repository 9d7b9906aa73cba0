//! Tasks as commands by name, for a host that wants to show them or to say in words what is wrong.

use alloc::{string::ToString, vec::Vec};

use super::{Progress, Task, progress::usages};
use crate::{
    Model, Verb,
    dynamic::{Command, CommandError},
    meaning::{Purpose, Sends, Usage},
};

impl<T> Task<T> {
    /// The command that it begins with on `model`.
    pub fn command(&self, model: Model) -> Result<Command, CommandError> {
        self.begin(model)?.command()
    }

    /// As [`on`](Self::on), with an error that says in words what is wrong.
    #[doc(hidden)]
    pub fn begin(&self, model: Model) -> Result<Progress, CommandError> {
        if let Ok(progress) = self.on::<()>(model) {
            return Ok(progress);
        }
        let (verb, name) = (self.purpose.verb(), usual_name(self.purpose));
        let lacking = match model.entry(name) {
            Some(_) => CommandError::UnknownVerb { model, name, verb },
            None => CommandError::UnknownName { model, name: name.into() },
        };
        // Where only the value is wrong, the row can say why.
        let usage = usages(model, self.purpose).next();
        let objection = usage.and_then(|usage| {
            Command::new(model, verb, usage.name, &[self.value.to_string()]).err()
        });
        Err(objection.unwrap_or(lacking))
    }

    /// Every command that it may send to `model`, in order. There are none if the model does not offer it.
    #[doc(hidden)]
    pub fn commands(&self, model: Model) -> Vec<Command> {
        let Ok(mut progress) = self.on::<()>(model) else { return Vec::new() };
        let first = progress.command();
        let second = progress.follow_up().then(|| progress.command());
        [first].into_iter().chain(second).flatten().collect()
    }
}

/// The command that selects an input of `model` by its name, such as `HDMI`, or by its number.
#[doc(hidden)]
pub fn input_command(model: Model, input: &str) -> Result<Command, CommandError> {
    let usage = usages(model, Purpose::SetInput).next();
    let name = usage.map_or(usual_name(Purpose::SetInput), |usage| usage.name);
    Command::new(model, Verb::Set, name, &[input])
}

impl Progress {
    /// The command for its [`request`](Self::request).
    #[doc(hidden)]
    pub fn command(&self) -> Result<Command, CommandError> {
        let Usage { name, purpose, sends, .. } = *self.usage;
        let code = (sends != Sends::Head).then(|| self.usage.code_for(self.value).to_string());
        let command = Command::new(self.model, purpose.verb(), name, code.as_slice())?;
        Ok(if sends == Sends::PrefixedCode { command.with_answer_prefix() } else { command })
    }
}

/// The row to name in telling that a model lacks it.
fn usual_name(purpose: Purpose) -> &'static str {
    match purpose {
        Purpose::Power | Purpose::Faults => "status",
        Purpose::SetPower => "power",
        Purpose::Shutter | Purpose::SetShutter => "shutter",
        Purpose::Input | Purpose::InputOtherwise | Purpose::SetInput => "input",
        Purpose::Contrast | Purpose::SetContrast => "contrast",
        Purpose::Brightness | Purpose::SetBrightness => "brightness",
        Purpose::LampHours => "lamp-hours",
        Purpose::SerialNumber => "serial-number",
        Purpose::Shift => "lens-shift",
        Purpose::Zoom => "lens-zoom",
        Purpose::Focus => "lens-focus",
    }
}
