//! Room for one frame or line, sized by the caller.

use core::{fmt, ops::Deref};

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

/// A list of bytes with an upper bound: [`Inline`] in firmware, [`Capped`] on a host.
pub trait Buffer: Default {
    /// The most bytes that it holds.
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
        if bytes.len() > N - self.0.len() {
            return Err(Overflow);
        }
        if cfg!(target_os = "none") {
            // `extend_from_slice` would link memcpy, for the sake of a few bytes.
            return bytes.iter().try_for_each(|&byte| self.0.push(byte)).map_err(|_| Overflow);
        }
        self.0.extend_from_slice(bytes).map_err(|_| Overflow)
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

/// A [`Buffer`] that grows on demand, up to 1 MiB unless `LIMIT` says otherwise.
///
/// Write `Capped<Vec<u8>>`. The vector is a parameter so that this crate needs no allocator.
#[derive(Clone, Debug, Default)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub struct Capped<V, const LIMIT: usize = { 1 << 20 }>(V);

impl<V, const LIMIT: usize> Buffer for Capped<V, LIMIT>
where
    V: Default + Deref<Target = [u8]> + for<'a> Extend<&'a u8>,
{
    const CAPACITY: usize = LIMIT;

    fn bytes(&self) -> &[u8] {
        &self.0
    }

    fn put(&mut self, bytes: &[u8]) -> Result<(), Overflow> {
        if bytes.len() > LIMIT - self.0.len() {
            return Err(Overflow);
        }
        self.0.extend(bytes);
        Ok(())
    }

    fn clear(&mut self) {
        self.0 = V::default();
    }
}
