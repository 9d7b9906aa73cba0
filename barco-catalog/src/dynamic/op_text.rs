//! Values as the `op` protocol writes them: a number in decimal, an address with dots, or text.

use alloc::{string::ToString, vec::Vec};

use barco_codec::field::{FieldError, Reader, Text};

use super::{Value, decode};
use crate::{
    data::{Data, Ipv4Addr, parse_decimal},
    shape::Shape,
};

/// The text for a value that has been checked and encoded as `data`.
pub(super) fn from_data(shape: &Shape, data: &[u8]) -> Vec<u8> {
    let text = match shape {
        Shape::Number(number) => {
            decode::integer(number, &mut Reader::new(data)).map(|code| code.to_string())
        }
        _ => decode::whole(shape, data).map(|value| value.words().concat()),
    };
    text.unwrap_or_default().into_bytes()
}

pub(super) fn to_value(shape: &Shape, text: &[u8]) -> Result<Value, FieldError> {
    Ok(match shape {
        Shape::Nothing => Value::Nothing,
        Shape::Number(number) => decode::name(number, parse_decimal(text)?),
        Shape::Ipv4 => Value::Text(Ipv4Addr::read_text(text)?.to_string()),
        _ => decode::text(Text(text)),
    })
}
