//! What is kept only for programs that were written against an earlier release.

#![allow(deprecated)]

use barco_catalog::{
    Model,
    data::Shutter,
    dynamic::{Command, CommandError},
    everyday::{self, Task},
};

use crate::Lens;

/// Something that every model is asked in the same words, whatever its bytes.
#[deprecated = "use `everyday::Task`, or an `Order` for an input by its name"]
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Action<'a> {
    /// Switch on or off. On FLM, CLM, XLM, HDX and DP, that means the lamp.
    Power(bool),
    /// Open or close the shutter. A model without one mutes the picture.
    Shutter(Shutter),
    /// Select the input with this name or number.
    Input(&'a str),
    /// Move the lens.
    Lens(Lens),
}

impl Action<'_> {
    /// The command that does it on `model`.
    pub fn command(self, model: Model) -> Result<Command, CommandError> {
        match self {
            Self::Power(on) => Task::set_power(on).command(model),
            Self::Shutter(position) => Task::set_shutter(position).command(model),
            Self::Input(input) => everyday::input_command(model, input),
            Self::Lens(step) => Task::move_lens(step.into()).command(model),
        }
    }
}
