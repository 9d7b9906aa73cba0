//! What is kept only for programs that were written against an earlier release.
//!
//! [`Power`] and [`Lens`] copy the catalog's. Released signatures name them, and a program may implement one trait for
//! both copies, so they can be neither marked as deprecated nor made one.

#![allow(deprecated)]

use std::fmt;

use barco_catalog::{
    Model,
    data::Shutter,
    dynamic::{Command, CommandError},
    everyday::{self, Task},
};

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

impl From<everyday::Power> for Power {
    fn from(power: everyday::Power) -> Self {
        match power {
            everyday::Power::Off => Self::Off,
            everyday::Power::Warming => Self::Warming,
            everyday::Power::On => Self::On,
            everyday::Power::Cooling => Self::Cooling,
            _ => Self::Fault,
        }
    }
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

/// One step of a lens motor.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
#[allow(missing_docs, reason = "the names say it all")]
pub enum Lens {
    ShiftUp,
    ShiftDown,
    ShiftLeft,
    ShiftRight,
    ZoomIn,
    ZoomOut,
    FocusNear,
    FocusFar,
}

impl From<Lens> for everyday::Lens {
    fn from(step: Lens) -> Self {
        match step {
            Lens::ShiftUp => Self::ShiftUp,
            Lens::ShiftDown => Self::ShiftDown,
            Lens::ShiftLeft => Self::ShiftLeft,
            Lens::ShiftRight => Self::ShiftRight,
            Lens::ZoomIn => Self::ZoomIn,
            Lens::ZoomOut => Self::ZoomOut,
            Lens::FocusNear => Self::FocusNear,
            Lens::FocusFar => Self::FocusFar,
        }
    }
}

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
