//! What can be asked of any model.

use barco_codec::Error;

use super::{Progress, State};
use crate::{
    Model,
    data::{Shutter, ShutterPosition},
    task_table::{Purpose, Table},
};

/// One step of a lens motor.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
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

/// Something that every model is asked in the same terms, whatever its bytes, and that gives a `T`.
#[derive(Clone, Copy, Debug)]
#[must_use = "a task does nothing until a client performs it"]
pub struct Task<T> {
    pub(super) purpose: Purpose,
    pub(super) value: u8,
    table: Table,
    output: fn(&Progress) -> T,
}

impl<T> Task<T> {
    #[inline(always)]
    const fn new(purpose: Purpose, value: u8, output: fn(&Progress) -> T) -> Self {
        Self { purpose, value, table: purpose.table(), output }
    }

    /// Whether `model` can do it, with this value.
    pub fn is_offered_by(&self, model: Model) -> bool {
        self.on::<()>(model).is_ok()
    }

    /// Begins it on `model`. The error is `Unsupported` if the model lacks it, and `Invalid` if only the value is wrong.
    #[inline(always)]
    pub fn on<E>(&self, model: Model) -> Result<Progress, Error<E>> {
        Progress::new(model, self.table, self.purpose, self.value)
    }

    /// Its result, from the progress that [`on`](Self::on) began, once that [is done](Progress::is_done).
    #[inline(always)]
    pub fn output(&self, progress: &Progress) -> T {
        (self.output)(progress)
    }
}

impl<T> PartialEq for Task<T> {
    fn eq(&self, other: &Self) -> bool {
        (self.purpose, self.value) == (other.purpose, other.value)
    }
}

impl<T> Eq for Task<T> {}

#[cfg(feature = "defmt")]
impl<T> defmt::Format for Task<T> {
    fn format(&self, f: defmt::Formatter<'_>) {
        defmt::write!(f, "{}({})", self.purpose, self.value);
    }
}

impl Task<()> {
    #[inline(always)]
    pub(super) const fn plain(purpose: Purpose, value: u8) -> Self {
        Self::new(purpose, value, |_| ())
    }

    /// Switches on or off. On FLM, CLM, XLM, HDX and DP, that means the lamp.
    pub const fn set_power(on: bool) -> Self {
        Self::plain(Purpose::SetPower, on as u8)
    }

    /// Opens or closes the shutter. The PGWU and the RLM W mute their picture instead.
    pub const fn set_shutter(position: Shutter) -> Self {
        let code = match position {
            Shutter::Closed => 0,
            Shutter::Open => 1,
            Shutter::Other(code) => code,
        };
        Self::plain(Purpose::SetShutter, code)
    }

    /// Selects one of the model's [`inputs`](super::inputs).
    pub const fn set_input(input: u8) -> Self {
        Self::plain(Purpose::SetInput, input)
    }

    /// Moves the lens one step.
    pub const fn move_lens(step: Lens) -> Self {
        let (motor, direction) = match step {
            Lens::ShiftUp => (Purpose::Shift, 0),
            Lens::ShiftDown => (Purpose::Shift, 1),
            Lens::ShiftLeft => (Purpose::Shift, 2),
            Lens::ShiftRight => (Purpose::Shift, 3),
            Lens::ZoomIn => (Purpose::Zoom, 0),
            Lens::ZoomOut => (Purpose::Zoom, 1),
            Lens::FocusNear => (Purpose::Focus, 0),
            Lens::FocusFar => (Purpose::Focus, 1),
        };
        Self::plain(motor, direction)
    }

    /// Sets the contrast, on the model's own scale.
    pub const fn set_contrast(level: u8) -> Self {
        Self::plain(Purpose::SetContrast, level)
    }

    /// Sets the brightness, on the model's own scale.
    pub const fn set_brightness(level: u8) -> Self {
        Self::plain(Purpose::SetBrightness, level)
    }

    /// Reads the serial number, in one request. The text borrows from the reply, so [`Progress::text`] gives it.
    pub const fn serial_number() -> Self {
        Self::plain(Purpose::SerialNumber, 0)
    }
}

impl Task<State> {
    /// Reads the power state, and the faults if the model tells them.
    pub const fn state() -> Self {
        Self::new(Purpose::Power, 0, Progress::state)
    }
}

impl Task<ShutterPosition> {
    /// Reads where the shutter is. On the PGWU and the RLM W, a muted picture is a closed shutter.
    pub const fn shutter() -> Self {
        Self::new(Purpose::Shutter, 0, Progress::position)
    }
}

impl Task<u8> {
    #[inline(always)]
    const fn byte(purpose: Purpose) -> Self {
        Self::new(purpose, 0, |progress| progress.number as u8)
    }

    /// Reads the number of the selected input.
    pub const fn input() -> Self {
        Self::byte(Purpose::Input)
    }

    /// Reads the contrast.
    pub const fn contrast() -> Self {
        Self::byte(Purpose::Contrast)
    }

    /// Reads the brightness.
    pub const fn brightness() -> Self {
        Self::byte(Purpose::Brightness)
    }
}

impl Task<u32> {
    /// Reads the hours of one of the model's [`lamps`](super::lamps), counted from 1. The RLM's manual states no unit,
    /// and its figures are not converted.
    pub const fn lamp_hours(lamp: u8) -> Self {
        Self::new(Purpose::LampHours, lamp, |progress| progress.number)
    }
}
