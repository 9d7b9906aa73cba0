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
}

#[cfg(feature = "serde")]
impl serde::Serialize for Outcome {
    fn serialize<S: serde::Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        use serde::ser::SerializeStruct;

        let (command, reply) = match self {
            Self::Status(status) => return status.serialize(serializer),
            Self::Reply(command, reply) => (command, reply),
        };
        let written = command.value();
        // Whoever sent a file has no use for a copy.
        let stands_in = *reply == Value::Nothing && !matches!(written, Value::Contents(_));
        let mut object = serializer.serialize_struct("Outcome", 2)?;
        object.serialize_field("name", command.entry().name)?;
        object.serialize_field("value", if stands_in { &written } else { reply })?;
        object.end()
    }
}
