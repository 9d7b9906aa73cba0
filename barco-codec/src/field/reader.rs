use super::{FieldError, FileName, Integer, Order, Text};

/// Takes fields from the front of a frame's data.
// On plain slices: nom's splitting would link a panic handler into any firmware that reads text.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub struct Reader<'a>(&'a [u8]);

impl<'a> Reader<'a> {
    /// A reader at the start of `data`.
    pub const fn new(data: &'a [u8]) -> Self {
        Self(data)
    }

    /// What has not been read yet.
    pub const fn remaining(&self) -> &'a [u8] {
        self.0
    }

    /// Checks that everything has been read.
    pub fn finish(self) -> Result<(), FieldError> {
        if self.0.is_empty() { Ok(()) } else { Err(FieldError::Trailing) }
    }

    /// A number.
    pub fn number<T: Integer>(&mut self, order: Order) -> Result<T, FieldError> {
        let (number, rest) = T::take(self.0, order).ok_or(FieldError::Truncated)?;
        self.0 = rest;
        Ok(number)
    }

    /// The next `count` bytes.
    pub fn bytes(&mut self, count: usize) -> Result<&'a [u8], FieldError> {
        let (bytes, rest) = self.0.split_at_checked(count).ok_or(FieldError::Truncated)?;
        self.0 = rest;
        Ok(bytes)
    }

    /// A length byte and that many bytes.
    pub fn counted(&mut self) -> Result<&'a [u8], FieldError> {
        let count = *self.0.first().ok_or(FieldError::Truncated)?;
        Ok(self.bytes(1 + usize::from(count))?.get(1..).unwrap_or_default())
    }

    /// Everything that is left.
    pub fn rest(&mut self) -> &'a [u8] {
        core::mem::take(&mut self.0)
    }

    /// Passes over `expected` if it comes next, and says whether it did.
    pub fn skip(&mut self, expected: &[u8]) -> bool {
        self.0.starts_with(expected) && self.bytes(expected.len()).is_ok()
    }

    /// Text up to a NUL, or to the end of the data: projectors leave out the NUL of an empty string.
    pub fn c_string(&mut self) -> Text<'a> {
        let length = self.0.iter().take_while(|&&byte| byte != 0).count();
        let text = Text(self.bytes(length).unwrap_or_default());
        self.0.split_off_first();
        text
    }

    /// Text after a length byte. No data at all is an empty string.
    pub fn pascal_string(&mut self) -> Result<Text<'a>, FieldError> {
        if self.0.is_empty() {
            return Ok(Text::default());
        }
        Ok(Reader(self.counted()?).c_string())
    }

    /// A C or a Pascal string, for commands where models differ. NULs from there to the end are padding.
    ///
    /// A Pascal string of 32 characters or more is recognized only at the end of the data.
    pub fn any_string(&mut self) -> Result<Text<'a>, FieldError> {
        let pascal = match *self.0 {
            // No text starts with a control character, so this one is a length.
            [1..b' ', ..] => true,
            [length, ref text @ ..] => usize::from(length) == text.len() && text.last() != Some(&0),
            [] => false,
        };
        let text = if pascal { self.pascal_string()? } else { self.c_string() };
        // The bound keeps a long list from being scanned again for each of its strings.
        if self.0.len() < 256 && self.0.iter().all(|&byte| byte == 0) {
            self.rest();
        }
        Ok(text)
    }

    /// A file name or pattern.
    pub fn file_name(&mut self) -> Result<FileName, FieldError> {
        FileName::from_padded(self.c_string().0)
    }
}
