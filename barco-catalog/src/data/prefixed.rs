//! Kinds that are another after some fixed bytes. `prefixed!` declares them.

use barco_codec::field::{FieldError, Reader};

/// Reads what may or may not follow `prefix`, at the end of the data. Its length tells which, as it may itself begin
/// with those bytes.
pub(crate) fn read_maybe_after<'a, T>(
    prefix: &[u8],
    reader: &mut Reader<'a>,
    read: impl Fn(&mut Reader<'a>) -> Result<T, FieldError>,
) -> Result<T, FieldError> {
    let mut trial = *reader;
    if read(&mut trial).is_ok() && !trial.remaining().is_empty() {
        reader.skip(prefix);
    }
    read(reader)
}

/// Reads what follows `prefix`, which must be there.
pub(crate) fn read_after<'a, T>(
    prefix: &[u8],
    reader: &mut Reader<'a>,
    read: impl Fn(&mut Reader<'a>) -> Result<T, FieldError>,
) -> Result<T, FieldError> {
    if reader.bytes(prefix.len())? == prefix { read(reader) } else { Err(FieldError::OutOfRange) }
}
