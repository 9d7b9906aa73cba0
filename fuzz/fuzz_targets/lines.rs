//! Input: a piece size, which request is under way, and a stream of `op` lines.

#![no_main]

use barco_ascii::{Ascii, Line, LineDecoder, Request};
use barco_codec::{Buffer, Damage, Growing, Inline, exchange::Session};
use barco_fuzz::{contains, exchange, split};

const ROOM: usize = 64;
const BODIES: [&[u8]; 4] = [b"bright ?", b"bright = 127", b"bright +", b"resync"];

libfuzzer_sys::fuzz_target!(|input: &[u8]| {
    let [size, body, ref stream @ ..] = *input else { return };
    let lines = stream.split(|byte| b"\r\n".contains(byte));
    let ended = lines.clone().count() - 1;
    let expected = lines.enumerate().filter_map(|(index, line)| match line.len() {
        1..=ROOM if index < ended => Some(Ok(line.to_vec())),
        ..=ROOM => None,
        _ => Some(Err(Damage::TooLong)),
    });
    let decoded = decode(split(stream, size));
    assert_eq!(decoded, expected.collect::<Vec<_>>());
    decoded.iter().flatten().filter_map(|line| Line::parse(line)).for_each(reads_back_the_same);

    if let Ok(request) = Request::new(stream) {
        let wire: Vec<u8> = request.bytes().collect();
        let line = wire.strip_suffix(b"\r").unwrap();
        assert!(Line::parse(line).is_some() && !line.iter().any(u8::is_ascii_control));
    }

    let request = Request::new(BODIES[usize::from(body) % BODIES.len()]).unwrap();
    let wire: Vec<u8> = request.bytes().collect();
    let (mut session, mut pieces) =
        (Session::new(Ascii::<Inline<ROOM>>::new()), split(stream, size));
    for _ in 0..4 {
        if let Some(value) = exchange(&mut session, request, &wire, &mut pieces) {
            assert!(contains(stream, b"OP") && contains(stream, &value), "made-up reply");
            assert_ne!(value, b"NA", "a refusal passed for a value");
        }
    }
});

fn decode<'a>(pieces: impl Iterator<Item = &'a [u8]>) -> Vec<Result<Vec<u8>, Damage>> {
    let (mut decoder, mut lines) = (LineDecoder::<Inline<ROOM>>::new(), Vec::new());
    for mut piece in pieces {
        while let Some(line) = decoder.feed(&mut piece) {
            lines.push(line.map(<[u8]>::to_vec));
        }
    }
    lines
}

fn reads_back_the_same(line: Line<'_>) {
    let mut text = <Growing>::default();
    text.put(if line.is_reply { b"OP " } else { b"op " }).unwrap();
    line.write_body(&mut text).unwrap();
    let again = Line::parse(text.bytes()).unwrap();
    assert!(again.has_key(line.key.0));
    assert_eq!((again.is_reply, again.operator), (line.is_reply, line.operator));
}
