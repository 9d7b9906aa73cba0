//! Time without a clock: the caller says what time it is.

use core::time::Duration;

/// Milliseconds: a length of time, or the reading of a clock that starts anywhere and may wrap.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub struct Millis(pub u32);

impl Millis {
    /// The reading of a clock that has run for `uptime`. It wraps after 49 days.
    pub const fn reading(uptime: Duration) -> Self {
        Self(uptime.as_millis() as u32)
    }

    /// The time from the reading `earlier` to this one.
    pub const fn since(self, earlier: Self) -> Self {
        Self(self.0.wrapping_sub(earlier.0))
    }

    pub(crate) const fn plus(self, more: Self) -> Self {
        Self(self.0.saturating_add(more.0))
    }
}

/// Rounds up, and stops at the longest time that fits.
impl From<Duration> for Millis {
    fn from(length: Duration) -> Self {
        Self(u32::try_from(length.as_nanos().div_ceil(1_000_000)).unwrap_or(u32::MAX))
    }
}

impl From<Millis> for Duration {
    fn from(length: Millis) -> Self {
        Self::from_millis(length.0.into())
    }
}

/// How long bytes spend on the wire.
// In 1024ths of a millisecond per byte, so that using it takes no division, which a Cortex-M0 lacks.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub struct Pace(u32);

impl Pace {
    /// A link so fast that its speed does not matter.
    pub const INSTANT: Self = Self(0);

    /// A serial line at `rate` baud, 8N1.
    #[inline]
    pub const fn baud(rate: u32) -> Self {
        const BITS_PER_BYTE: u32 = 10;
        match rate {
            0 => Self::INSTANT,
            1..10 => Self::baud(10),
            _ => Self(BITS_PER_BYTE * 1000 * 1024 / rate + 1),
        }
    }

    /// A pace at which this many bytes, or more, take at least `margin` longer.
    #[cfg(feature = "embedded-io-async")]
    pub(crate) const fn slower_by(self, margin: Millis, bytes: u32) -> Self {
        Self(self.0 + (margin.0 * 1024).div_ceil(bytes))
    }

    /// The time that this many bytes take.
    pub const fn time_for(self, bytes: usize) -> Millis {
        // In two parts, neither of which can overflow: a checked product would link a 64-bit multiplication.
        const MOST_BYTES: usize = 1 << 22;
        let bytes = if bytes < MOST_BYTES { bytes } else { MOST_BYTES } as u32;
        Millis((self.0 >> 10) * bytes + (((self.0 & 1023) * bytes) >> 10))
    }
}

/// How long each step of an exchange may take, beside its bytes' time on the wire.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
#[non_exhaustive]
pub struct Timeouts {
    /// From the request to its ACK.
    pub ack: Millis,
    /// From the ACK to the reply. The `op` protocol has no ACK, and counts from the request, and again from its echo.
    pub reply: Millis,
    /// Whether a request that is known to be slow may wait longer than `reply`.
    pub patient: bool,
}

impl Timeouts {
    /// 3 s for the ACK, 10 s for a reply, and longer for a slow request.
    pub const DEFAULT: Self = Self { ack: Millis(3_000), reply: Millis(10_000), patient: true };

    /// The same limit for every step of every request.
    pub const fn all(limit: Millis) -> Self {
        Self { ack: limit, reply: limit, patient: false }
    }
}

impl Default for Timeouts {
    fn default() -> Self {
        Self::DEFAULT
    }
}
