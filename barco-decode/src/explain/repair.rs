//! Names what is wrong with a frame, and works out what was meant.
//!
//! A correction needs a witness: the checksum, or else the catalog.

use barco_codec::{
    Damage, Frame,
    frame::{ESCAPE, START, STOP, is_reserved},
};

use super::{
    diagnosis::Diagnosis,
    lookup::{Known, LONGEST_NAMED, Lookup},
};
use crate::wire::hex;

/// What the writer may have meant by `80`.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Escapes {
    /// An escape where it is a valid one, and otherwise itself.
    Valid,
    /// Always itself.
    Never,
    /// An escape, whatever follows.
    Always,
}

/// The address, body and perhaps checksum that some bytes stand for, and the faults that this supposes.
struct Unescaped {
    bytes: Vec<u8>,
    faults: Vec<String>,
}

impl Unescaped {
    fn new(wire: &[u8], escapes: Escapes) -> Self {
        let mut rest = inside(wire);
        let (mut bytes, mut bare, mut wrong) = (Vec::with_capacity(rest.len()), Vec::new(), None);
        while let Some(&byte) = rest.split_off_first() {
            let next = rest.first().filter(|_| byte == ESCAPE && escapes != Escapes::Never);
            match next {
                Some(&next) if matches!(next, 0x00 | 0x7e | 0x7f) || escapes == Escapes::Always => {
                    wrong = wrong.or((!matches!(next, 0x00 | 0x7e | 0x7f)).then_some(next));
                    bytes.push(next | ESCAPE);
                    rest = &rest[1..];
                }
                _ => {
                    bare.extend((is_reserved(byte) && !bare.contains(&byte)).then_some(byte));
                    bytes.push(byte);
                }
            }
        }
        let mut faults = Vec::new();
        faults.extend((wire.first() != Some(&START)).then(|| "start byte fe is missing".into()));
        faults.extend(bare.into_iter().map(|byte| {
            format!("{byte:02x} is not escaped: inside a frame it is {}", hex(&escaped(byte)))
        }));
        faults.extend(wrong.map(|next| {
            let (meant, right) = (next | ESCAPE, hex(&escaped(next | ESCAPE)));
            format!("{meant:02x} is wrongly escaped as 80 {next:02x}, expected {right}")
        }));
        faults.extend((wire.last() != Some(&STOP)).then(|| "stop byte ff is missing".into()));
        Self { bytes, faults }
    }

    /// The frame and its checksum, if the last byte is one.
    fn with_checksum(&self) -> Option<(Frame<'_>, u8)> {
        let (&checksum, rest) = self.bytes.split_last()?;
        Some((frame(rest)?, checksum))
    }

    fn sound(&self) -> Option<Frame<'_>> {
        self.with_checksum().filter(|(frame, sum)| frame.checksum() == *sum).map(|pair| pair.0)
    }

    fn mistake(&self, last_fault: Option<String>, frames: &[Frame<'_>]) -> Diagnosis {
        let faults: Vec<_> = self.faults.iter().cloned().chain(last_fault).collect();
        Diagnosis { error: faults.join("; "), guesses: frames.iter().map(encode).collect() }
    }
}

fn inside(wire: &[u8]) -> &[u8] {
    let rest = wire.strip_prefix(&[START]).unwrap_or(wire);
    rest.strip_suffix(&[STOP]).unwrap_or(rest)
}

fn escaped(byte: u8) -> Vec<u8> {
    if is_reserved(byte) { vec![ESCAPE, byte & !ESCAPE] } else { vec![byte] }
}

fn frame(bytes: &[u8]) -> Option<Frame<'_>> {
    let (&address, body) = bytes.split_first()?;
    (!body.is_empty()).then_some(Frame::new(address, body))
}

fn encode(frame: &Frame<'_>) -> Vec<u8> {
    frame.encode(&mut vec![0; frame.max_encoded_len()]).unwrap_or_default().into()
}

/// A cheap test that no reading with a right checksum fails. `80` is the only byte that readings differ about, and
/// the checksum is counted on both sides, so the sum of all bytes is twice the last but for multiples of `80`.
fn may_add_up(inside: &[u8]) -> bool {
    let sum = inside.iter().fold(0u8, |sum, byte| sum.wrapping_add(*byte));
    matches!(inside, [_, _, .., last] if sum.wrapping_sub(last.wrapping_mul(2)) & !ESCAPE == 0)
}

/// The mistake in `wire`, if there is a reading of it in which the checksum is right.
pub(super) fn by_checksum(wire: &[u8], lookup: &Lookup) -> Option<Diagnosis> {
    if wire.len() > LONGEST_NAMED || !may_add_up(inside(wire)) {
        return None;
    }
    let readings =
        [Escapes::Valid, Escapes::Never, Escapes::Always].map(|e| Unescaped::new(wire, e));
    let mut sound: Vec<(Known, &Unescaped, Frame<'_>)> = Vec::new();
    for reading in &readings {
        if let Some(frame) = reading.sound().filter(|&new| sound.iter().all(|old| old.2 != new)) {
            sound.push((lookup.known(frame.body), reading, frame));
        }
    }
    let best = sound.iter().map(|&(known, ..)| known).max()?;
    sound.retain(|&(known, ..)| known == best);
    // `80 01` has the same sum as `81`. Where the catalog has no view, bytes are taken as written.
    if sound.len() > 1 {
        sound.retain(|(_, reading, _)| !std::ptr::eq(*reading, &readings[2]));
    }

    // Noise and runs of wrong frames add up once in 256 times, so the less a frame's shape says, the more is asked.
    let joins_two = wire.windows(2).position(|pair| pair == [STOP, START]);
    let doubtful = joins_two.is_some_and(|at| wire.len() - at > 5) || wire.starts_with(&[0, 0, 0]);
    let frames: Vec<_> = sound.iter().map(|&(.., frame)| frame).collect();
    let reading = sound[0].1;
    let is_wrong = !reading.faults.is_empty() && (best > Known::Not || !doubtful);
    is_wrong.then(|| reading.mistake(None, &frames))
}

/// The mistake in `wire`, which begins or ends as a frame does, and has no reading with a right checksum.
pub(super) fn by_catalog(wire: &[u8], lookup: &Lookup) -> Diagnosis {
    let reading = Unescaped::new(wire, Escapes::Valid);
    let Some(whole) = frame(&reading.bytes) else {
        let short = "too short for an address, a command and a checksum";
        return reading.mistake(Some(short.into()), &[]);
    };
    let missing = "checksum is missing";
    let whole_is_known = lookup.known(whole.body) == Known::AsRequest;
    let is_framed = reading.faults.is_empty();
    let Some((frame, received)) = reading.with_checksum() else {
        let meant = if whole_is_known || is_framed { &[whole][..] } else { &[] };
        return reading.mistake(Some(missing.into()), meant);
    };
    let expected = frame.checksum();
    let wrong = (received != expected).then(|| Damage::Checksum { received, expected }.to_string());
    match (lookup.known(frame.body), whole_is_known, wrong) {
        (.., None) => reading.mistake(None, &[]),
        _ if wire.len() > LONGEST_NAMED && !is_framed => reading.mistake(None, &[]),
        (Known::AsRequest, true, Some(wrong)) => {
            reading.mistake(Some(format!("{wrong}, or it is missing")), &[frame, whole])
        }
        (_, true, _) => reading.mistake(Some(missing.into()), &[whole]),
        // Without its stop, the last byte need not be the checksum.
        (Known::Not | Known::AsReply, ..) if wire.last() != Some(&STOP) => {
            reading.mistake(None, &[])
        }
        (Known::Not, _, wrong) if !is_framed => reading.mistake(wrong, &[]),
        (.., wrong) if wire.len() > LONGEST_NAMED => reading.mistake(wrong, &[]),
        (.., wrong) => reading.mistake(wrong, &[frame]),
    }
}

/// The mistake in a line of `bytes` with neither start, stop nor checksum, if they are a command of the model.
pub(super) fn unframed(bytes: &[u8], lookup: &Lookup) -> Option<Diagnosis> {
    if !lookup.has_one_model() {
        return None;
    }
    if let Some(meaning) = lookup.request(bytes).meanings.first() {
        let parts = "start byte, address, checksum and stop byte are missing";
        return Some(Diagnosis::new(format!("{parts} from `{}`", meaning.command)));
    }
    Some(by_catalog(bytes, lookup)).filter(|mistake| !mistake.guesses.is_empty())
}
