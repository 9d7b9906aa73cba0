//! Values that several topics have.

use crate::declare::prelude::*;

/// A number whose width is not known. One, two or four bytes are read.
pub(super) type AnyWidth = Either<OneOrTwo, u32>;

names! {
    /// Off or on, in two bytes.
    pub enum WideSwitch: u16 {
        Off "off" = 0,
        On "on" = 1,
    }
}
