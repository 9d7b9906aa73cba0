//! Decides where one wrong frame ends and the next begins, among bytes that hold no sound one.

use barco_codec::{
    Damage, Decoder, Growing,
    frame::{START, STOP},
};

use super::{
    diagnosis::Diagnosis,
    garbled,
    lookup::{Known, LONGEST_NAMED, Lookup},
    repair,
};
use crate::wire::is_blank;

pub(super) const TOO_LONG: &str = "frame is longer than 1 MiB";

/// The length of the first part of `bytes`, and what is wrong with it unless it is noise.
pub(super) fn first_mistake(
    bytes: &[u8],
    ends_line: bool,
    lookup: &Lookup,
) -> (usize, Option<Diagnosis>) {
    let mut length = part(bytes);
    let first = &bytes[..length];
    if is_blank(bytes) {
        let last_start = bytes.iter().rposition(|&byte| byte == START);
        return (last_start.filter(|&at| at > 0).unwrap_or(length), None);
    }
    if let Some((length, mistake)) = garbled::first(bytes, lookup) {
        return (length, Some(mistake));
    }
    if bytes[0] != START {
        let stands_alone = ends_line && length == bytes.len();
        let mistake = match (first.ends_with(&[STOP]), stands_alone) {
            _ if is_blank(first) => None,
            (true, true) if length > 3 => repair::by_checksum(first, lookup)
                .or_else(|| Some(repair::by_catalog(first, lookup))),
            (true, _) => repair::by_checksum(first, lookup),
            // Any numbers add up now and then, so with neither start nor stop they must hold a command too.
            (false, true) => repair::by_checksum(first, lookup)
                .filter(|mistake| lookup.holds(&mistake.guesses.concat()) > Known::Not)
                .or_else(|| repair::unframed(first, lookup)),
            (false, false) => None,
        };
        return (length, mistake);
    }

    let later_stops = (length..bytes.len().min(LONGEST_NAMED)).filter(|&at| bytes[at] == STOP);
    for end in [length].into_iter().chain(later_stops.map(|at| at + 1)) {
        if let Some(mistake) = repair::by_checksum(&bytes[..end], lookup) {
            return (end, Some(mistake));
        }
    }
    // A further `ff` with no `fe` before it belongs to this frame, unless it ends one that only lacks its start.
    while let Some(next) = bytes.get(length..length + part(&bytes[length..]))
        && next.last() == Some(&STOP)
        && next[0] != START
        && repair::by_checksum(next, lookup).is_none()
    {
        length += next.len();
    }
    let first = &bytes[..length];
    let too_long = || {
        let mut decoder = Decoder::<Growing>::new();
        matches!(decoder.feed(&mut &*first), Some(Err(Damage::TooLong)))
    };
    let mistake = match first {
        _ if is_blank(first) => None,
        _ if length > LONGEST_NAMED && too_long() => Some(Diagnosis::new(TOO_LONG)),
        _ => Some(repair::by_catalog(first, lookup)),
    };
    (length, mistake)
}

/// The length of `bytes` up to the next start, or to the end of the next stop.
fn part(bytes: &[u8]) -> usize {
    let end = |(at, &byte): (usize, &u8)| match byte {
        START if at > 0 => Some(at),
        STOP => Some(at + 1),
        _ => None,
    };
    bytes.iter().enumerate().find_map(end).unwrap_or(bytes.len())
}
