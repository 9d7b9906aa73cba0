//! Frames that a sender or a line has changed on their way, so that they lack their start and stop.

use barco_codec::frame::{START, STOP};

use super::{
    diagnosis::Diagnosis,
    lookup::{Known, Lookup},
    repair,
};
use crate::{
    text::tokens,
    token::{Byte, Token},
    wire::frames,
};

/// Hand-written frames are shorter, and the search is quadratic in this.
const LONGEST: usize = 256;

/// What start and stop have turned into, and why.
struct Garble {
    start: &'static [u8],
    stop: &'static [u8],
    cause: &'static str,
    /// What the bytes between them were.
    undo: fn(&[u8]) -> Option<Vec<u8>>,
    /// Noise would not look so, and the cause holds with a wrong checksum too.
    is_telling: bool,
}

const REPLACED: &str = "bytes above 7f were replaced, as when a frame is sent as a text string";

const GARBLES: [Garble; 8] = [
    escaped(b"\x80\x7e", b"\x80\x7f"),
    escaped(b"\x80\x7e", &[STOP]),
    escaped(&[START], b"\x80\x7f"),
    Garble {
        start: "þ".as_bytes(),
        stop: "ÿ".as_bytes(),
        cause: "sent as UTF-8, which turns each byte above 7f into two",
        undo: |bytes| str::from_utf8(bytes).ok()?.chars().map(|c| u8::try_from(c).ok()).collect(),
        is_telling: true,
    },
    lossy("\u{fffd}".as_bytes(), "\u{fffd}".as_bytes(), REPLACED, true),
    lossy(b"\xfd", b"\xfd", REPLACED, true),
    lossy(b"?", b"?", REPLACED, false),
    lossy(b"\x7e", b"\x7f", "the top bit of each byte is lost: the line needs 8 data bits", false),
];

const fn escaped(start: &'static [u8], stop: &'static [u8]) -> Garble {
    lossy(start, stop, "start and stop are never escaped", true)
}

const fn lossy(
    start: &'static [u8],
    stop: &'static [u8],
    cause: &'static str,
    is_telling: bool,
) -> Garble {
    Garble { start, stop, cause, undo: |bytes| Some(bytes.into()), is_telling }
}

/// The length of the garbled frame that `bytes` begin with, and its cause.
pub(super) fn first(bytes: &[u8], lookup: &Lookup) -> Option<(usize, Diagnosis)> {
    let bytes = &bytes[..bytes.len().min(LONGEST)];
    GARBLES.iter().find_map(|garble| garble.explain(bytes, lookup)).or_else(|| as_text(bytes))
}

impl Garble {
    fn explain(&self, bytes: &[u8], lookup: &Lookup) -> Option<(usize, Diagnosis)> {
        let rest = bytes.strip_prefix(self.start)?;
        let plain = rest.iter().position(|byte| [START, STOP].contains(byte)).unwrap_or(rest.len());
        // After a true start, `80 7f` is data unless nothing ends the frame.
        if self.start == [START] && rest.get(plain) == Some(&STOP) {
            return None;
        }
        let ends = (2..=plain).filter(|&at| rest[at..].starts_with(self.stop));
        let mut wires = ends.filter_map(|at| {
            let length = self.start.len() + at + self.stop.len();
            Some((length, [&[START], &(self.undo)(&rest[..at])?[..], &[STOP]].concat()))
        });
        let mistake = |error: String, guesses| Diagnosis { error, guesses };
        if let Some((length, wire)) = wires.clone().find(|(_, wire)| is_sound(wire))
            && (self.is_telling || lookup.holds(&wire) > Known::Not)
        {
            return Some((length, mistake(self.cause.into(), vec![wire])));
        }
        // With no checksum for a witness, it must be all that there is.
        let (length, wire) = wires
            .find(|(length, _)| self.is_telling && bytes[*length..].trim_ascii().is_empty())?;
        if self.cause == REPLACED {
            return Some((length, Diagnosis::new(self.cause)));
        }
        let further = repair::by_catalog(&wire, lookup);
        let is_shown = self.start != [START] || !further.guesses.is_empty();
        is_shown.then(|| {
            (length, mistake(format!("{}; {}", self.cause, further.error), further.guesses))
        })
    }
}

/// Whether `wire` is one sound frame.
fn is_sound(wire: &[u8]) -> bool {
    wire.iter().filter(|byte| [START, STOP].contains(byte)).count() == 2 && !frames(wire).is_empty()
}

/// A frame's digits, sent in place of its bytes.
fn as_text(bytes: &[u8]) -> Option<(usize, Diagnosis)> {
    let length = bytes.iter().take_while(|byte| matches!(byte, b' '..=b'~')).count();
    let (mut meant, mut is_certain) = (Vec::new(), true);
    for token in tokens(bytes.get(..length).filter(|text| text.len() >= 8)?) {
        is_certain &= !matches!(token, Token::Unread(_) | Token::Byte(Byte::Doubtful(_)));
        meant.extend(token.byte().map(Byte::value));
    }
    let cause = "sent as text: these are the characters that spell a frame, and not its bytes";
    let is_frame = matches!(meant[..], [START, _, _, .., STOP]);
    let guesses = Vec::from_iter((is_certain && is_sound(&meant)).then_some(meant));
    is_frame.then(|| (length, Diagnosis { error: cause.into(), guesses }))
}
