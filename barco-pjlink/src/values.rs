//! What commands set and queries ask for.

/// Why a request is not carried out.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
#[non_exhaustive]
pub enum Refusal {
    /// `ERR1`: this projector has no such thing.
    Unsupported = 1,
    /// `ERR2`: it has no such input, or cannot mute picture and sound apart.
    OutOfRange,
    /// `ERR3`: not at present, as in standby or while warming up.
    Unavailable,
    /// `ERR4`: the projector has failed.
    Failure,
}

/// The state of power.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
#[non_exhaustive]
pub enum Power {
    /// Off, and able to be switched on.
    Standby,
    /// On.
    On,
    /// On its way to standby.
    Cooling,
    /// On its way to being on.
    Warming,
}

/// What is muted, or is to be. On a projector without sound, a closed shutter is reported as `Both`.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
#[non_exhaustive]
pub enum Mute {
    /// The picture alone.
    Video = 1,
    /// The sound alone. It never means the shutter.
    Audio,
    /// Picture and sound.
    Both,
}

/// A change of volume. A step past the end of the range is still accepted.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
#[non_exhaustive]
pub enum Step {
    /// One step quieter.
    Down,
    /// One step louder.
    Up,
}

/// How a part of the projector is doing.
#[derive(Debug, Clone, Copy, Default, PartialEq, Eq)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
#[non_exhaustive]
pub enum Severity {
    /// No fault, or no sensor.
    #[default]
    Fine,
    /// A warning.
    Warning,
    /// An error.
    Error,
}

/// How each part of the projector is doing. By default, all are fine.
#[derive(Debug, Clone, Copy, Default, PartialEq, Eq)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub struct Health {
    /// The fans.
    pub fan: Severity,
    /// The lamps.
    pub lamp: Severity,
    /// The temperature.
    pub temperature: Severity,
    /// A cover that is open.
    pub cover: Severity,
    /// The filter.
    pub filter: Severity,
    /// Anything else.
    pub other: Severity,
}

/// One lamp.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub struct Lamp {
    /// Its hours of use, or 0 if they are not counted.
    pub hours: u32,
    /// Whether it is lit.
    pub lit: bool,
}

/// The size of a picture.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub struct Resolution {
    /// Pixels across.
    pub width: u16,
    /// Pixels down.
    pub height: u16,
}

/// What the selected input is receiving.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
#[non_exhaustive]
pub enum Signal {
    /// Nothing.
    Absent,
    /// A signal of unknown size.
    Unknown,
    /// A signal of this size.
    Present(Resolution),
}
