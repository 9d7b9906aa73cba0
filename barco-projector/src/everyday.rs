//! The same words on every model.

use barco_catalog::{
    Model, Verb,
    data::Shutter,
    dynamic::{Command, CommandError},
};

use crate::{Error, Projector};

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

/// Something that every model is asked in the same words, whatever its bytes.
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
        let set = |name, word: &str| Command::new(model, Verb::Set, name, &[word]);
        let switch = |on| if on { "on" } else { "off" };
        match self {
            Self::Power(on) if has(model, Verb::Set, "power") => set("power", switch(on)),
            // With the answer prefix, as the controllers that are known to work send it.
            Self::Power(on) => set("lamp", switch(on)).map(Command::with_answer_prefix),
            Self::Shutter(position) => {
                let open = match position {
                    Shutter::Open => true,
                    Shutter::Closed => false,
                    _ => return set("shutter", &format!("{position:?}")),
                };
                if has(model, Verb::Set, "shutter") || !has(model, Verb::Set, "picture-mute") {
                    set("shutter", if open { "open" } else { "closed" })
                } else {
                    set("picture-mute", switch(!open))
                }
            }
            Self::Input(name) => set("input", name),
            Self::Lens(step) => {
                let (name, direction) = match step {
                    Lens::ShiftUp => ("lens-shift", "up"),
                    Lens::ShiftDown => ("lens-shift", "down"),
                    Lens::ShiftLeft => ("lens-shift", "left"),
                    Lens::ShiftRight => ("lens-shift", "right"),
                    Lens::ZoomIn => ("lens-zoom", "in"),
                    Lens::ZoomOut => ("lens-zoom", "out"),
                    Lens::FocusNear => ("lens-focus", "near"),
                    Lens::FocusFar => ("lens-focus", "far"),
                };
                Command::new(model, Verb::Run, name, &[direction])
            }
        }
    }
}

pub(crate) fn has(model: Model, verb: Verb, name: &str) -> bool {
    model.entry(name).is_some_and(|entry| entry.operation(model, verb).is_some())
}

impl Projector {
    /// Switches it on. It may go on warming up after this returns.
    pub fn power_on(&mut self) -> Result<(), Error> {
        self.act(Action::Power(true))
    }

    /// Switches it off. It may go on cooling down after this returns.
    pub fn power_off(&mut self) -> Result<(), Error> {
        self.act(Action::Power(false))
    }

    /// Opens the shutter, or ends the picture mute on a model without one.
    pub fn open_shutter(&mut self) -> Result<(), Error> {
        self.act(Action::Shutter(Shutter::Open))
    }

    /// Closes the shutter, or mutes the picture on a model without one.
    pub fn close_shutter(&mut self) -> Result<(), Error> {
        self.act(Action::Shutter(Shutter::Closed))
    }

    /// Selects an input by its name, such as `HDMI`, its number, or a name from [`Options::inputs`](crate::Options::inputs).
    pub fn select_input(&mut self, input: &str) -> Result<(), Error> {
        let input = crate::inputs::resolve(&self.inputs, input).to_owned();
        self.act(Action::Input(&input))
    }

    /// Moves the lens one step.
    pub fn move_lens(&mut self, step: Lens) -> Result<(), Error> {
        self.act(Action::Lens(step))
    }

    fn act(&mut self, action: Action<'_>) -> Result<(), Error> {
        self.execute(&action.command(self.model())?).map(drop)
    }
}
