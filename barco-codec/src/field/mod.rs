//! The data inside a frame: numbers, strings and file names.
//!
//! ```
//! use barco_codec::field::{Order, Reader};
//!
//! // One entry of a lamp history: a serial number, then hours with the low byte first.
//! let mut reader = Reader::new(b"0655230\0\x2c\x01");
//! assert_eq!(reader.c_string(), "0655230");
//! assert_eq!(reader.number::<u16>(Order::LittleEndian)?, 300);
//! reader.finish()?;
//! # Ok::<(), barco_codec::field::FieldError>(())
//! ```

mod file_name;
mod number;
mod reader;
mod text;

use core::fmt;

pub use file_name::FileName;
pub use number::{Integer, Order};
pub use reader::Reader;
pub use text::{Text, put_c_string, put_pascal_string, put_text};

use crate::Overflow;

/// Why a field cannot be written or read.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
#[non_exhaustive]
// A whole word, so that firmware moves a result that holds one without memcpy.
#[repr(u32)]
pub enum FieldError {
    /// The data ends before its last field.
    Truncated,
    /// The data goes on after its last field.
    Trailing,
    /// It is longer than the field or the buffer allows.
    TooLong,
    /// The value is not one that the field takes.
    OutOfRange,
    /// Text holds a character that is not allowed there, or is not the number that it should be.
    BadText,
    /// A file name is not up to eight characters, a dot, `s` or `c`, and two digits.
    BadFileName,
    /// The command is for a model that speaks the other protocol.
    WrongProtocol,
    /// The manual does not allow that name of a file or a layout in this command.
    ForbiddenName,
}

impl From<Overflow> for FieldError {
    fn from(_: Overflow) -> Self {
        Self::TooLong
    }
}

impl fmt::Display for FieldError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(match self {
            Self::Truncated => "the data ends early",
            Self::Trailing => "the data is longer than its fields",
            Self::TooLong => "too long",
            Self::OutOfRange => "a value is out of range",
            Self::BadText => "the text has a character that does not belong",
            Self::BadFileName => "not a file name like ntsc.c01",
            Self::WrongProtocol => "the command is of the other protocol",
            Self::ForbiddenName => "the manual does not allow that name here",
        })
    }
}

impl core::error::Error for FieldError {}
