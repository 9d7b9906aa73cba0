use alloc::{
    format,
    string::{String, ToString},
    vec::Vec,
};
use core::fmt;

use barco_codec::field::Text;

use crate::data::Float;

/// A value of any row. It displays as people say it, with control characters escaped.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Value {
    /// No value: the answer to a write, or optional data that is absent.
    Nothing,
    /// A number, or a code that the table has no name for.
    Number(i64),
    /// A named value, such as `on` or `front-ceiling`.
    Name(&'static str),
    /// The names of the flags that apply. Bits with no name are given together, in hex.
    Flags(Vec<String>),
    /// Text, a file name or an address.
    Text(String),
    /// A file's contents.
    Contents(Vec<u8>),
    /// Named fields. A choice with fields has its variant's name first, under `kind`.
    Record(Vec<(&'static str, Value)>),
    /// Items.
    List(Vec<Value>),
    /// A number with a fraction.
    Float(Float),
}

impl Value {
    /// The words that stand for this value in a command. A file's contents are `hex:` and their digits.
    pub fn words(&self) -> Vec<String> {
        match self {
            Self::Nothing => Vec::new(),
            Self::Text(text) => [text.clone()].into(),
            Self::Record(fields) => fields.iter().flat_map(|(_, value)| value.words()).collect(),
            Self::List(items) => items.iter().flat_map(Self::words).collect(),
            _ => [self.to_string()].into(),
        }
    }

    /// The field called `name`, if this is a record that has it.
    pub fn field(&self, name: &str) -> Option<&Self> {
        let Self::Record(fields) = self else { return None };
        fields.iter().find(|(own, _)| *own == name).map(|(_, value)| value)
    }

    /// Whether this is the named value `name`, or flags among which it is.
    pub fn is(&self, name: &str) -> bool {
        match self {
            Self::Name(own) => *own == name,
            Self::Flags(flags) => flags.iter().any(|flag| flag == name),
            _ => false,
        }
    }
}

/// A list has an item a line. Inside a record, where that would be ambiguous, it has brackets.
impl fmt::Display for Value {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let join = |parts: &mut dyn Iterator<Item = String>, separator| {
            parts.collect::<Vec<_>>().join(separator)
        };
        match self {
            Self::Nothing => Ok(()),
            Self::Number(number) => write!(f, "{number}"),
            Self::Float(float) => write!(f, "{float}"),
            Self::Name(name) => f.write_str(name),
            Self::Flags(flags) if flags.is_empty() => f.write_str("none"),
            Self::Flags(flags) => f.write_str(&flags.join(",")),
            Self::Text(text) => Text(text.as_bytes()).fmt(f),
            Self::Contents(bytes) => {
                f.write_str("hex:")?;
                bytes.iter().try_for_each(|byte| write!(f, "{byte:02x}"))
            }
            Self::Record(fields) => {
                let mut fields = fields.iter().map(|(name, value)| match value {
                    Self::List(items) => {
                        format!("{name}=[{}]", join(&mut items.iter().map(Self::to_string), ", "))
                    }
                    Self::Record(_) => format!("{name}=({value})"),
                    Self::Text(text) if text.contains(' ') => format!("{name}=\"{value}\""),
                    _ => format!("{name}={value}"),
                });
                f.write_str(&join(&mut fields, " "))
            }
            Self::List(items) => f.write_str(&join(&mut items.iter().map(Self::to_string), "\n")),
        }
    }
}
