//! The grammar of a line, from TDE6643. Requests, echoes and replies are all read with it.
//!
//! ```text
//! line     = "op" (" " | tab) body                 "OP" in a reply
//! body     = key operator                          with any spaces around either
//! operator = "?" | "+" | "-" | "=" value | nothing | "NA" in a reply
//! ```

use barco_codec::field::Text;
use nom::{
    IResult, Parser,
    branch::alt,
    combinator::{success, value, verify},
    number::complete::u8 as any_byte,
    sequence::{delimited, preceded},
};

use crate::{Line, Operator};

type Parsed<'a, T> = IResult<&'a [u8], T, ()>;

impl<'a> Line<'a> {
    /// Reads a line without its ending, in any case and with any spacing.
    pub fn parse(line: &'a [u8]) -> Option<Self> {
        self::line(line.trim_ascii_start())
    }
}

/// All of `text` as a line, from its `op` on.
pub(crate) fn line(text: &[u8]) -> Option<Line<'_>> {
    let (rest, is_reply) = op(text).ok()?;
    body(rest, is_reply)
}

/// All of `text` as what follows `op`.
pub(crate) fn body(text: &[u8], is_reply: bool) -> Option<Line<'_>> {
    let key = verify(run(in_key), |key: &[u8]| !key.is_empty());
    let mut body = (delimited(spaces, key, spaces), operator(is_reply));
    let (rest, (key, operator)) = body.parse(text.trim_ascii_end()).ok()?;
    rest.is_empty().then_some(Line { is_reply, key: Text(key), operator })
}

/// The word `op` and a space, and whether the word is in capitals.
fn op(input: &[u8]) -> Parsed<'_, bool> {
    (either(b'o', b'O'), either(b'p', b'P'), either(b' ', b'\t'))
        .map(|letters| matches!(letters, (b'O', b'P', _)))
        .parse(input)
}

fn operator<'a>(is_reply: bool) -> impl Parser<&'a [u8], Output = Operator<'a>, Error = ()> {
    let bare_refusal = verify(rest, move |text: &[u8]| is_reply && matches!(text, b"NA"));
    alt((
        value(Operator::Get, byte(b'?')),
        value(Operator::Inc, byte(b'+')),
        value(Operator::Dec, byte(b'-')),
        preceded((byte(b'='), spaces), rest).map(|text| Operator::Equals(Text(text))),
        bare_refusal.map(|text| Operator::Equals(Text(text))),
        success(Operator::Execute),
    ))
}

fn in_key(byte: &u8) -> bool {
    byte.is_ascii_alphanumeric() || matches!(byte, b'.' | b'_')
}

fn byte<'a>(wanted: u8) -> impl Parser<&'a [u8], Output = u8, Error = ()> {
    either(wanted, wanted)
}

fn either<'a>(one: u8, other: u8) -> impl Parser<&'a [u8], Output = u8, Error = ()> {
    verify(any_byte, move |&byte| byte == one || byte == other)
}

// nom has the next three, but with bounds checks that would link the panic handler into firmware.

fn run(belongs: fn(&u8) -> bool) -> impl Fn(&[u8]) -> Parsed<'_, &[u8]> {
    move |input| {
        let length = input.iter().take_while(|byte| belongs(byte)).count();
        let (run, rest) = input.split_at_checked(length).unwrap_or_default();
        Ok((rest, run))
    }
}

fn spaces(input: &[u8]) -> Parsed<'_, ()> {
    Ok((input.trim_ascii_start(), ()))
}

fn rest(input: &[u8]) -> Parsed<'_, &[u8]> {
    Ok((&[], input))
}
