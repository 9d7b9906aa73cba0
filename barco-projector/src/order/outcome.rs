use barco_catalog::dynamic::{Command, Value};

use crate::Status;

/// What came of an [`Order`](crate::Order).
///
/// With the `serde` feature it serializes as the object that `barco --json` prints, less `target`: a status, or the
/// row's `name` and a `value`, which is the reply's or else the one that was written.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub enum Outcome {
    /// The answer to `status`.
    Status(Status),
    /// The command that was sent, and the value of its last reply.
    Reply(Command, Value),
    /// The name of a preset that has been recalled.
    Preset(String),
    /// The answer to `preset`: the names that there are.
    Presets(Vec<String>),
}

#[cfg(feature = "serde")]
impl serde::Serialize for Outcome {
    fn serialize<S: serde::Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        use serde::ser::SerializeStruct;

        let (name, value) = match self {
            Self::Status(status) => return status.serialize(serializer),
            Self::Reply(command, reply) => {
                let written = command.value();
                // Whoever sent a file has no use for a copy.
                let stands_in = *reply == Value::Nothing && !matches!(written, Value::Contents(_));
                (command.entry().name, &if stands_in { written } else { reply.clone() })
            }
            Self::Preset(name) => ("preset", &Value::Text(name.clone())),
            Self::Presets(names) => {
                ("preset", &Value::List(names.iter().cloned().map(Value::Text).collect()))
            }
        };
        let mut object = serializer.serialize_struct("Outcome", 2)?;
        object.serialize_field("name", name)?;
        object.serialize_field("value", value)?;
        object.end()
    }
}
