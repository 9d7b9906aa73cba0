//! How a read went.

use barco_catalog::{
    Model,
    dynamic::Value,
    shape::{Field, Shape},
};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Outcome {
    Answered,
    Refused,
    Silent,
    Unreadable,
    OutOfRange,
}

impl Outcome {
    pub const ALL: [Self; 5] =
        [Self::Answered, Self::Refused, Self::Silent, Self::Unreadable, Self::OutOfRange];

    /// Its name in a file and in JSON.
    pub fn name(self) -> &'static str {
        match self {
            Self::Answered => "answered",
            Self::Refused => "refused",
            Self::Silent => "silent",
            Self::Unreadable => "unreadable",
            Self::OutOfRange => "out_of_range",
        }
    }

    pub fn title(self) -> &'static str {
        match self {
            Self::Answered => "answered as expected",
            Self::OutOfRange => "outside the documented range",
            other => other.name(),
        }
    }

    pub fn has_value(self) -> bool {
        matches!(self, Self::Answered | Self::OutOfRange)
    }

    /// The projector answered, and the catalog does not fit.
    pub fn is_our_mistake(self) -> bool {
        matches!(self, Self::Unreadable | Self::OutOfRange)
    }
}

/// Whether every part of `value`, which was read as `shape`, is one that the catalog gives for `model`.
pub fn is_documented(model: Model, shape: &Shape, value: &Value) -> bool {
    let each = |fields: &[Field]| {
        fields.iter().all(|field| {
            value.field(field.name).is_none_or(|value| is_documented(model, &field.shape, value))
        })
    };
    match (shape, value) {
        (Shape::Number(number), Value::Number(code)) => number.allows(model, *code),
        (Shape::Number(number), Value::Flags(flags)) => {
            flags.iter().all(|flag| number.names.iter().any(|(name, _)| name == flag))
        }
        (Shape::BaudRate(rates), Value::Text(rate)) => {
            rate.trim().parse().is_ok_and(|rate| rates.contains(&rate))
        }
        (Shape::Record(fields), _) => each(fields),
        (Shape::Choice(_), Value::Number(_)) => false,
        (Shape::Choice(variants), _) => variants.iter().all(|variant| {
            value.field("kind").is_none_or(|kind| !kind.is(variant.name)) || each(variant.fields)
        }),
        (Shape::Many(shape), Value::List(items)) => {
            items.iter().all(|item| is_documented(model, shape, item))
        }
        (Shape::Either(one, other), _) => {
            is_documented(model, one, value) && is_documented(model, other, value)
        }
        (Shape::Optional(shape) | Shape::After(_, shape) | Shape::MaybeAfter(_, shape), _) => {
            is_documented(model, shape, value)
        }
        _ => true,
    }
}
