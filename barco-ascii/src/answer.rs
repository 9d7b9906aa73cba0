//! Which lines answer a request.

use barco_codec::{Damage, exchange::Heard};

use crate::{Line, Operator, Request, grammar};

/// Barco does not say how an unknown key is answered. Other makes with this syntax use these words.
const COMPLAINTS: [&[u8]; 2] = [b"illegal format", b"unknown command"];

/// Whether `text` is an error message that names no key, such as `Illegal format`, `Unknown Command` or `NA`.
///
/// The words count in any case and with anything around them, as in `*Illegal format#`, but not as a [`Line`]'s value.
pub fn is_complaint(text: &[u8]) -> bool {
    let has_words = |tail: &[u8]| {
        COMPLAINTS.iter().any(|words| {
            tail.get(..words.len()).is_some_and(|start| start.eq_ignore_ascii_case(words))
        })
    };
    match text.trim_ascii_start() {
        [b'N', b'A', rest @ ..] if !rest.first().is_some_and(u8::is_ascii_alphanumeric) => true,
        _ => tails(text).any(has_words) && Line::parse(text).is_none(),
    }
}

/// What `text` says about `request`.
pub(crate) fn meaning(text: &[u8], request: &Request<'_>) -> Option<Heard> {
    match find(text, request.key(), true) {
        Some(reply) if reply.is_refusal() => Some(Heard::Refusal),
        Some(Line { operator: Operator::Equals(_), .. }) => Some(Heard::Answer),
        Some(Line { operator: Operator::Get, .. }) => None,
        Some(_) if request.is_get => Some(Heard::DamagedReply(Damage::TooShort)),
        Some(_) => Some(Heard::Answer),
        None if is_complaint(text) => Some(Heard::Complaint),
        // The echo proves as much as an ACK would: that the request arrived.
        None => find(text, request.key(), false).map(|_| Heard::Ack),
    }
}

/// The reply or the echo about `key` that `text` ends with. Noise or an unended line may come before it.
pub(crate) fn find<'a>(text: &'a [u8], key: &[u8], is_reply: bool) -> Option<Line<'a>> {
    tails(text.trim_ascii_end())
        .filter_map(grammar::line)
        .find(|line| line.is_reply == is_reply && line.has_key(key))
}

/// Every way that `text` ends, shortest first.
fn tails(text: &[u8]) -> impl Iterator<Item = &[u8]> {
    (0..text.len()).rev().filter_map(|start| text.get(start..))
}
