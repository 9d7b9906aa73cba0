//! Which lines answer a request.
//!
//! This looks for one key where [`Line`](crate::Line) reads any, which takes less flash and links no panic.

use barco_codec::{Damage, exchange::Heard};

use crate::{Request, line::in_key};

/// Barco does not say how an unknown key is answered. Other makes with this syntax answer so.
const COMPLAINTS: [&[u8]; 3] = [b"*Illegal format", b"Unknown Command", b"NA"];

/// What `line` says about `request`.
pub(crate) fn meaning(line: &[u8], request: &Request<'_>) -> Option<Heard> {
    let key = request.key();
    match after_key(line, *b"OP", key) {
        Some(b"NA") => Some(Heard::Refusal),
        Some([b'=', ..]) if matches!(value(line, key), b"NA") => Some(Heard::Refusal),
        Some(b"" | b"+" | b"-") if request.is_get => Some(Heard::DamagedReply(Damage::TooShort)),
        Some(b"" | b"+" | b"-" | [b'=', ..]) => Some(Heard::Answer),
        _ if COMPLAINTS.iter().any(|words| begins(line.trim_ascii_start(), words, 0)) => {
            Some(Heard::Complaint)
        }
        // The echo proves as much as an ACK would: that the request arrived.
        _ => after_key(line, *b"op", key).map(|_| Heard::Ack),
    }
}

/// The value in the reply about `key` that `line` ends with.
pub(crate) fn value<'a>(line: &'a [u8], key: &[u8]) -> &'a [u8] {
    match after_key(line, *b"OP", key) {
        Some([b'=', value @ ..]) => value.trim_ascii_start(),
        _ => &[],
    }
}

/// What follows the last `op` in `line` that names `key`. Noise or an unended line may come before it.
fn after_key<'a>(line: &'a [u8], op: [u8; 2], key: &[u8]) -> Option<&'a [u8]> {
    let (mut tail, mut found) = (line.trim_ascii_end(), None);
    while let [first, after_first @ ..] = tail {
        if let [second, b' ' | b'\t', body @ ..] = after_first
            && *first == op[0]
            && *second == op[1]
        {
            let (named, rest) = split_key(body.trim_ascii_start());
            if same_key(named, key) {
                found = Some(rest);
            }
        }
        tail = after_first;
    }
    found
}

/// The key at the start of `body`, and what follows it and its spaces.
pub(crate) fn split_key(body: &[u8]) -> (&[u8], &[u8]) {
    let length = body.iter().take_while(|&&byte| in_key(byte)).count();
    let (key, rest) = body.split_at_checked(length).unwrap_or_default();
    (key, rest.trim_ascii_start())
}

/// Whether two keys are the same but for case.
pub(crate) fn same_key(one: &[u8], other: &[u8]) -> bool {
    const CASE_BIT: u8 = 0x20;
    one.len() == other.len() && begins(one, other, CASE_BIT)
}

/// As `starts_with`, which would link memcmp, but blind to the bits in `ignored`.
fn begins(text: &[u8], prefix: &[u8], ignored: u8) -> bool {
    text.len() >= prefix.len() && text.iter().zip(prefix).all(|(a, b)| (a ^ b) & !ignored == 0)
}
