//! The grammar of a stream of frames, from R5975236 revision 08, pages 17 and 18.
//!
//! A frame may be cut anywhere, so it is parsed a token at a time. A parser here fails only at the end of its input.

use nom::{
    IResult, Parser,
    branch::alt,
    combinator::{value, verify},
    number::complete::u8 as any_byte,
};

use crate::frame::{ESCAPE, START, STOP, is_reserved};

type Parsed<'a, T> = IResult<&'a [u8], T, ()>;

/// A piece of the stream.
#[derive(Clone, Copy)]
pub(crate) enum Token<'a> {
    Start,
    Stop,
    /// Bytes that stand for themselves.
    Plain(&'a [u8]),
    /// The first half of an escape.
    Escape,
    /// The second half, as the byte that the two stand for.
    Escaped(u8),
    /// A byte that cannot be the second half.
    BadEscape(u8),
}

/// The next token, anywhere but after a [`Token::Escape`].
#[inline]
pub(crate) fn token(input: &[u8]) -> Parsed<'_, Token<'_>> {
    alt((
        value(Token::Start, byte(START)),
        value(Token::Stop, byte(STOP)),
        value(Token::Escape, byte(ESCAPE)),
        plain.map(Token::Plain),
    ))
    .parse(input)
}

/// The token after a [`Token::Escape`].
#[inline]
pub(crate) fn after_escape(input: &[u8]) -> Parsed<'_, Token<'_>> {
    let low_bits = verify(any_byte, |low| matches!(low, 0x00 | 0x7e | 0x7f));
    alt((
        value(Token::Start, byte(START)),
        low_bits.map(|low| Token::Escaped(low | ESCAPE)),
        any_byte.map(Token::BadEscape),
    ))
    .parse(input)
}

fn byte<'a>(wanted: u8) -> impl Parser<&'a [u8], Output = u8, Error = ()> {
    verify(any_byte, move |&byte| byte == wanted)
}

/// As nom's `take_till1(is_reserved)`, whose bounds check would link the panic handler into firmware.
#[inline]
fn plain(input: &[u8]) -> Parsed<'_, &[u8]> {
    let length = input.iter().take_while(|&&byte| !is_reserved(byte)).count();
    match input.split_at_checked(length) {
        Some((run @ [_, ..], rest)) => Ok((rest, run)),
        _ => Err(nom::Err::Error(())),
    }
}
