use barco_codec::{Buffer, Damage, Decoder, Frame, Growing, Inline, Overflow};
use proptest::{collection::vec, prelude::*};

use crate::{
    manual::*,
    support::{cuts, pieces, seeded},
};

type Message = (u8, Vec<u8>);

fn decode<B: Buffer>(pieces: &[&[u8]]) -> Vec<Result<Message, Damage>> {
    let (mut decoder, mut found) = (Decoder::<B>::new(), Vec::new());
    for mut piece in pieces.iter().copied() {
        while let Some(frame) = decoder.feed(&mut piece) {
            found.push(frame.map(|frame| (frame.address, frame.body.to_vec())));
        }
        assert_eq!(piece, []);
    }
    found
}

fn encode(address: u8, body: &[u8]) -> Vec<u8> {
    let frame = Frame::new(address, body);
    frame.encode(&mut vec![0; frame.max_encoded_len()]).unwrap().to_vec()
}

/// Pages 17 and 18, followed to the letter.
fn by_the_book((address, body): &Message) -> Vec<u8> {
    let sum = body.iter().map(|&byte| usize::from(byte)).sum::<usize>() + usize::from(*address);
    let inside = [&[*address], &body[..], &[(sum % 256) as u8]].concat();
    let escaped = inside.into_iter().flat_map(|byte| match byte {
        0x80 => vec![0x80, 0x00],
        0xfe => vec![0x80, 0x7e],
        0xff => vec![0x80, 0x7f],
        _ => vec![byte],
    });
    [0xfe].into_iter().chain(escaped).chain([0xff]).collect()
}

fn awkward_byte() -> impl Strategy<Value = u8> {
    prop_oneof![any::<u8>(), prop::sample::select(&[0x00, 0x7e, 0x7f, 0x80, 0xfe, 0xff][..])]
}

/// Short bodies full of escapes, and long ones with plain runs.
fn message() -> impl Strategy<Value = Message> {
    let run =
        (vec(0..0x80u8, 0..140), awkward_byte()).prop_map(|(run, end)| [run, vec![end]].concat());
    let long = vec(run, 1..4).prop_map(|runs| runs.concat());
    (awkward_byte(), prop_oneof![vec(awkward_byte(), 1..12), long])
}

fn garbage() -> impl Strategy<Value = Vec<u8>> {
    vec(prop_oneof![vec(awkward_byte(), 0..8), vec(0..0x80u8, 0..100)], 0..8)
        .prop_map(|parts| parts.concat())
}

proptest! {
    #![proptest_config(seeded())]

    #[test]
    fn encoding_follows_the_manual(message in message()) {
        prop_assert_eq!(encode(message.0, &message.1), by_the_book(&message));
    }

    #[test]
    fn a_frame_displays_as_its_bytes_on_the_wire(message in message()) {
        let bytes: Vec<_> = by_the_book(&message).iter().map(|byte| format!("{byte:02x}")).collect();
        prop_assert_eq!(Frame::new(message.0, &message.1).to_string(), bytes.join(" "));
    }

    #[test]
    fn frames_survive_any_split(messages in vec(message(), 1..5), cuts in cuts()) {
        let stream: Vec<_> = messages.iter().flat_map(|(address, body)| encode(*address, body)).collect();
        let expected: Vec<_> = messages.into_iter().map(Ok).collect();
        prop_assert_eq!(decode::<Growing>(&pieces(&stream, &cuts)), expected);
    }

    #[test]
    fn a_frame_decodes_after_any_garbage(garbage in garbage(), message in message(), cuts in cuts()) {
        let stream = [garbage, by_the_book(&message)].concat();
        prop_assert_eq!(decode::<Inline<512>>(&pieces(&stream, &cuts)).pop(), Some(Ok(message)));
    }

    #[test]
    fn any_pieces_decode_as_single_bytes_do(
        parts in vec(prop_oneof![garbage(), message().prop_map(|message| by_the_book(&message))], 1..6),
        cuts in cuts(),
    ) {
        let stream = parts.concat();
        let (bytes, pieces): (Vec<_>, _) = (stream.chunks(1).collect(), pieces(&stream, &cuts));
        prop_assert_eq!(decode::<Inline<8>>(&pieces), decode::<Inline<8>>(&bytes));
        prop_assert_eq!(decode::<Growing<70>>(&pieces), decode::<Inline<70>>(&bytes));
    }

    #[test]
    fn encoding_needs_exactly_the_frames_length(message in message(), lacking in 1..40usize) {
        let (wire, frame) = (by_the_book(&message), Frame::new(message.0, &message.1));
        let mut out = vec![0; wire.len()];
        prop_assert_eq!(frame.encode(&mut out), Ok(&wire[..]));
        prop_assert_eq!(frame.encode(&mut out[..wire.len().saturating_sub(lacking)]), Err(Overflow));
    }
}

#[test]
fn the_manuals_frames_go_both_ways() {
    let frames: [(u8, &[u8], &[u8]); 5] = [
        (1, b"\x00\x06", ACK),
        (1, b"\x01", INC_CONTRAST),
        (1, b"\x20\x01\x30", SET_CONTRAST_48),
        (1, b"\x6b\x0eBARCODATA 8100", TYPE),
        // MED20080612 pages 5 and 6.
        (0, b"\x6bBARCO FLM H18\0", b"\xfe\x00\x6bBARCO FLM H18\0\xa2\xff"),
    ];
    for (address, body, wire) in frames {
        assert_eq!(encode(address, body), wire);
        assert_eq!(decode::<Growing>(&[wire]), [Ok((address, body.to_vec()))]);
    }
}

#[test]
fn address_data_and_checksum_are_all_escaped() {
    assert_eq!(encode(0x80, &[0xfe, 0x81]), b"\xfe\x80\x00\x80\x7e\x81\x80\x7f\xff");
}

#[test]
fn damage_is_named_and_the_next_frame_decodes() {
    let cases: [(&[u8], _); 5] = [
        // MED20080612 page 6.
        (b"\xfe\x00\x6b\x00\xff", Damage::Checksum { received: 0x00, expected: 0x6b }),
        (b"\xfe\x01\x80\x01\x82\xff", Damage::Escape(0x01)),
        (b"\xfe\x01\x21\x80\xff", Damage::Escape(0xff)),
        (b"\xfe\x01\x01\xff", Damage::TooShort),
        (b"\xfe\xff", Damage::TooShort),
    ];
    for (wire, damage) in cases {
        assert_eq!(decode::<Growing>(&[wire, ACK]), [Err(damage), Ok((1, vec![0x00, 0x06]))]);
    }
}

#[test]
fn a_start_byte_restarts_the_frame_even_after_an_escape() {
    for unfinished in [&b"\xfe\x01\x21"[..], b"\xfe\x01\x21\x80"] {
        assert_eq!(decode::<Growing>(&[unfinished, INC_CONTRAST]), [Ok((1, vec![0x01]))]);
    }
}

#[test]
fn only_a_frame_that_has_begun_and_not_ended_is_unfinished() {
    let cases: [(&[u8], Option<&[u8]>); 6] = [
        (b"\x01\x21", None),
        (b"\xfe", Some(b"")),
        (b"\xfe\x01\x80\x7e", Some(b"\x01\xfe")),
        (b"\xfe\x01\x21\x80", Some(b"\x01\x21")),
        (b"\xfe\x01\x80\x01", None),
        (ACK, None),
    ];
    for (mut wire, unfinished) in cases {
        let mut decoder = Decoder::<Inline<8>>::new();
        decoder.feed(&mut wire);
        assert_eq!(decoder.unfinished(), unfinished);
    }
}

#[test]
fn a_buffer_takes_a_body_two_bytes_shorter_than_itself() {
    fn check<B: Buffer>() {
        for byte in [b'a', 0xff] {
            let (fits, long) = (vec![byte; B::CAPACITY - 2], vec![byte; B::CAPACITY - 1]);
            let stream = [encode(1, &long), encode(1, &fits)].concat();
            assert!(decode::<B>(&[&stream]) == [Err(Damage::TooLong), Ok((1, fits))]);
        }
    }
    check::<Inline<8>>();
    check::<heapless::Vec<u8, 64>>();
    check::<Growing<100>>();
    assert_eq!(<Growing>::CAPACITY, 1 << 20);
}

#[test]
fn an_endless_frame_in_one_piece_is_one_error() {
    let stream = [&[0xfe][..], &vec![b'a'; 2 << 20], INC_CONTRAST].concat();
    assert_eq!(decode::<Growing>(&[&stream]), [Err(Damage::TooLong), Ok((1, vec![0x01]))]);
}
