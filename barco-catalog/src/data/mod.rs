//! The kinds of data that rows are made of.
//!
//! A row's type names these, and each says which Rust value goes in and which comes out. `In<u8, 0, 63>` takes and
//! returns a `u8`; `CText` takes a `&str` and returns a [`Text`]; `bool` is `on` and `off`.

mod compound;
mod float;
mod number;
pub(crate) mod prefixed;
mod shared;
mod text;

use core::fmt;

pub use barco_codec::field::{FileName, Text};
use barco_codec::{
    Buffer,
    field::{FieldError, Reader},
};
pub use compound::{Either, List, Many, Reserved};
pub use core::net::Ipv4Addr;
pub use float::Float;
pub use number::{In, Le, Masked, NumberAsText, OneOrTwo, OrAny, OrZero, Scalar, SecondsAsHours};
pub use shared::*;
pub use text::{
    AnyText, BaudRate, CText, Contents, CountedContents, Digits, FilePattern, FixedText, Mac,
    PascalText,
};

#[cfg(feature = "alloc")]
pub(crate) use number::parse_decimal;

use crate::shape::Shape;

pub(crate) mod sealed {
    pub trait Sealed {}
}

/// A kind of data: its Rust types, its layout, and how to write and read it. Only this crate implements it.
pub trait Data: sealed::Sealed + 'static {
    /// The value that a request takes.
    type Input<'a>: Copy + fmt::Debug;
    /// The value that a reply gives.
    type Output<'a>: Copy + fmt::Debug + PartialEq;

    /// Its layout.
    const SHAPE: Shape;

    /// Checks `input` and appends its bytes.
    fn write(input: Self::Input<'_>, out: &mut impl Buffer) -> Result<(), FieldError>;

    /// Reads one value. Replies are not held to the ranges of requests.
    fn read<'a>(reader: &mut Reader<'a>) -> Result<Self::Output<'a>, FieldError>;

    /// Checks `input` and appends it as the value of an `op` line.
    fn write_text(_input: Self::Input<'_>, _out: &mut impl Buffer) -> Result<(), FieldError> {
        Err(FieldError::BadText)
    }

    /// Reads the value of an `op` reply.
    fn read_text(_text: &[u8]) -> Result<Self::Output<'_>, FieldError> {
        Err(FieldError::BadText)
    }

    /// The code of `input`, for operations with a [command for each value](crate::Head::PerValue).
    fn selector(_input: Self::Input<'_>) -> Option<u8> {
        None
    }

    /// The number that `input` is or ends in, to hold against a model's own range.
    fn last_number(_input: Self::Input<'_>) -> Option<i64> {
        None
    }
}

/// Arguments that a call can do without.
#[diagnostic::on_unimplemented(
    message = "this operation needs arguments",
    note = "pass them to `get_with`, `run_with` or their like"
)]
pub trait Omissible: Data {
    /// No arguments.
    const OMITTED: Self::Input<'static>;
}
