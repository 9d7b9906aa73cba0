//! Models and values in serde's terms. As JSON, they are what `barco --json` prints.

use core::fmt;

use serde::{
    Deserialize, Deserializer, Serialize, Serializer,
    de::{self, Visitor},
    ser::SerializeSeq,
};

#[cfg(feature = "alloc")]
use crate::dynamic::Value;
use crate::{
    Model,
    name::Flag,
    shape::{Naming, Number},
};

/// Its [name](Model::name).
impl Serialize for Model {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        serializer.serialize_str(self.name())
    }
}

/// Any name that [`Model::from_name`] takes.
impl<'de> Deserialize<'de> for Model {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        deserializer.deserialize_str(ModelName)
    }
}

struct ModelName;

impl Visitor<'_> for ModelName {
    type Value = Model;

    fn expecting(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str("the name of a model")
    }

    fn visit_str<E: de::Error>(self, name: &str) -> Result<Model, E> {
        name.parse().map_err(|error| E::custom(format_args!("unknown model {name:?}, {error}")))
    }
}

/// Numbers are numbers, flags and lists are sequences, records are maps, no value is none, and the rest is text.
#[cfg(feature = "alloc")]
impl Serialize for Value {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        match self {
            Self::Nothing => serializer.serialize_none(),
            Self::Number(number) => serializer.serialize_i64(*number),
            Self::Float(float) => serializer.serialize_f32((*float).into()),
            Self::Name(name) => serializer.serialize_str(name),
            Self::Flags(flags) => serializer.collect_seq(flags.iter().map(|flag| flag.as_str())),
            Self::Text(text) => serializer.serialize_str(text),
            Self::Contents(_) => serializer.collect_str(self),
            Self::Record(fields) => {
                serializer.collect_map(fields.iter().map(|(name, value)| (name, value)))
            }
            Self::List(items) => serializer.collect_seq(items),
        }
    }
}

impl Serialize for Flag {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        serializer.collect_str(self)
    }
}

/// A typed named value or set of flags, as the same value is when it is read by name.
pub(crate) fn named<S: Serializer>(
    number: &Number,
    code: i64,
    serializer: S,
) -> Result<S::Ok, S::Error> {
    match (number.naming, number.name_of(code)) {
        (Naming::Flags(_), _) => {
            // Compact formats need the length first.
            let mut flags = number.flags(code);
            let mut sequence = serializer.serialize_seq(Some(flags.clone().count()))?;
            flags.try_for_each(|flag| sequence.serialize_element(&flag))?;
            sequence.end()
        }
        (_, Some(name)) => serializer.serialize_str(name),
        (_, None) => serializer.serialize_i64(code),
    }
}
