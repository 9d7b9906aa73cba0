//! Tells an attempt at a whole frame from a command's own bytes.

use barco_codec::frame::{START, STOP};

use super::{
    diagnosis::Diagnosis,
    divide::first_mistake,
    garbled,
    lookup::{Known, Lookup},
    repair,
};
use crate::wire::{frames, is_blank};

/// What is wrong with `bytes` as a frame, which has no words if it is sound.
///
/// `None` if they do not look like a frame, or are a command of the model's `own`. `any` has those of every model.
pub(crate) fn attempt(bytes: &[u8], own: &Lookup, any: &Lookup) -> Option<Diagnosis> {
    if own.is_request(bytes) {
        return None;
    }
    if !frames(bytes).is_empty() {
        return Some(Diagnosis { error: String::new(), guesses: vec![bytes.into()] });
    }
    // Padding may come before a frame, and a line ending after it.
    let start = bytes.iter().position(|&byte| byte == START);
    let wire = &bytes[start.filter(|&at| is_blank(&bytes[..at])).unwrap_or(0)..];
    let stop = wire.iter().rposition(|&byte| byte == STOP);
    let wire = &wire[..stop.filter(|&at| is_blank(&wire[at..])).map_or(wire.len(), |at| at + 1)];

    match wire {
        // A lone `fe` may be a command, and a lone `ff` its value.
        [] | [_] | [_, _] => None,
        [START, ..] => first_mistake(wire, true, own).1,
        _ => garbled::first(wire, own)
            .map(|found| found.1)
            .or_else(|| without_start(wire, own, any))
            .or_else(|| with_wrong_ends(wire, any)),
    }
}

/// The mistake in a frame that lacks its start, or has other bytes before it.
fn without_start(wire: &[u8], own: &Lookup, any: &Lookup) -> Option<Diagnosis> {
    let start = wire.iter().position(|&byte| byte == START);
    let (inner, has_stop) = (&wire[start.unwrap_or(0)..], wire.ends_with(&[STOP]));
    let by_checksum = repair::by_checksum(inner, own);
    let is_framed = has_stop && (inner.len() > 4 && start.is_some() || by_checksum.is_some());
    let by_catalog = || (has_stop && inner.len() > 3).then(|| repair::by_catalog(inner, own));
    // Any bytes add up now and then, so without its delimiters a frame must hold a known command.
    by_checksum
        .or_else(by_catalog)
        .filter(|mistake| is_framed || any.holds(&mistake.guesses.concat()) == Known::AsRequest)
}

/// The mistake in a frame that has something else for its start or its stop, as `ef 01 65 66 ff` has.
fn with_wrong_ends(wire: &[u8], any: &Lookup) -> Option<Diagnosis> {
    let error = "it must begin with fe and end with ff";
    let sound = [(1, 1), (0, 1), (2, 2)].into_iter().find_map(|(before, after)| {
        let meant = [&[START], wire.get(before..wire.len() - after)?, &[STOP]].concat();
        let has_stop = after == 1 && wire.ends_with(&[STOP]) && !frames(&meant).is_empty();
        (has_stop || any.holds(&meant) == Known::AsRequest).then_some(meant)
    });
    let is_swapped = matches!(wire, [0xef | STOP, _, _, _, .., START | STOP]);
    (is_swapped || sound.is_some())
        .then(|| Diagnosis { error: error.into(), guesses: Vec::from_iter(sound) })
}
