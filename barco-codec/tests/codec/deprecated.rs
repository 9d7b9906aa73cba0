#![allow(deprecated)]

use std::ops::Deref;

use barco_codec::{Buffer, Capped};

/// How many bytes `B` takes, of a thousand.
fn room<B: Buffer>() -> usize {
    let mut buffer = B::default();
    (0..1000).take_while(|_| buffer.put(b"a").is_ok()).count()
}

#[test]
fn a_capped_vector_that_cannot_grow_overflows() {
    assert_eq!(room::<Capped<heapless::Vec<u8, 32>>>(), 32);
    assert_eq!(room::<Capped<heapless::Vec<u8, 16>, 17>>(), 16);
    assert_eq!(room::<Capped<heapless::Vec<u8, 30>, 32>>(), 30);
    assert_eq!(room::<Capped<heapless::Vec<u8, 30>, 20>>(), 20);
    assert_eq!(room::<Capped<heapless::Vec<u8, 33>>>(), 33);
    assert_eq!(room::<Capped<heapless::Vec<u8, 30, u8>>>(), 30);
    assert_eq!(room::<Capped<heapless::Vec<u8, 0>>>(), 0);
    assert_eq!(room::<Capped<heapless::Vec<u8, 32>, 32>>(), 32);
}

/// A vector with only the traits that `Capped` asks for.
#[derive(Default)]
struct Bare(Vec<u8>);

impl Deref for Bare {
    type Target = [u8];

    fn deref(&self) -> &[u8] {
        &self.0
    }
}

impl<'a> Extend<&'a u8> for Bare {
    fn extend<I: IntoIterator<Item = &'a u8>>(&mut self, bytes: I) {
        bytes.into_iter().for_each(|&byte| self.0.push(byte));
    }
}

/// Shows no pointer, like a small vector that keeps one in a union, but asks how much to reserve.
#[derive(Default)]
struct Reserving(usize);

impl Deref for Reserving {
    type Target = [u8];

    fn deref(&self) -> &[u8] {
        &[b'a'; 1000][..self.0]
    }
}

impl<'a> Extend<&'a u8> for Reserving {
    fn extend<I: IntoIterator<Item = &'a u8>>(&mut self, bytes: I) {
        self.0 += bytes.into_iter().size_hint().0;
    }
}

#[test]
fn a_capped_vector_that_can_grow_reaches_its_limit() {
    assert_eq!(room::<Capped<Vec<u8>, 500>>(), 500);
    assert_eq!(room::<Capped<Bare, 500>>(), 500);
    assert_eq!(room::<Capped<Reserving, 500>>(), 500);
}
