//! From a request's body back to its arguments and its value.

use alloc::{format, string::String, vec::Vec};

use barco_codec::field::{FieldError, Reader};

use super::{Value, decode, op_text};
use crate::{
    Dialect, Head, Operation,
    shape::{Number, Shape, Width},
};

/// What a request carries.
pub(super) struct Parts {
    /// A record.
    pub arguments: Value,
    pub value: Value,
    /// The value, if it takes two bytes where one would do.
    padded: Option<u8>,
}

impl Parts {
    /// `None` if `body` does not begin as the requests of `operation` do.
    pub fn read(
        dialect: Dialect,
        operation: &Operation,
        body: &[u8],
    ) -> Option<Result<Self, FieldError>> {
        Some(match (operation.head(), dialect) {
            (Head::PerValue(forms), _) => {
                Self::from_data(operation, &[forms.iter().find(|(_, form)| *form == body)?.0])
            }
            (Head::Fixed(head), Dialect::Binary) => {
                Self::from_data(operation, body.strip_prefix(head)?)
            }
            (Head::Fixed(key), Dialect::Op) => {
                let operator = operation.verb().operator().as_bytes();
                let text = body.strip_prefix(key)?.strip_prefix(operator)?;
                let value = op_text::to_value(operation.written(), text);
                value.map(|value| Self {
                    arguments: Value::Record(Vec::new()),
                    value,
                    padded: None,
                })
            }
        })
    }

    fn from_data(operation: &Operation, data: &[u8]) -> Result<Self, FieldError> {
        let mut reader = Reader::new(data);
        let arguments = decode::value(&Shape::Record(operation.arguments), &mut reader)?;
        let (shape, data) = (operation.written(), reader.rest());
        let padded = match (shape, data) {
            (Shape::Number(Number { width: Width::OneOrTwo, .. }), &[0, low]) => Some(low),
            _ => None,
        };
        Ok(Self { arguments, value: decode::whole(shape, data)?, padded })
    }

    /// The words that follow the row's name.
    pub fn words(&self) -> Vec<String> {
        let value = match self.padded {
            Some(low) => [format!("{low:#06x}")].into(),
            None => self.value.words(),
        };
        [self.arguments.words(), value].concat()
    }
}
