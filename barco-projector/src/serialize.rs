//! A status in serde's terms. As JSON, it is what `barco status --json` prints.

use std::fmt::Display;

use serde::{Deserialize, Deserializer, Serialize, Serializer, de, ser::SerializeStruct};

use crate::{Power, Status};

/// One projector's result as `barco --json` prints it: `target`, and then the result's own fields or `error`.
pub fn targeted(target: &str, result: Result<impl Serialize, impl Display>) -> impl Serialize {
    #[derive(Serialize)]
    struct Targeted<'a, T> {
        target: &'a str,
        #[serde(flatten)]
        fields: Option<T>,
        #[serde(skip_serializing_if = "Option::is_none")]
        error: Option<String>,
    }

    let error = result.as_ref().err().map(ToString::to_string);
    Targeted { target, fields: result.ok(), error }
}

/// Every field under its own name, the absent ones too. `notes` is there only if there are some.
impl Serialize for Status {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        let Self { model, serial_number, power, shutter, input, lamp_hours, faults, notes, .. } =
            self;
        let mut fields =
            serializer.serialize_struct("Status", 8 + usize::from(!notes.is_empty()))?;
        fields.serialize_field("model", model)?;
        fields.serialize_field("serial_number", serial_number)?;
        fields.serialize_field("power", power)?;
        fields.serialize_field("shutter", shutter)?;
        fields.serialize_field("input", input)?;
        fields.serialize_field("lamp_hours", lamp_hours)?;
        fields.serialize_field("faults", faults)?;
        match notes.is_empty() {
            true => fields.skip_field("notes")?,
            false => fields.serialize_field("notes", notes)?,
        }
        fields.serialize_field(
            "warnings",
            &Vec::from_iter(self.warnings.iter().map(ToString::to_string)),
        )?;
        fields.end()
    }
}

/// The word that it displays as.
impl Serialize for Power {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        serializer.collect_str(self)
    }
}

/// The word that it displays as.
impl<'de> Deserialize<'de> for Power {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        let word = String::deserialize(deserializer)?;
        let mut states =
            [Self::Off, Self::Warming, Self::On, Self::Cooling, Self::Fault].into_iter();
        states.find(|state| state.to_string() == word).ok_or_else(|| {
            de::Error::unknown_variant(&word, &["off", "warming", "on", "cooling", "fault"])
        })
    }
}
