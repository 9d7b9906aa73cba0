//! Text that came from outside the program.

use barco_catalog::dynamic::Value;

/// Text from a device or a file, with its control characters made harmless.
pub fn escaped(text: &str) -> String {
    Value::Text(text.into()).to_string()
}

/// As [`escaped`], for a document, which keeps its line breaks and tabs.
pub fn escaped_lines(text: &str) -> String {
    let line = |line: &str| line.split('\t').map(escaped).collect::<Vec<_>>().join("\t");
    text.lines().map(line).collect::<Vec<_>>().join("\n")
}

pub fn is_xml(text: &str) -> bool {
    text.trim_start_matches('\u{feff}').trim_start().starts_with('<')
}
