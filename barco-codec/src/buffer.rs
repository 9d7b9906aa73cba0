//! Room for one frame or line, sized by the caller.

use core::fmt;

/// Bytes did not fit in the room given for them.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub struct Overflow;

impl fmt::Display for Overflow {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str("too long for the buffer")
    }
}

impl core::error::Error for Overflow {}

/// A list of bytes with an upper bound: [`Inline`] or a `heapless::Vec` in firmware, `Growing` on a host.
pub trait Buffer: Default {
    /// The most bytes that it holds. Whether more will fit is for [`put`](Self::put) alone to say.
    const CAPACITY: usize;

    /// The bytes so far.
    fn bytes(&self) -> &[u8];

    /// Appends all of `bytes`, or none of them.
    fn put(&mut self, bytes: &[u8]) -> Result<(), Overflow>;

    /// Empties the buffer.
    fn clear(&mut self);
}

/// A [`Buffer`] of `N` bytes that lives inside its owner.
#[derive(Clone, Debug, Default)]
pub struct Inline<const N: usize>(heapless::Vec<u8, N>);

impl<const N: usize> Buffer for Inline<N> {
    const CAPACITY: usize = N;

    fn bytes(&self) -> &[u8] {
        &self.0
    }

    fn put(&mut self, bytes: &[u8]) -> Result<(), Overflow> {
        self.0.put(bytes)
    }

    fn clear(&mut self) {
        self.0.clear();
    }
}

#[cfg(feature = "defmt")]
impl<const N: usize> defmt::Format for Inline<N> {
    fn format(&self, f: defmt::Formatter<'_>) {
        self.bytes().format(f);
    }
}

impl<const N: usize, L: heapless::LenType> Buffer for heapless::Vec<u8, N, L> {
    const CAPACITY: usize = N;

    fn bytes(&self) -> &[u8] {
        self
    }

    fn put(&mut self, bytes: &[u8]) -> Result<(), Overflow> {
        self.extend_from_slice(bytes).map_err(|_| Overflow)
    }

    fn clear(&mut self) {
        self.truncate(0);
    }
}

/// A [`Buffer`] on the heap that grows on demand, up to 1 MiB unless `LIMIT` says otherwise.
#[cfg(feature = "alloc")]
#[derive(Clone, Debug, Default)]
pub struct Growing<const LIMIT: usize = { 1 << 20 }>(alloc::vec::Vec<u8>);

#[cfg(feature = "alloc")]
impl<const LIMIT: usize> Buffer for Growing<LIMIT> {
    const CAPACITY: usize = LIMIT;

    fn bytes(&self) -> &[u8] {
        &self.0
    }

    fn put(&mut self, bytes: &[u8]) -> Result<(), Overflow> {
        let fits = bytes.len() <= LIMIT - self.0.len();
        fits.then(|| self.0.extend_from_slice(bytes)).ok_or(Overflow)
    }

    fn clear(&mut self) {
        self.0.clear();
        // The usual frame then needs no allocation, and a long one's room is given back.
        self.0.shrink_to(256);
    }
}

#[cfg(all(feature = "alloc", feature = "defmt"))]
impl<const LIMIT: usize> defmt::Format for Growing<LIMIT> {
    fn format(&self, f: defmt::Formatter<'_>) {
        self.bytes().format(f);
    }
}
