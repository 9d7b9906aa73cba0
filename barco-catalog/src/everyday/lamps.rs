//! What the replies say about the health of the lamps.

use core::fmt;

use super::Detail;

/// Something about a lamp that someone should see to.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
#[non_exhaustive]
pub enum Warning {
    /// The projector is on, and says that this lamp, which it should be using, is dark. Lamps count from 1.
    LampOut(u8),
    /// This lamp has reached the limit of its hours.
    LampWorn(u8),
}

/// `lamp1-out`, `lamp2-worn`.
impl fmt::Display for Warning {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::LampOut(lamp) => write!(f, "lamp{lamp}-out"),
            Self::LampWorn(lamp) => write!(f, "lamp{lamp}-worn"),
        }
    }
}

/// What is known of a projector's lamps. What is not known gives no warning.
#[doc(hidden)]
#[derive(Clone, Copy, Debug, Default)]
pub struct Lamps {
    lit: [Option<bool>; 2],
    is_dual: Option<bool>,
    warning_hours: Option<u32>,
    max_hours: Option<u32>,
}

impl Lamps {
    /// The details that it takes. The mode follows the lamps, so that a change to one lamp meanwhile is no warning.
    pub const ALL: [Detail; 5] = [
        Detail::Lamp1Lit,
        Detail::Lamp2Lit,
        Detail::DualLamps,
        Detail::WarningHours,
        Detail::MaxHours,
    ];

    /// Takes the number that was read for `detail`, or `None` if it was not told.
    pub fn note(&mut self, detail: Detail, number: Option<u32>) {
        let (flag, hours) = (number.map(|it| it == 1), number.filter(|&hours| hours > 0));
        match detail {
            Detail::Lamp1Lit => self.lit[0] = flag,
            Detail::Lamp2Lit => self.lit[1] = flag,
            Detail::DualLamps => self.is_dual = flag,
            Detail::WarningHours => self.warning_hours = hours,
            Detail::MaxHours => self.max_hours = hours,
            _ => {}
        }
    }

    /// `limit` is the owner's, and goes before the projector's own.
    pub fn warnings(
        &self,
        is_on: bool,
        hours: [Option<u32>; 2],
        limit: Option<u32>,
    ) -> impl Iterator<Item = Warning> + use<> {
        let out = match self.is_dual {
            _ if !is_on => [false; 2],
            Some(true) => self.lit.map(|lit| lit == Some(false)),
            // With one lamp, the projector chooses which.
            _ => [self.lit == [Some(false); 2], false],
        };
        let limit = limit.or(self.warning_hours).or(self.max_hours);
        let worn = hours.map(|hours| limit.is_some() && hours >= limit);
        let lamps =
            |flags: [bool; 2]| (1..).zip(flags).filter_map(|(lamp, is_so)| is_so.then_some(lamp));
        lamps(out).map(Warning::LampOut).chain(lamps(worn).map(Warning::LampWorn))
    }
}
