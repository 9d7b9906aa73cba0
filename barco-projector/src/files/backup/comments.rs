//! When a backup was taken, and of which projector. Format 1 has no keys for these, so they are comments.

use std::{
    fmt,
    time::{SystemTime, UNIX_EPOCH},
};

use toml_parser::{Source, lexer::TokenKind};

use crate::files::error::shown;

const HEADING: &str =
    "# `barco restore` puts back all of this but the tables reference and unread.";
const TAKEN: &str = "# Taken: ";
const SERIAL_NUMBER: &str = "# Serial number: ";

/// It displays as the comments at the top of a backup.
#[derive(Clone, Debug, Default)]
pub(super) struct Origin {
    pub taken: Option<SystemTime>,
    pub serial_number: Option<String>,
    /// The file had comments that barco did not write.
    pub has_other_comments: bool,
}

impl Origin {
    pub fn now(serial_number: Option<&str>) -> Self {
        // A line break in a projector's text would end the comment.
        let serial_number = serial_number.map(|text| shown(text).trim().to_owned());
        Self {
            taken: Some(SystemTime::now().max(UNIX_EPOCH)),
            serial_number: serial_number.filter(|text| !text.is_empty()),
            has_other_comments: false,
        }
    }

    pub fn read(text: &str) -> Self {
        let mut origin = Self::default();
        for token in Source::new(text).lex().filter(|token| token.kind() == TokenKind::Comment) {
            let comment = text[token.span().start()..token.span().end()].trim_end();
            match (time_in(comment), comment.strip_prefix(SERIAL_NUMBER)) {
                (Some(time), _) if origin.taken.is_none() => origin.taken = Some(time),
                (_, Some(serial)) if origin.serial_number.is_none() => {
                    origin.serial_number = Some(shown(serial));
                }
                _ => origin.has_other_comments |= comment != HEADING,
            }
        }
        origin
    }
}

/// Whether this line of a file says when it was taken, and no more.
pub(super) fn is_time(line: &[u8]) -> bool {
    str::from_utf8(line).is_ok_and(|line| time_in(line.trim_end()).is_some())
}

fn time_in(comment: &str) -> Option<SystemTime> {
    let text = comment.strip_prefix(TAKEN)?;
    let time = humantime::parse_rfc3339(text).ok()?;
    (humantime::format_rfc3339_seconds(time).to_string() == text).then_some(time)
}

impl fmt::Display for Origin {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        writeln!(f, "{HEADING}")?;
        if let Some(time) = self.taken {
            writeln!(f, "{TAKEN}{}", humantime::format_rfc3339_seconds(time))?;
        }
        self.serial_number.iter().try_for_each(|serial| writeln!(f, "{SERIAL_NUMBER}{serial}"))
    }
}
