//! A line, taken apart.

use barco_codec::{
    Buffer,
    field::{FieldError, Text},
};

/// What a line does with its key.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
#[non_exhaustive]
pub enum Operator<'a> {
    /// `?`
    Get,
    /// `=` and a value: in a request the one to take, and in a reply the current one.
    Equals(Text<'a>),
    /// `+`
    Inc,
    /// `-`
    Dec,
    /// The key alone.
    Execute,
}

/// A request, its echo or its reply.
///
/// ```
/// use barco_ascii::Line;
///
/// let line = Line::parse(b"OP LAMP1.HOURS =  123 HRS").unwrap();
/// assert!(line.is_reply && line.has_key(b"lamp1.hours"));
/// assert_eq!(line.value().unwrap(), "123 HRS");
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
#[non_exhaustive]
pub struct Line<'a> {
    /// It begins with `OP` in capitals. Nothing else tells the reply to a set from its echo.
    pub is_reply: bool,
    /// The key, in the case that it came in.
    pub key: Text<'a>,
    /// The rest.
    pub operator: Operator<'a>,
}

impl<'a> Line<'a> {
    /// Whether its key is `key`, whatever the case.
    pub fn has_key(&self, key: &[u8]) -> bool {
        self.key.0.eq_ignore_ascii_case(key)
    }

    /// What follows its `=`.
    pub fn value(&self) -> Option<Text<'a>> {
        match self.operator {
            Operator::Equals(value) => Some(value),
            _ => None,
        }
    }

    /// Whether it is the reply `NA`: not applicable.
    pub fn is_refusal(&self) -> bool {
        self.is_reply && matches!(self.value(), Some(Text(b"NA")))
    }

    /// Appends what follows `op` in standard form, with the key in lower case: `bright = 127`.
    pub fn write_body(&self, out: &mut impl Buffer) -> Result<(), FieldError> {
        self.key.0.iter().try_for_each(|byte| out.put(&[byte.to_ascii_lowercase()]))?;
        self.write_operator(out)
    }

    /// As [`write_body`](Self::write_body), with the key as it came: `CS_cust_Rx = 640`.
    pub fn write_body_keeping_case(&self, out: &mut impl Buffer) -> Result<(), FieldError> {
        out.put(self.key.0)?;
        self.write_operator(out)
    }

    fn write_operator(&self, out: &mut impl Buffer) -> Result<(), FieldError> {
        out.put(match self.operator {
            Operator::Get => b" ?",
            Operator::Equals(_) => b" = ",
            Operator::Inc => b" +",
            Operator::Dec => b" -",
            Operator::Execute => b"",
        })?;
        Ok(out.put(self.value().unwrap_or_default().0)?)
    }
}
