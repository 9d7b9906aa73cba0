//! Input: a piece size, whether there is a password, and a controller's bytes, which are also the projector's texts.

#![no_main]

use barco_fuzz::{contains, split};
use barco_pjlink::{Connection, Event, Line, MAX_LINE, Password, Refusal, Request};

/// With these, the specification's digests are the right ones.
const PASSWORD: &str = "JBMIAProjectorLink";
const RANDOM: [u8; 20] =
    *b"\x49\x8e\x4a\x67\x3d\xb2\x5e\x10\xf6\x9c\x47\xa8\x5a\xdb\x24\xcf\x36\x18\x97\xe0";
const DIGESTS: [&[u8]; 2] = [
    b"5d8409bc1c3fa39749434aa3a5c38682",
    b"c14b279e603d8a5f17e849ba360f2dc570ab129eac6924d4c129c9c4fcf45be42e1e776325a66db67e5b6eee50f2a692",
];

libfuzzer_sys::fuzz_target!(|input: &[u8]| {
    let [size, settings, ref stream @ ..] = *input else { return };
    let has_password = settings & 1 == 1;
    let events = read(has_password, split(stream, size));
    assert_eq!(events, read(has_password, [stream]), "the split matters");

    let lines = lines(stream);
    match events.iter().position(|event| matches!(event, Event::Denied(_))) {
        Some(place) => assert!(has_password && place + 1 == events.len(), "a second guess"),
        None => assert_eq!(events.len(), lines.len()),
    }

    let (mut admitted, text) = (!has_password, String::from_utf8_lossy(stream));
    for (event, line) in events.into_iter().zip(lines) {
        assert_eq!(event == Event::TooLong, line.len() >= MAX_LINE);
        admitted |= DIGESTS.iter().any(|digest| line.to_ascii_lowercase().starts_with(digest));
        let (reply, limit) = match event {
            Event::Request(request) => answer(request, &text),
            Event::Send(reply) if reply.as_bytes().starts_with(b"%") => (reply, "ERR1".len()),
            _ => continue,
        };
        assert!(admitted, "answered without the password");

        let reply = str::from_utf8(reply.as_bytes()).unwrap().strip_suffix('\r').unwrap();
        let (header, parameter) = reply.split_once('=').unwrap();
        assert!(header.len() == 6 && contains(&line.to_ascii_uppercase(), header.as_bytes()));
        assert!(parameter.len() <= limit);
        assert!(!parameter.contains(|c: char| c.is_control() || "%=".contains(c)));
    }
});

fn read<'a>(has_password: bool, pieces: impl IntoIterator<Item = &'a [u8]>) -> Vec<Event> {
    let (mut connection, _) = match has_password {
        true => Connection::with_password(&Password::new(PASSWORD).unwrap(), RANDOM),
        false => Connection::without_password(),
    };
    let mut events = Vec::new();
    for mut piece in pieces {
        events.extend(std::iter::from_fn(|| connection.feed(&mut piece)));
        assert!(piece.is_empty());
    }
    events
}

/// The lines that call for an event, without their CR.
fn lines(stream: &[u8]) -> Vec<&[u8]> {
    let lines = stream.split_inclusive(|&byte| byte == b'\r').filter_map(|line| {
        let line = &line[line.iter().position(|byte| !b"\r\n\0".contains(byte))?..];
        line.strip_suffix(b"\r").or((line.len() >= MAX_LINE).then_some(line))
    });
    lines.collect()
}

/// The reply, and the most bytes that its parameter may have.
fn answer(request: Request, text: &str) -> (Line, usize) {
    match request {
        Request::Name(reply) => (reply.answer(text), 64),
        Request::InputName(_, reply) | Request::LampParts(reply) => (reply.answer(text), 128),
        Request::Maker(reply) | Request::SerialNumber(reply) => (reply.answer(text), 32),
        _ => (request.refuse(Refusal::Unavailable), "ERR3".len()),
    }
}
