use barco_codec::{Buffer, Damage, Decoder, Frame, Growing, Inline, Overflow};

use crate::manual::INC_CONTRAST;

#[test]
fn a_buffer_takes_all_the_bytes_or_none() {
    fn check<B: Buffer>() {
        let mut buffer = B::default();
        assert_eq!([b"ab", b"cd"].map(|bytes| buffer.put(bytes)), [Ok(()), Err(Overflow)]);
        assert_eq!(buffer.bytes(), b"ab");
        buffer.clear();
        assert_eq!(buffer.bytes(), b"");
    }
    check::<Inline<3>>();
    check::<heapless::Vec<u8, 3>>();
    check::<heapless::Vec<u8, 3, u8>>();
    check::<Growing<3>>();
}

/// Holds eight bytes, whatever it claims.
#[derive(Default)]
struct Claiming<const N: usize>(Inline<8>);

impl<const N: usize> Buffer for Claiming<N> {
    const CAPACITY: usize = N;

    fn bytes(&self) -> &[u8] {
        self.0.bytes()
    }

    fn put(&mut self, bytes: &[u8]) -> Result<(), Overflow> {
        self.0.put(bytes)
    }

    fn clear(&mut self) {
        self.0.clear();
    }
}

#[test]
fn a_buffer_of_ones_own_decodes_whatever_capacity_it_claims() {
    fn check<B: Buffer>() {
        let mut decoder = const { Decoder::<B>::new() };
        let stream = [b"\xfe\x01far too long\xff", INC_CONTRAST].concat();
        let mut input = &stream[..];
        assert_eq!(decoder.feed(&mut input), Some(Err(Damage::TooLong)));
        assert!(input.starts_with(b"long"));
        assert_eq!(decoder.feed(&mut input), Some(Ok(Frame::new(1, &[0x01]))));
    }
    check::<Claiming<0>>();
    check::<Claiming<1>>();
    check::<Claiming<{ usize::MAX }>>();
}
