use crate::{Buffer, Overflow};

/// The order of a number's bytes.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub enum Order {
    /// High byte first: the protocol's rule.
    BigEndian,
    /// Low byte first: a few commands' exception.
    LittleEndian,
}

/// A number of one, two or four bytes. Negative numbers are two's complement.
pub trait Integer: Copy + Into<i64> + TryFrom<i64> {
    /// Appends the number to `out`.
    fn put(self, order: Order, out: &mut impl Buffer) -> Result<(), Overflow>;

    /// The number at the start of `bytes`, and what follows it.
    fn take(bytes: &[u8], order: Order) -> Option<(Self, &[u8])>;
}

macro_rules! integers {
    ($($type:ty),*) => {$(
        impl Integer for $type {
            #[inline]
            fn put(self, order: Order, out: &mut impl Buffer) -> Result<(), Overflow> {
                out.put(&match order {
                    Order::BigEndian => self.to_be_bytes(),
                    Order::LittleEndian => self.to_le_bytes(),
                })
            }

            #[inline]
            fn take(bytes: &[u8], order: Order) -> Option<(Self, &[u8])> {
                let (&own, rest) = bytes.split_first_chunk()?;
                Some(match order {
                    Order::BigEndian => (Self::from_be_bytes(own), rest),
                    Order::LittleEndian => (Self::from_le_bytes(own), rest),
                })
            }
        }
    )*};
}

integers!(u8, i8, u16, i16, u32, i32);
