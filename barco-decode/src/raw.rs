//! One command that is to be sent, as somebody has typed it.

use std::{error::Error, fmt};

use barco_ascii::{Line, Request};
use barco_catalog::{Dialect, Model};
use barco_codec::{Buffer, Growing};

use crate::{
    explain::{Excerpt, Lookups, attempt},
    text::{bodies, has_ending, tokens},
    token::{Byte, Token},
    wire::frames,
};

/// Why some text is not one command.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum RawError {
    /// It is not bytes in any notation.
    NotBytes,
    /// It has an `op`, and is not one line that can be sent.
    NotOneLine,
    /// It may stand for any of these bodies.
    Ambiguous(Vec<Vec<u8>>),
    /// It is a whole frame, or an attempt at one.
    #[non_exhaustive]
    Framed {
        /// What is wrong with the frame, if anything.
        error: Option<String>,
        /// The address and body of each that may have been meant. There are none unless every byte was read for certain.
        meant: Vec<(u8, Vec<u8>)>,
    },
}

impl fmt::Display for RawError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::NotBytes => f.write_str("is not bytes in hex"),
            Self::NotOneLine => f.write_str("is not one op line"),
            Self::Ambiguous(_) => f.write_str("can be read in more than one way"),
            Self::Framed { error: None, .. } => f.write_str("is a whole frame"),
            Self::Framed { error: Some(error), .. } => {
                write!(f, "looks like a whole frame with a mistake ({error})")
            }
        }
    }
}

impl Error for RawError {}

/// Reads a frame's body or an `op` line, in any notation. It returns the body, or what follows the `op`.
///
/// No checksum can show that a body was read rightly, so all of the text must be accounted for, and in one way only.
/// The `model`, if it is known, helps to tell a command from a wrong frame.
pub fn read_raw(text: &str, model: Option<Model>) -> Result<(Dialect, Vec<u8>), RawError> {
    // A line that needs no reading is sent as it is, whatever its value holds.
    let begins_with_op =
        text.trim_start().get(..2).is_some_and(|start| start.eq_ignore_ascii_case("op"));
    if begins_with_op && !has_ending(text) && !text.contains("%20") {
        return line(text.as_bytes());
    }
    let (mut lines, mut found, mut unread, mut marks) = (Vec::new(), Vec::new(), None, 0);
    for token in tokens(text.as_bytes()) {
        match token {
            Token::Op(line) => lines.push(line),
            Token::Byte(byte) => found.push(byte),
            Token::Mark(_) => marks += 1,
            Token::Unread(error) => unread = Some(error),
            Token::Rivals(_, rivals) => {
                return Err(RawError::Framed { error: None, meant: frames(&rivals.concat()) });
            }
            _ => {}
        }
    }
    let bytes = Vec::from_iter(found.iter().map(|byte| byte.value()));
    match (&lines[..], &bytes[..]) {
        ([one], []) if !text.trim().contains(['\r', '\n']) => return line(one.as_bytes()),
        _ if begins_with_op || !lines.is_empty() => return Err(RawError::NotOneLine),
        (_, [one @ .., b'\r'] | [one @ .., b'\r', b'\n']) if Line::parse(one).is_some() => {
            return line(one);
        }
        _ => {}
    }

    let mut bodies = bodies(text);
    if bodies.is_empty() && unread.is_some() {
        return Err(RawError::Framed { error: unread, meant: Vec::new() });
    }
    // The lines of a log may have gone opposite ways.
    let is_certain =
        unread.is_none() && marks < 2 && found.iter().all(|byte| matches!(byte, Byte::Certain(_)));
    let (own, any) = (Lookups::new(model).frames, Lookups::new(None).frames);
    // What `decode` would read goes first, if all of the text may stand for that.
    bodies.iter().filter(|body| **body == bytes).chain(&bodies).chain([&bytes]).try_for_each(
        |body| {
            let excerpt = if is_certain && *body == bytes {
                Excerpt::Certain(body)
            } else {
                Excerpt::Doubtful(body)
            };
            let Some(mistake) = attempt(body, &own, &any).map(|diagnosis| diagnosis.of(excerpt))
            else {
                return Ok(());
            };
            let error = Some(mistake.error).filter(|error| !error.is_empty());
            Err(RawError::Framed { error, meant: frames(&mistake.candidates.concat()) })
        },
    )?;
    match bodies.len() {
        0 => Err(RawError::NotBytes),
        1 => Ok((Dialect::Binary, bodies.remove(0))),
        _ => Err(RawError::Ambiguous(bodies)),
    }
}

fn line(text: &[u8]) -> Result<(Dialect, Vec<u8>), RawError> {
    let mut body = <Growing>::default();
    let is_written =
        Line::parse(text).is_some_and(|line| line.write_body_keeping_case(&mut body).is_ok());
    let can_be_sent = is_written && Request::new(body.bytes()).is_ok();
    can_be_sent.then(|| (Dialect::Op, body.bytes().into())).ok_or(RawError::NotOneLine)
}
