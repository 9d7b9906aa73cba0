//! The parts of a controller's line.
//!
//! It is built from nom's parsers of single bytes, because `tag` and `take_while` link a panic handler.

use nom::{
    IResult, Parser,
    combinator::{map_opt, verify},
    multi::fill,
    number::complete::u8 as any,
};

/// The most bytes in the parameter of a command or a reply.
pub(crate) const MAX_PARAMETER: usize = 128;

type Parsed<'a, T> = IResult<&'a [u8], T, ()>;

/// What a reply repeats of its command.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) struct Header {
    /// An ASCII digit.
    pub class: u8,
    /// ASCII capitals and digits.
    pub name: [u8; 4],
}

/// What a controller puts before a command to show that it has the password.
pub(crate) enum Proof {
    Md5([u8; 16]),
    Sha256 { random: [u8; 16], digest: [u8; 32] },
}

/// Whether `line` asks for a SHA-256 challenge.
pub(crate) fn asks_for_sha256(line: &[u8]) -> bool {
    trim_spaces(line).eq_ignore_ascii_case(b"PJLINK 2")
}

/// Takes the proof, if there is one, off the front of `line`.
pub(crate) fn proof(line: &[u8]) -> (Option<Proof>, &[u8]) {
    let sha256 = (hex, hex).map(|(random, digest)| Proof::Sha256 { random, digest });
    match sha256.or(hex.map(Proof::Md5)).parse_complete(line) {
        Ok((rest, proof)) => (Some(proof), rest),
        Err(_) => (None, line),
    }
}

/// The header and the parameter of `line`, if it is a command.
pub(crate) fn command(line: &[u8]) -> Option<(Header, &[u8])> {
    let mut header = (byte(b'%'), verify(any, u8::is_ascii_digit), array(capital), byte(b' '));
    let (rest, (_, class, name, _)) = header.parse_complete(line).ok()?;
    let parameter = trim_spaces(rest);
    (parameter.len() <= MAX_PARAMETER).then_some((Header { class, name }, parameter))
}

/// Whether `line` ends in a command, whatever comes before that.
pub(crate) fn ends_in_command(mut line: &[u8]) -> bool {
    while let [_, rest @ ..] = line {
        if command(line).is_some() {
            return true;
        }
        line = rest;
    }
    false
}

fn byte(wanted: u8) -> impl Fn(&[u8]) -> Parsed<'_, u8> {
    move |input| verify(any, |&byte| byte == wanted).parse_complete(input)
}

fn capital(input: &[u8]) -> Parsed<'_, u8> {
    let letter = verify(any, u8::is_ascii_alphanumeric);
    letter.map(|letter| letter.to_ascii_uppercase()).parse_complete(input)
}

fn hex<const N: usize>(input: &[u8]) -> Parsed<'_, [u8; N]> {
    let digit = || map_opt(any, |byte| char::from(byte).to_digit(16));
    let pair = (digit(), digit()).map(|(high, low)| (high << 4 | low) as u8);
    array(pair).parse_complete(input)
}

fn array<'a, const N: usize>(
    mut element: impl Parser<&'a [u8], Output = u8, Error = ()>,
) -> impl FnMut(&'a [u8]) -> Parsed<'a, [u8; N]> {
    move |input| {
        let mut bytes = [0; N];
        let element = |input| element.parse_complete(input);
        let (rest, ()) = fill(element, &mut bytes).parse_complete(input)?;
        Ok((rest, bytes))
    }
}

fn trim_spaces(mut bytes: &[u8]) -> &[u8] {
    while let [rest @ .., b' '] = bytes {
        bytes = rest;
    }
    bytes
}
