//! From a typed call to a [`Command`].

use alloc::{format, string::String};

use barco_codec::{Buffer, Growing, field::FieldError};

use super::{Command, CommandError, Problem};
use crate::{
    Call, Entry, Model, Operation,
    row::{Callable, Speaks},
    shape::Shape,
};

impl Command {
    /// Checks that `model` has the operation of a typed call and takes its values, and keeps the call's own bytes.
    pub fn from_call<P: Speaks, V: Callable>(
        model: Model,
        call: &Call<'_, P, V>,
    ) -> Result<Self, CommandError> {
        let entry = call.entry();
        let Some(operation) = entry.operation(model, call.verb()) else {
            return Err(CommandError::UnknownName { model, name: rust_path(entry) });
        };
        let mut body = <Growing>::default();
        let written = match call.is_in_range(model) {
            true => call.write_body(&mut body),
            false => Err(FieldError::OutOfRange),
        };
        match written {
            Ok(()) => Ok(Self::checked(model, entry, operation, body.bytes().into())),
            Err(error) => {
                let problem = problem(model, operation, error, format!("{:?}", call.input));
                Err(CommandError::BadValue { model, name: entry.name, problem })
            }
        }
    }
}

/// `rlm_w::CONTRAST`: the model may well have a row of the same name, in its own family.
fn rust_path(entry: &Entry) -> String {
    let model = entry.operations.iter().find_map(|operation| operation.models().iter().next());
    let family = model.map_or("", |model| model.family().name());
    format!("{}::{}", family.replace('-', "_"), entry.rust_name)
}

/// What is wrong with the input of a call, which is shown as `word`.
fn problem(model: Model, operation: &Operation, error: FieldError, word: String) -> Problem {
    let (field, expected) = match (operation.arguments, operation.written()) {
        _ if error != FieldError::OutOfRange => return Problem::Malformed(error),
        ([], value) => ("value", value.describe(model)),
        ([only], Shape::Nothing) => (only.name, only.shape.describe(model)),
        _ => return Problem::Malformed(error),
    };
    Problem::OutOfRange { field, word, expected }
}
