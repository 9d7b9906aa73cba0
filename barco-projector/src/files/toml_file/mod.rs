//! A TOML file whose mistakes can be pointed at.

mod compact;
mod encoding;
mod syntax_hints;

use std::{fmt, ops::Range, path::Path};

use barco_catalog::Model;
use toml::{
    Spanned,
    de::{DeString, DeTable, DeValue},
};

pub(super) use self::{
    compact::Compact,
    encoding::{LARGEST, read_text},
};
use super::FileError;
use crate::closest_model;

pub(super) type Key<'t> = Spanned<DeString<'t>>;
pub(super) type Item<'t> = Spanned<DeValue<'t>>;

#[derive(Clone, Copy)]
pub(super) struct Document<'t> {
    pub path: &'t Path,
    pub source: &'t Compact,
}

impl<'t> Document<'t> {
    pub fn parse(self) -> Result<DeTable<'t>, FileError> {
        DeTable::parse(self.source.toml()).map(Spanned::into_inner).map_err(|error| {
            let Some(span) = error.span() else {
                return FileError::new(self.path, None, error.message());
            };
            let line = self.source.line_around(span.start);
            syntax_hints::explained(self.error(span, error.message()), line)
        })
    }

    pub fn error(self, span: Range<usize>, message: impl fmt::Display) -> FileError {
        FileError::new(self.path, Some(self.source.line_number(span.start)), message)
    }

    pub fn unknown_key(self, key: &Key<'_>, known: &[&str]) -> FileError {
        let error = self.error(key.span(), format_args!("unknown key `{key}`"));
        error.suggesting(key.get_ref(), known.iter().copied())
    }

    /// The error for an `item` that is not `what` its key takes.
    pub fn expected(self, key: &Key<'_>, item: &Item<'_>, what: &str) -> FileError {
        self.error(item.span(), format_args!("`{key}` must be {what}"))
    }

    pub fn table<'i>(
        self,
        key: &Key<'_>,
        item: &'i Item<'t>,
    ) -> Result<&'i DeTable<'t>, FileError> {
        item.get_ref().as_table().ok_or_else(|| self.expected(key, item, "a table"))
    }

    pub fn string<'i>(self, key: &Key<'_>, item: &'i Item<'t>) -> Result<&'i str, FileError> {
        item.get_ref().as_str().ok_or_else(|| self.expected(key, item, "text in quotes"))
    }

    pub fn model(self, key: &Key<'_>, item: &Item<'t>) -> Result<Model, FileError> {
        let name = self.string(key, item)?;
        Model::from_name(name.trim()).ok_or_else(|| {
            let error = self.error(item.span(), format_args!("unknown model `{name}`"));
            error.with_fix(match (Model::why_unsupported(name), closest_model(name)) {
                (Some(why), _) => format!("that projector is not supported: {why}"),
                (_, Some(close)) => format!("did you mean `{}`?", close.name()),
                _ => "`barco models` lists them".into(),
            })
        })
    }
}

/// A single value as a command-line word, whether or not it was quoted.
pub(super) fn word(item: &Item<'_>) -> Option<String> {
    match item.get_ref() {
        DeValue::String(text) => Some(text.to_string()),
        DeValue::Integer(number) => {
            i128::from_str_radix(number.as_str(), number.radix()).ok().map(|n| n.to_string())
        }
        DeValue::Float(number) => Some(number.as_str().into()),
        DeValue::Boolean(flag) => Some(flag.to_string()),
        _ => None,
    }
}
