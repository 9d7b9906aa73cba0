//! Models and named values as text.

use core::{fmt, str::FromStr};

use crate::{
    Model,
    data::Scalar,
    model::same_word,
    shape::{Naming, Number},
};

/// Other ways of saying a named value.
const SYNONYMS: &[(&str, &str)] =
    &[("true", "on"), ("yes", "on"), ("false", "off"), ("no", "off"), ("close", "closed")];

/// Text is not the name of a model, or of a value of the type that was asked for. It displays the names that are,
/// or why a close relative such as the UDX has no model.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
#[non_exhaustive]
pub struct ParseNameError(Expected);

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
enum Expected {
    Model,
    /// Why the projector that was named has no model.
    Supported(&'static str),
    Value(&'static [(&'static str, i64)]),
}

impl fmt::Display for ParseNameError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self.0 {
            Expected::Model => one_of(Model::ALL.iter().map(|model| model.name()), f),
            Expected::Supported(why) => write!(f, "that projector is not supported: {why}"),
            Expected::Value(names) => one_of(names.iter().map(|(name, _)| *name), f),
        }
    }
}

fn one_of(names: impl Iterator<Item = &'static str>, f: &mut fmt::Formatter<'_>) -> fmt::Result {
    f.write_str("expected one of ")?;
    join(names, ", ", f)
}

impl core::error::Error for ParseNameError {}

/// As [`Model::from_name`].
impl FromStr for Model {
    type Err = ParseNameError;

    fn from_str(name: &str) -> Result<Self, ParseNameError> {
        let expected = || Self::why_unsupported(name).map_or(Expected::Model, Expected::Supported);
        Self::from_name(name).ok_or_else(|| ParseNameError(expected()))
    }
}

/// The value that `word` stands for on the command line.
pub(crate) fn parse<S: Scalar>(word: &str) -> Result<S::Value, ParseNameError> {
    let wire = code(word, &S::NUMBER).and_then(|code| code.try_into().ok());
    wire.map(S::from_wire).ok_or(ParseNameError(Expected::Value(S::NUMBER.names)))
}

pub(crate) fn means(word: &str, name: &str) -> bool {
    let synonym = SYNONYMS.iter().any(|&(other, own)| own == name && same_word(word, other));
    // Separators do not count in names, but a minus sign does in a number.
    synonym || (same_word(word, name) && word.starts_with('-') == name.starts_with('-'))
}

/// The number that `word` names or is.
pub(crate) fn code(word: &str, number: &Number) -> Option<i64> {
    let named = number.names.iter().find(|(name, _)| means(word, name));
    // Where names look like numbers, `2` could be gamma 2.0 or code 2, so a code must be given in hex.
    let ambiguous = number.names.iter().any(|(name, _)| name.parse::<f64>().is_ok());
    let is_hex = word.get(..2).is_some_and(|prefix| prefix.eq_ignore_ascii_case("0x"));
    named.map(|&(_, code)| code).or_else(|| integer(word).filter(|_| is_hex || !ambiguous))
}

/// Decimal, or hex after `0x`, with an optional sign. One too large for any field saturates.
pub(crate) fn integer(word: &str) -> Option<i64> {
    let digits = word.strip_prefix(['-', '+']).unwrap_or(word);
    let (digits, radix) = match digits.strip_prefix("0x").or(digits.strip_prefix("0X")) {
        Some(digits) => (digits, 16),
        None => (digits, 10),
    };
    let append = |sum: i64, digit: char| {
        Some(sum.saturating_mul(radix.into()).saturating_add(digit.to_digit(radix)?.into()))
    };
    let size = digits.chars().try_fold(0, append).filter(|_| !digits.is_empty())?;
    Some(if word.starts_with('-') { -size } else { size })
}

/// Writes a name, a number that has none, or flags with commas between them.
pub(crate) fn display(number: &Number, code: i64, f: &mut fmt::Formatter<'_>) -> fmt::Result {
    match (number.naming, number.name_of(code)) {
        (Naming::Flags(inverted), _) if code == inverted => f.pad("none"),
        (Naming::Flags(_), _) => join(number.flags(code), ",", f),
        (_, Some(name)) => f.pad(name),
        (_, None) => fmt::Display::fmt(&code, f),
    }
}

fn join(
    items: impl Iterator<Item = impl fmt::Display>,
    separator: &str,
    f: &mut fmt::Formatter<'_>,
) -> fmt::Result {
    items
        .enumerate()
        .try_for_each(|(at, item)| write!(f, "{}{item}", if at == 0 { "" } else { separator }))
}

/// A flag that applies, or all the bits that have no name.
#[derive(Clone, Copy)]
pub(crate) enum Flag {
    Named(&'static str),
    Unnamed(i64),
}

impl fmt::Display for Flag {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Named(name) => f.write_str(name),
            Self::Unnamed(bits) => write!(f, "{bits:#04x}"),
        }
    }
}

impl Number {
    /// The flags that apply when `code` is on the wire.
    pub(crate) fn flags(&self, code: i64) -> impl Iterator<Item = Flag> + Clone + use<> {
        let applying = match self.naming {
            Naming::Flags(inverted) => code ^ inverted,
            _ => code,
        };
        let unnamed = self.names.iter().fold(applying, |rest, (_, bit)| rest & !bit);
        let named = self.names.iter().filter(move |(_, bit)| applying & bit != 0);
        named
            .map(|(name, _)| Flag::Named(name))
            .chain((unnamed != 0).then_some(Flag::Unnamed(unnamed)))
    }
}
