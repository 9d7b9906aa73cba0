//! Input: a piece size, what to expect after the ACK, and a stream of frames.

#![no_main]

use barco_codec::{
    Binary, Buffer, Damage, Decoder, Expect, Frame, Growing, Inline, Request, exchange::Session,
};
use barco_fuzz::{contains, exchange, split};

const EXPECTATIONS: [Expect; 5] = [
    Expect::Reply(2),
    Expect::MaybeReply(2),
    Expect::Ack,
    Expect::WriteResult,
    Expect::EndOfProcess,
];

libfuzzer_sys::fuzz_target!(|input: &[u8]| {
    let [size, expect, ref stream @ ..] = *input else { return };
    any_split_decodes_alike::<Inline<8>>(stream, size);
    any_split_decodes_alike::<Growing<100>>(stream, size);
    any_split_decodes_alike::<Growing>(stream, size);

    if let [address, body @ ..] = stream
        && !body.is_empty()
    {
        let frames = decode::<Growing>([&encode(*address, body)[..]]);
        assert_eq!(frames, [Ok((*address, body.to_vec()))]);
    }

    let body = [0x21, 0x01];
    let request = Request::new(&body, EXPECTATIONS[usize::from(expect) % EXPECTATIONS.len()]);
    let (mut session, mut pieces) =
        (Session::new(Binary::<Inline<32>>::new(1)), split(stream, size));
    for _ in 0..4 {
        let reply = exchange(&mut session, request, &encode(1, &body), &mut pieces);
        if let Some(data) = reply.filter(|data| !data.is_empty()) {
            assert!(contains(stream, &encode(1, &[&body, &data[..]].concat())), "made-up reply");
        }
    }
});

fn any_split_decodes_alike<B: Buffer>(stream: &[u8], size: u8) {
    let whole = decode::<B>([stream]);
    assert_eq!(whole, decode::<B>(split(stream, size)));
    for (address, body) in whole.into_iter().flatten() {
        assert!(contains(stream, &encode(address, &body)), "{body:02x?} encodes to other bytes");
    }
}

fn decode<'a, B: Buffer>(
    pieces: impl IntoIterator<Item = &'a [u8]>,
) -> Vec<Result<(u8, Vec<u8>), Damage>> {
    let (mut decoder, mut frames) = (Decoder::<B>::new(), Vec::new());
    for mut piece in pieces {
        while let Some(frame) = decoder.feed(&mut piece) {
            frames.push(frame.map(|frame| (frame.address, frame.body.to_vec())));
        }
    }
    frames
}

fn encode(address: u8, body: &[u8]) -> Vec<u8> {
    let frame = Frame::new(address, body);
    frame.encode(&mut vec![0; frame.max_encoded_len()]).unwrap().to_vec()
}
