//! Numbers with a fraction.

use core::fmt;

use barco_codec::{
    Buffer,
    field::{FieldError, Reader},
};

use super::{Data, sealed::Sealed};
use crate::shape::Shape;

/// The four bytes of an `f32`, as they came.
///
/// No source states their order. They are taken high byte first, like every other number, and a value that looks absurd
/// may be `f32::from_le_bytes(float.0)`.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub struct Float(pub [u8; 4]);

impl From<Float> for f32 {
    fn from(float: Float) -> Self {
        Self::from_be_bytes(float.0)
    }
}

impl fmt::Display for Float {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        // `Debug` turns to an exponent where `Display` would write forty zeros.
        fmt::Debug::fmt(&f32::from(*self), f)
    }
}

impl Sealed for Float {}

impl Data for Float {
    type Input<'a> = Self;
    type Output<'a> = Self;

    const SHAPE: Shape = Shape::Float;

    fn write(float: Self, out: &mut impl Buffer) -> Result<(), FieldError> {
        Ok(out.put(&float.0)?)
    }

    fn read(reader: &mut Reader<'_>) -> Result<Self, FieldError> {
        u32::read(reader).map(|bits| Self(bits.to_be_bytes()))
    }
}
