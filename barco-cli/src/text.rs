//! Text that came from outside the program.

use barco_catalog::dynamic::Value;

/// Text from a device or a file, with its control characters made harmless.
pub fn escaped(text: &str) -> String {
    Value::Text(text.into()).to_string()
}
