//! Writes, by what they do.

use super::Task;
use crate::{
    data::{Scalar, Shutter, ShutterPosition},
    task_table::Purpose,
};

/// What a write does, in the same terms on every model.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
#[non_exhaustive]
pub enum Change {
    /// Switches on or off.
    Power(bool),
    /// Moves the shutter, or mutes the picture on a model without one.
    Shutter(ShutterPosition),
    /// Selects an input.
    Input(u8),
    /// Freezes the picture, or releases it.
    Freeze(bool),
    /// Blanks the picture, or shows it, on a model that may have a shutter as well.
    PictureMute(bool),
    /// Switches the sound off, or on.
    AudioMute(bool),
    /// Turns the volume up a step.
    Louder,
    /// Turns it down a step.
    Quieter,
}

impl Change {
    /// The task that makes it.
    pub fn task(self) -> Task<()> {
        match self {
            Self::Power(on) => Task::set_power(on),
            Self::Shutter(to) => {
                Task::set_shutter(Shutter::from_wire(ShutterPosition::to_wire(to)))
            }
            Self::Input(input) => Task::set_input(input),
            Self::Freeze(on) => Task::plain(Purpose::SetFreeze, on.into()),
            Self::PictureMute(on) => Task::plain(Purpose::SetPictureMute, on.into()),
            Self::AudioMute(on) => Task::plain(Purpose::SetAudioMute, on.into()),
            Self::Louder => Task::plain(Purpose::Louder, 0),
            Self::Quieter => Task::plain(Purpose::Quieter, 0),
        }
    }
}
