//! What is kept only for programs written against an earlier release.
#![allow(deprecated)]

use core::{any::type_name, cell::Cell, ops::Deref};

use crate::{Buffer, Overflow};

/// A [`Buffer`] that grows on demand, up to 1 MiB unless `LIMIT` says otherwise.
///
/// Write `Capped<Vec<u8>>`. The vector is a parameter so that this crate needs no allocator.
///
/// A `heapless::Vec` cannot grow, and is a [`Buffer`] by itself. If one is given here all the same, it overflows at its
/// own capacity.
#[deprecated(note = "use `Growing`, from the `alloc` feature, or `Inline`")]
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
        let length = self.0.len().saturating_add(bytes.len());
        // `Extend` cannot fail, so a vector that cannot grow would panic when it is full.
        if length > LIMIT || !(can_grow(&mut self.0) || fits_in_place::<V>(length)) {
            return Err(Overflow);
        }
        self.0.extend(bytes);
        Ok(())
    }

    fn clear(&mut self) {
        self.0 = V::default();
    }
}

/// Whether `vector` shows either sign of a heap.
fn can_grow<V: for<'a> Extend<&'a u8>>(vector: &mut V) -> bool {
    // A pointer is never null, which leaves a value over for `None`.
    let has_pointer = size_of::<Option<V>>() == size_of::<V>();
    // One that hides its pointer in a union still asks how much room to reserve.
    has_pointer || {
        let asked = Cell::new(false);
        vector.extend(NoBytes { asked: &asked });
        asked.get()
    }
}

/// Whether a vector with no heap has room for `length` bytes.
fn fits_in_place<V>(length: usize) -> bool {
    // It is a length, as wide as its alignment, and then its bytes, padded to that alignment.
    let padded = size_of::<V>().saturating_sub(align_of::<V>());
    // Its size does not tell bytes from padding. Its name does, by ending in its capacity.
    length <= padded
        && (padded - length >= align_of::<V>() - 1 || length <= last_number(type_name::<V>()))
}

fn last_number(name: &str) -> usize {
    let mut numbers = name.as_bytes().rsplit(|byte| !byte.is_ascii_digit());
    let digits = numbers.find(|digits| !digits.is_empty()).unwrap_or_default();
    digits.iter().fold(0, |sum, digit| sum.wrapping_mul(10).wrapping_add(usize::from(digit & 0xf)))
}

/// An empty iterator that notes whether it was asked for its length.
struct NoBytes<'a> {
    asked: &'a Cell<bool>,
}

impl Iterator for NoBytes<'_> {
    type Item = &'static u8;

    fn next(&mut self) -> Option<Self::Item> {
        None
    }

    fn size_hint(&self) -> (usize, Option<usize>) {
        self.asked.set(true);
        (0, Some(0))
    }
}
