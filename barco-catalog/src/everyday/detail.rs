//! What some models tell beyond their status.

use barco_codec::field::{FieldError, Text};

use super::Task;
use crate::{
    Dialect, Model,
    task_table::{Purpose, Reply, Sends},
};

/// Something that is read with one request, on the models that tell it.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
#[non_exhaustive]
pub enum Detail {
    /// Whether the picture is frozen.
    Freeze,
    /// Whether the picture is blanked, on a model that may have a shutter as well.
    PictureMute,
    /// Whether the sound is off.
    AudioMute,
    /// Whether the first of two lamps is lit.
    Lamp1Lit,
    /// Whether the second is.
    Lamp2Lit,
    /// Whether the lamp mode wants both.
    DualLamps,
    /// The age at which the projector begins to warn of a lamp.
    WarningHours,
    /// How long a lamp may burn.
    MaxHours,
    /// The signal's width in pixels.
    Width,
    /// The signal's height in lines.
    Height,
    /// The signal in words. It is refused while there is none.
    Signal,
    /// The serial number.
    SerialNumber,
    /// The version of the main firmware.
    SoftwareVersion,
    /// The part number of a spare lamp.
    LampPart,
}

/// What the reply for a [`Detail`] says.
#[doc(hidden)]
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Reading<'r> {
    /// On and off are 1 and 0.
    Number(u32),
    Version(u8, u8),
    Text(Text<'r>),
}

impl Detail {
    /// Every one, in order.
    pub const ALL: &[Self] = &[
        Self::Freeze,
        Self::PictureMute,
        Self::AudioMute,
        Self::Lamp1Lit,
        Self::Lamp2Lit,
        Self::DualLamps,
        Self::WarningHours,
        Self::MaxHours,
        Self::Width,
        Self::Height,
        Self::Signal,
        Self::SerialNumber,
        Self::SoftwareVersion,
        Self::LampPart,
    ];

    /// The task that asks for it.
    pub const fn task(self) -> Task<()> {
        let purpose = match self {
            Self::Freeze => Purpose::Freeze,
            Self::PictureMute => Purpose::PictureMute,
            Self::AudioMute => Purpose::AudioMute,
            Self::Lamp1Lit => Purpose::Lamp1Lit,
            Self::Lamp2Lit => Purpose::Lamp2Lit,
            Self::DualLamps => Purpose::DualLamps,
            Self::WarningHours => Purpose::WarningHours,
            Self::MaxHours => Purpose::MaxHours,
            Self::Width => Purpose::Width,
            Self::Height => Purpose::Height,
            Self::Signal => Purpose::Signal,
            Self::SerialNumber => Purpose::SerialNumber,
            Self::SoftwareVersion => Purpose::SoftwareVersion,
            Self::LampPart => Purpose::LampPart,
        };
        Task::plain(purpose, 0)
    }

    /// Reads the data of `model`'s reply to [`task`](Self::task).
    #[doc(hidden)]
    pub fn reading(self, model: Model, data: &[u8]) -> Result<Reading<'_>, FieldError> {
        let progress = self.task().on::<()>(model).map_err(|_| FieldError::OutOfRange)?;
        if progress.op.reply.is_text() {
            return progress.text(data).map(Reading::Text);
        }
        let number = progress.read_number(data)?;
        Ok(match (self, progress.op.reply, progress.op.code) {
            (Self::SoftwareVersion, Reply::Short, _) => {
                Reading::Version((number >> 8) as u8, number as u8)
            }
            (_, _, 1..) if model.dialect() == Dialect::Op && number > 1 => {
                return Err(FieldError::OutOfRange);
            }
            (_, _, bits @ 1..) if progress.op.sends == Sends::Head => {
                Reading::Number((number as u8 & bits != 0).into())
            }
            _ => Reading::Number(number),
        })
    }
}
