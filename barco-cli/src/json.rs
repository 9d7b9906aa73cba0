//! Catalog values as JSON.

use barco_catalog::dynamic::Value;
use serde_json::Value as Json;

/// Numbers are numbers, flags and lists are arrays, records are objects, and the rest is text.
pub fn value(value: &Value) -> Json {
    match value {
        Value::Nothing => Json::Null,
        Value::Number(number) => (*number).into(),
        Value::Flags(flags) => flags.as_slice().into(),
        Value::Text(text) => text.as_str().into(),
        Value::Record(fields) => fields.iter().map(|(name, v)| (*name, self::value(v))).collect(),
        Value::List(items) => items.iter().map(self::value).collect(),
        _ => value.to_string().into(),
    }
}
