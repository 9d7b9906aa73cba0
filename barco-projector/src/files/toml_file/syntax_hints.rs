//! The likely cause of a syntax error, from what people and their editors put on a line.

use super::{FileError, encoding::ZERO_BYTES};

/// The parser's `error` on this `line`, with a fix if one suggests itself.
pub(super) fn explained(mut error: FileError, line: &str) -> FileError {
    let starts_with = |starts: &[&str]| starts.iter().any(|start| line.starts_with(start));
    // Within straight quotes, any character is fine.
    let bare: String = line.split(['"', '\'']).step_by(2).collect();
    let is_invisible = |c| {
        matches!(
            c,
            '\u{ad}' | '\u{2000}'..='\u{200f}' | '\u{202f}' | '\u{2060}' | '\u{3000}' | '\u{feff}'
        )
    };
    let fix = if line.contains('\0') {
        error.message = ZERO_BYTES.into();
        "write this part again, and save the file as UTF-8"
    } else if starts_with(&["```", "~~~"]) {
        error.message = "this line is a code fence from Markdown".into();
        "remove it, and the one at the end"
    } else if starts_with(&["<<<<<<<", "=======", ">>>>>>>"]) {
        error.message = "this line marks a conflict in a merge".into();
        "keep one side, and remove the marks"
    } else if error.message.contains("duplicate") {
        "remove or rename one of the two"
    } else if line.contains(['“', '”', '„', '‘', '’']) {
        "use straight quotes (\"), not curly ones"
    } else if bare.contains('\u{a0}') {
        "replace the non-breaking space on this line with a plain one"
    } else if bare.contains(is_invisible) {
        "type this line again: it has an invisible character or a special space"
    } else if bare.contains(['–', '—', '−']) {
        "use a plain hyphen (-), not a dash"
    } else if line.contains('\\') {
        "put text that has backslashes in single quotes"
    } else if bare.contains(';') || bare.contains("//") {
        "begin a comment with #"
    } else if !bare.split('=').next().unwrap_or_default().is_ascii() {
        "put a name that has letters beyond A to Z in quotes"
    } else if line.contains('=') && bare == line {
        "put text in quotes, and write numbers like 2.5"
    } else {
        return error;
    };
    error.with_fix(fix)
}
