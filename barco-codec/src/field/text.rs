use core::fmt::{self, Write};

use super::FieldError;
use crate::Buffer;

/// Text from a projector. It is read as UTF-8 if all of it is valid as such, and otherwise as Latin-1.
///
/// It displays with control characters escaped, so that a device cannot drive the terminal.
#[derive(Clone, Copy, Default, PartialEq, Eq)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub struct Text<'a>(pub &'a [u8]);

impl Text<'_> {
    /// The characters, unescaped.
    pub fn chars(&self) -> impl Iterator<Item = char> {
        let (utf8, latin1) = str::from_utf8(self.0).map_or(("", self.0), |text| (text, &[]));
        utf8.chars().chain(latin1.iter().copied().map(char::from))
    }
}

impl PartialEq<&str> for Text<'_> {
    fn eq(&self, other: &&str) -> bool {
        self.chars().eq(other.chars())
    }
}

impl fmt::Display for Text<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.chars().try_for_each(|c| match c {
            _ if c.is_control() => write!(f, "\\x{:02x}", u32::from(c)),
            // These end a line, or turn the rest of it around.
            '\u{2028}'..='\u{202e}' | '\u{2066}'..='\u{2069}' => {
                write!(f, "\\u{{{:x}}}", u32::from(c))
            }
            _ => f.write_char(c),
        })
    }
}

impl fmt::Debug for Text<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "\"{self}\"")
    }
}

/// Appends `text` alone. It must be printable ASCII, so it can end neither a string nor a line.
pub fn put_text(text: &str, out: &mut impl Buffer) -> Result<(), FieldError> {
    if !text.bytes().all(|byte| matches!(byte, b' '..=b'~')) {
        return Err(FieldError::BadText);
    }
    Ok(out.put(text.as_bytes())?)
}

/// Appends printable ASCII and a NUL.
pub fn put_c_string(text: &str, out: &mut impl Buffer) -> Result<(), FieldError> {
    put_text(text, out)?;
    Ok(out.put(&[0])?)
}

/// Appends a length byte and up to 255 characters of printable ASCII.
pub fn put_pascal_string(text: &str, out: &mut impl Buffer) -> Result<(), FieldError> {
    out.put(&[u8::try_from(text.len()).map_err(|_| FieldError::TooLong)?])?;
    put_text(text, out)
}
