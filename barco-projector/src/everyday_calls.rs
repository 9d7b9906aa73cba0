//! The same words on every model.

use barco_catalog::{
    data::{Shutter, ShutterPosition},
    dynamic::{Command, Value},
    everyday::{self, Task},
};

use crate::{Error, Lens, Projector};

impl Projector {
    /// Carries out any everyday task. The calls below are the usual ones by name.
    pub fn perform<T>(&mut self, task: Task<T>) -> Result<T, Error> {
        let mut progress = task.begin(self.model())?;
        while !progress.is_done() {
            let command = progress.command()?;
            match self.transact(&command) {
                Ok(()) => progress
                    .answered(&self.channel.reply)
                    .map_err(|error| Error::Unreadable(self.attempt(&command), error))?,
                Err(Error::Refused(_)) if progress.refused() => {}
                Err(error) => return Err(error),
            }
        }
        Ok(task.output(&progress))
    }

    /// Switches it on. It may go on warming up after this returns.
    pub fn power_on(&mut self) -> Result<(), Error> {
        self.perform(Task::set_power(true))
    }

    /// Switches it off. It may go on cooling down after this returns.
    pub fn power_off(&mut self) -> Result<(), Error> {
        self.perform(Task::set_power(false))
    }

    /// Opens the shutter, or ends the picture mute on a model without one.
    pub fn open_shutter(&mut self) -> Result<(), Error> {
        self.perform(Task::set_shutter(Shutter::Open))
    }

    /// Closes the shutter, or mutes the picture on a model without one.
    pub fn close_shutter(&mut self) -> Result<(), Error> {
        self.perform(Task::set_shutter(Shutter::Closed))
    }

    /// Reads where the shutter is. On a model without one, a muted picture is a closed shutter.
    pub fn shutter(&mut self) -> Result<ShutterPosition, Error> {
        self.perform(Task::shutter())
    }

    /// Reads the selected input: its name on the models that have names for them, and otherwise its number.
    pub fn input(&mut self) -> Result<Value, Error> {
        Ok(everyday::input_value(self.model(), self.perform(Task::input())?))
    }

    /// Selects an input by its name, such as `HDMI`, its number, or a name from [`Options::inputs`](crate::Options::inputs).
    pub fn select_input(&mut self, input: &str) -> Result<(), Error> {
        let input = crate::inputs::resolve(&self.options.inputs, input);
        self.execute(&everyday::input_command(self.model(), input)?).map(drop)
    }

    /// Moves the lens one step.
    pub fn move_lens(&mut self, step: Lens) -> Result<(), Error> {
        self.perform(Task::move_lens(step.into()))
    }

    /// Reads the contrast.
    pub fn contrast(&mut self) -> Result<u8, Error> {
        self.perform(Task::contrast())
    }

    /// Sets the contrast, on the model's own scale.
    pub fn set_contrast(&mut self, level: u8) -> Result<(), Error> {
        self.perform(Task::set_contrast(level))
    }

    /// Reads the brightness.
    pub fn brightness(&mut self) -> Result<u8, Error> {
        self.perform(Task::brightness())
    }

    /// Sets the brightness, on the model's own scale.
    pub fn set_brightness(&mut self, level: u8) -> Result<(), Error> {
        self.perform(Task::set_brightness(level))
    }

    /// As [`execute`](Self::execute), but the input is read as a task, which has a second way to it.
    pub(crate) fn carry_out(&mut self, command: &Command) -> Result<Value, Error> {
        let is_input = command.model() == self.model() && Task::input().is_begun_by(command);
        if is_input { self.input() } else { self.execute(command) }
    }
}
