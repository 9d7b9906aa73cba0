//! A projector's state, in the same terms on every model.

use core::fmt;

/// Whether a projector is giving a picture. Not every model can tell every state.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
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

impl Power {
    pub(crate) const fn on_if(lit: bool) -> Self {
        if lit { Self::On } else { Self::Off }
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

/// What a projector says is wrong with it.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
#[non_exhaustive]
pub enum Faults {
    /// The model has no way to tell, or the projector refused to.
    Unknown,
    /// The projector told them in a reply that cannot be read.
    Unreadable,
    /// Nothing.
    Clear,
    /// One fault, by the model's own code. [`fault_name`](crate::everyday::fault_name) names it.
    Code(u32),
    /// A cinema projector's counts of its messages, which are not both zero.
    Counts {
        /// How many warnings it holds.
        warnings: u32,
        /// How many errors it holds.
        errors: u32,
    },
}

/// The part of a projector that a fault is about.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[allow(missing_docs, reason = "the names say it all")]
pub enum Part {
    Fan,
    Lamp,
    Temperature,
    Cover,
    Other,
}

/// The power state and the faults. They are read together, because on some models each depends on the other.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
#[non_exhaustive]
pub struct State {
    /// The power state.
    pub power: Power,
    /// The faults.
    pub faults: Faults,
}
