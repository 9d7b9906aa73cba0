//! Names what is wrong with a frame, and works out what was meant.
//!
//! A correction needs a witness: the checksum, or else the catalog.

use barco_codec::{
    Capped, Damage, Decoder, Frame,
    frame::{ACK, END_OF_PROCESS, ESCAPE, NACK, START, STOP, is_reserved},
};

use super::{
    hex,
    lookup::{LONGEST_NAMED, Lookup},
};

/// What is wrong.
pub(super) struct Mistake {
    pub error: String,
    /// The bytes that may have been meant. Only a single one is a correction.
    pub candidates: Vec<Vec<u8>>,
}

impl Mistake {
    pub fn new(error: impl Into<String>) -> Self {
        Self { error: error.into(), candidates: Vec::new() }
    }
}

/// How well the catalog knows a body.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum Known {
    Not,
    AsReply,
    AsRequest,
}

fn known(body: &[u8], lookup: &mut Lookup) -> Known {
    let found = lookup.request(body);
    if !found.meanings.is_empty() || [ACK, NACK, END_OF_PROCESS].contains(&body) {
        Known::AsRequest
    } else if Frame::new(0, body).write_result().is_some() || !lookup.reply(body, &found).is_empty()
    {
        Known::AsReply
    } else {
        Known::Not
    }
}

/// The address and body of each sound frame in `bytes`.
pub(super) fn frames(mut bytes: &[u8]) -> Vec<(u8, Vec<u8>)> {
    let (mut decoder, mut frames) = (Decoder::<Capped<Vec<u8>>>::new(), Vec::new());
    while let Some(frame) = decoder.feed(&mut bytes) {
        frames.extend(frame.map(|frame| (frame.address, frame.body.to_vec())));
    }
    frames
}

/// How well the catalog knows the sound frames in `bytes`, at best.
pub(super) fn holds(bytes: &[u8], lookup: &mut Lookup) -> Known {
    frames(bytes).iter().map(|(_, body)| known(body, lookup)).max().unwrap_or(Known::Not)
}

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
struct Reading {
    bytes: Vec<u8>,
    faults: Vec<String>,
}

impl Reading {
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

    fn mistake(&self, last_fault: Option<String>, frames: &[Frame<'_>]) -> Mistake {
        let faults: Vec<_> = self.faults.iter().cloned().chain(last_fault).collect();
        Mistake { error: faults.join("; "), candidates: frames.iter().map(encode).collect() }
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
pub(super) fn by_checksum(wire: &[u8], lookup: &mut Lookup) -> Option<Mistake> {
    if wire.len() > LONGEST_NAMED || !may_add_up(inside(wire)) {
        return None;
    }
    let readings = [Escapes::Valid, Escapes::Never, Escapes::Always].map(|e| Reading::new(wire, e));
    let mut sound: Vec<(Known, &Reading, Frame<'_>)> = Vec::new();
    for reading in &readings {
        if let Some(frame) = reading.sound().filter(|&new| sound.iter().all(|old| old.2 != new)) {
            sound.push((known(frame.body, lookup), reading, frame));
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
pub(super) fn by_catalog(wire: &[u8], lookup: &mut Lookup) -> Mistake {
    let reading = Reading::new(wire, Escapes::Valid);
    let Some(whole) = frame(&reading.bytes) else {
        let short = "too short for an address, a command and a checksum";
        return reading.mistake(Some(short.into()), &[]);
    };
    let missing = "checksum is missing";
    let whole_is_known = known(whole.body, lookup) == Known::AsRequest;
    let is_framed = reading.faults.is_empty();
    let Some((frame, received)) = reading.with_checksum() else {
        let meant = if whole_is_known || is_framed { &[whole][..] } else { &[] };
        return reading.mistake(Some(missing.into()), meant);
    };
    let expected = frame.checksum();
    let wrong = (received != expected).then(|| Damage::Checksum { received, expected }.to_string());
    match (known(frame.body, lookup), whole_is_known, wrong) {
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
pub(super) fn unframed(bytes: &[u8], lookup: &mut Lookup) -> Option<Mistake> {
    if !lookup.has_one_model() {
        return None;
    }
    if let Some(meaning) = lookup.request(bytes).meanings.first() {
        let parts = "start byte, address, checksum and stop byte are missing";
        return Some(Mistake::new(format!("{parts} from `{}`", meaning.command)));
    }
    Some(by_catalog(bytes, lookup)).filter(|mistake| !mistake.candidates.is_empty())
}

/// The frames that may have been meant by `before`, a `word` that is not a byte, and `after`.
pub(super) fn around(before: &[u8], word: &str, after: &[u8], lookup: &mut Lookup) -> Vec<Vec<u8>> {
    let with = |middle: &[u8]| Reading::new(&[before, middle, after].concat(), Escapes::Valid);
    let digits = word.trim_start_matches(['\\', '$', '%', '!']).trim_start_matches("0x");
    let digits = digits.trim_start_matches('x').replace(['O', 'o'], "0").replace(['I', 'l'], "1");
    let lookalikes = [u8::from_str_radix(&digits, 16).ok(), word.parse().ok()];

    // The word is a stray, the stop, the checksum, or the byte that makes the checksum right.
    let without = with(&[]);
    let sum = without.bytes.iter().fold(0u8, |sum, byte| sum.wrapping_add(*byte));
    let last = without.bytes.last().copied().unwrap_or_default();
    let byte = if after == [STOP] { sum } else { last.wrapping_mul(2).wrapping_sub(sum) };
    let filled = (after.last() == Some(&STOP)).then(|| with(&escaped(byte)));
    if let Some(frame) = filled.as_ref().and_then(Reading::sound)
        && lookalikes.contains(&Some(byte))
    {
        return vec![encode(&frame)];
    }
    let frames = [without.sound(), filled.as_ref().and_then(Reading::sound)].into_iter().flatten();
    frames.filter(|frame| known(frame.body, lookup) > Known::Not).map(|f| encode(&f)).collect()
}
