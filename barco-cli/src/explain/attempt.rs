//! Tells an attempt at a whole frame from a command's own bytes.

use barco_catalog::{Dialect, Model};
use barco_codec::frame::{START, STOP};

use super::{
    divide::{first_mistake, is_blank},
    garbled,
    lookup::Lookup,
    repair::{self, Known, Mistake, frames},
};

/// What is wrong with the frame, if anything, and the address and body of each that may have been meant.
pub(crate) struct Attempt {
    pub error: Option<String>,
    pub meant: Vec<(u8, Vec<u8>)>,
}

/// `None` if `bytes` do not look like a frame, or are a command of the `model`, or without one, of any.
pub(crate) fn attempt(bytes: &[u8], model: Option<Model>) -> Option<Attempt> {
    let mut any = Lookup::new(Model::ALL, Dialect::Binary);
    let mut own =
        Lookup::new(model.as_ref().map_or(Model::ALL, std::slice::from_ref), Dialect::Binary);
    if !own.request(bytes).meanings.is_empty() {
        return None;
    }
    let meant = frames(bytes);
    if !meant.is_empty() {
        return Some(Attempt { error: None, meant });
    }
    // Padding may come before a frame, and a line ending after it.
    let start = bytes.iter().position(|&byte| byte == START);
    let wire = &bytes[start.filter(|&at| is_blank(&bytes[..at])).unwrap_or(0)..];
    let stop = wire.iter().rposition(|&byte| byte == STOP);
    let wire = &wire[..stop.filter(|&at| is_blank(&wire[at..])).map_or(wire.len(), |at| at + 1)];

    let mistake = match wire {
        // A lone `fe` may be a command, and a lone `ff` its value.
        [] | [_] | [_, _] => return None,
        [START, ..] => first_mistake(wire, true, &mut own).1?,
        _ => garbled::first(wire, &mut own)
            .map(|found| found.1)
            .or_else(|| without_start(wire, &mut own, &mut any))
            .or_else(|| with_wrong_ends(wire, &mut any))?,
    };
    Some(Attempt { meant: frames(&mistake.candidates.concat()), error: Some(mistake.error) })
}

/// The mistake in a frame that lacks its start, or has other bytes before it.
fn without_start(wire: &[u8], own: &mut Lookup, any: &mut Lookup) -> Option<Mistake> {
    let start = wire.iter().position(|&byte| byte == START);
    let (inner, has_stop) = (&wire[start.unwrap_or(0)..], wire.ends_with(&[STOP]));
    let by_checksum = repair::by_checksum(inner, own);
    let is_framed = has_stop && (inner.len() > 4 && start.is_some() || by_checksum.is_some());
    let by_catalog = || (has_stop && inner.len() > 3).then(|| repair::by_catalog(inner, own));
    // Any bytes add up now and then, so without its delimiters a frame must hold a known command.
    by_checksum.or_else(by_catalog).filter(|mistake| {
        is_framed || repair::holds(&mistake.candidates.concat(), any) == Known::AsRequest
    })
}

/// The mistake in a frame that has something else for its start or its stop, as `ef 01 65 66 ff` has.
fn with_wrong_ends(wire: &[u8], any: &mut Lookup) -> Option<Mistake> {
    let error = "it must begin with fe and end with ff";
    let sound = [(1, 1), (0, 1), (2, 2)].into_iter().find_map(|(before, after)| {
        let meant = [&[START], wire.get(before..wire.len() - after)?, &[STOP]].concat();
        let has_stop = after == 1 && wire.ends_with(&[STOP]) && !frames(&meant).is_empty();
        (has_stop || repair::holds(&meant, any) == Known::AsRequest).then_some(meant)
    });
    let is_swapped = matches!(wire, [0xef | STOP, _, _, _, .., START | STOP]);
    (is_swapped || sound.is_some())
        .then(|| Mistake { error: error.into(), candidates: Vec::from_iter(sound) })
}
