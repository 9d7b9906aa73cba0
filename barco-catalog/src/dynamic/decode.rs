//! From bytes to a [`Value`].

use alloc::{string::ToString, vec::Vec};

use barco_codec::field::{FieldError, Order, Reader, Text};

use super::Value;
use crate::{
    data::{
        Data, Float, Ipv4Addr, Mac,
        prefixed::{read_after, read_maybe_after},
    },
    shape::{Field, Naming, Number, Shape, TextForm, Width},
};

/// Reads all of `data` as one value.
pub(super) fn whole(shape: &Shape, data: &[u8]) -> Result<Value, FieldError> {
    let mut reader = Reader::new(data);
    let value = value(shape, &mut reader)?;
    reader.finish().map(|()| value)
}

pub(super) fn value(shape: &Shape, reader: &mut Reader<'_>) -> Result<Value, FieldError> {
    Ok(match *shape {
        Shape::Nothing => Value::Nothing,
        Shape::Number(ref number) => name(number, integer(number, reader)? / number.scale),
        Shape::Float => Value::Float(Float::read(reader)?),
        Shape::Text(form) => text(match form {
            TextForm::C(_) => reader.c_string(),
            TextForm::Pascal | TextForm::Digits(_) => reader.pascal_string()?,
            TextForm::PascalOrC => reader.any_string()?,
            TextForm::Fixed(count) => Reader::new(reader.bytes(count)?).c_string(),
        }),
        Shape::BaudRate(_) => text(reader.c_string()),
        Shape::FileName | Shape::FilePattern => Value::Text(reader.file_name()?.to_string()),
        Shape::Ipv4 => Value::Text(Ipv4Addr::read(reader)?.to_string()),
        Shape::Mac => Value::Text(Mac::read(reader)?.to_string()),
        Shape::Contents => Value::Contents(reader.rest().into()),
        Shape::CountedContents => Value::Contents(reader.counted()?.into()),
        Shape::Reserved(count) => reader.bytes(count).map(|_| Value::Nothing)?,
        Shape::Record(fields) => record(Vec::new(), fields, reader)?,
        Shape::Choice(variants) => match variants.iter().find(|variant| reader.skip(variant.tag)) {
            Some(variant) if variant.fields.is_empty() => Value::Name(variant.name),
            Some(variant) => {
                record([("kind", Value::Name(variant.name))].into(), variant.fields, reader)?
            }
            None => match *reader.rest() {
                [code] => Value::Number(code.into()),
                [] => return Err(FieldError::Truncated),
                _ => return Err(FieldError::OutOfRange),
            },
        },
        Shape::Either(short, long) => {
            let data = reader.rest();
            whole(short, data).or_else(|_| whole(long, data))?
        }
        Shape::Optional(_) if reader.remaining().is_empty() => Value::Nothing,
        Shape::Optional(shape) => value(shape, reader)?,
        Shape::After(prefix, shape) => read_after(prefix, reader, |rest| value(shape, rest))?,
        Shape::MaybeAfter(prefix, shape) => {
            read_maybe_after(prefix, reader, |rest| value(shape, rest))?
        }
        Shape::Many(shape) => {
            let mut items = Vec::new();
            while !reader.remaining().is_empty() {
                items.push(value(shape, reader)?);
            }
            Value::List(items)
        }
    })
}

pub(super) fn text(text: Text<'_>) -> Value {
    Value::Text(text.chars().collect())
}

pub(super) fn integer(number: &Number, reader: &mut Reader<'_>) -> Result<i64, FieldError> {
    let count = match number.width {
        Width::Bytes(count) => count,
        Width::OneOrTwo => reader.remaining().len().clamp(1, 2),
    };
    let bytes = reader.bytes(count)?.iter();
    let append = |sum: i64, byte: &u8| sum << 8 | i64::from(*byte);
    let unsigned = match number.order {
        Order::BigEndian => bytes.fold(0, append),
        Order::LittleEndian => bytes.rev().fold(0, append),
    };
    let unsigned = unsigned & number.mask.map_or(-1, i64::from);
    let spare_bits = 64 - 8 * count;
    Ok(if number.signed { unsigned << spare_bits >> spare_bits } else { unsigned })
}

/// `code` in words, as far as the table has any.
pub(super) fn name(number: &Number, code: i64) -> Value {
    match number.naming {
        Naming::Flags(_) => Value::Flags(number.flags(code).map(|flag| flag.to_string()).collect()),
        _ => number.name_of(code).map_or(Value::Number(code), Value::Name),
    }
}

fn record(
    mut values: Vec<(&'static str, Value)>,
    fields: &[Field],
    reader: &mut Reader<'_>,
) -> Result<Value, FieldError> {
    for field in fields {
        match value(&field.shape, reader)? {
            Value::Nothing => {}
            value => values.push((field.name, value)),
        }
    }
    Ok(Value::Record(values))
}
