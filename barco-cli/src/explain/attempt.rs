//! Tells an attempt at a whole frame from a command's own bytes.

use barco_catalog::{Dialect, Model};
use barco_codec::{
    Capped, Decoder,
    frame::{START, STOP},
};

use super::{
    divide::{first_mistake, is_blank},
    garbled,
    lookup::Lookup,
    repair::{self, Known},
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
        _ => garbled::first(wire, &mut own).map(|found| found.1).or_else(|| {
            let inner = &wire[start.unwrap_or(0).min(wire.len())..];
            let has_stop = wire.ends_with(&[STOP]);
            let by_checksum = repair::by_checksum(inner, &mut own);
            let is_framed =
                has_stop && (inner.len() > 4 && start.is_some() || by_checksum.is_some());
            let mistake = by_checksum.or_else(|| {
                (has_stop && inner.len() > 3).then(|| repair::by_catalog(inner, &mut own))
            })?;
            // Any bytes add up now and then, so without its delimiters a frame must hold a known command.
            let is_known =
                |(_, body): &(u8, Vec<u8>)| repair::known(body, &mut any) == Known::AsRequest;
            (is_framed || frames(&mistake.candidates.concat()).iter().any(is_known))
                .then_some(mistake)
        })?,
    };
    Some(Attempt { meant: frames(&mistake.candidates.concat()), error: Some(mistake.error) })
}

/// The address and body of each sound frame in `bytes`.
fn frames(mut bytes: &[u8]) -> Vec<(u8, Vec<u8>)> {
    let (mut decoder, mut frames) = (Decoder::<Capped<Vec<u8>>>::new(), Vec::new());
    while let Some(frame) = decoder.feed(&mut bytes) {
        frames.extend(frame.map(|frame| (frame.address, frame.body.to_vec())));
    }
    frames
}
