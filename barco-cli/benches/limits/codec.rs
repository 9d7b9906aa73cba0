//! Frames, against loops that take a byte at a time.
//!
//! Decoding may take three times as long as its loop on the fixtures, and no longer on text. Encoding has no target.

use std::{fs, hint::black_box, path::Path};

use barco_codec::{Decoder, Frame, Inline};
use divan::{Bencher, counter::BytesCount};

const TEXT_LENGTH: usize = 64 * 1024;
const ROOM: usize = TEXT_LENGTH + 16;

/// The baseline's decoder: unescapes into `buffer`, and checks each frame's checksum. Returns the bodies' total length.
fn decode_bytewise(input: &[u8], buffer: &mut [u8]) -> usize {
    let (mut inside, mut escaped, mut length, mut sum, mut total) = (false, false, 0, 0u8, 0);
    for &byte in input {
        match byte {
            0xfe => (inside, escaped, length, sum) = (true, false, 0, 0),
            _ if !inside => {}
            0xff => {
                inside = false;
                if length >= 3 && sum == buffer[length - 1].wrapping_mul(2) {
                    total += black_box(&buffer[1..length - 1]).len();
                }
            }
            0x80 => escaped = true,
            _ if length == buffer.len() => inside = false,
            _ => {
                buffer[length] = if escaped { byte | 0x80 } else { byte };
                (sum, length, escaped) = (sum.wrapping_add(buffer[length]), length + 1, false);
            }
        }
    }
    total
}

fn decode(mut input: &[u8], decoder: &mut Decoder<Inline<ROOM>>) -> usize {
    let mut total = 0;
    while let Some(frame) = decoder.feed(&mut input) {
        total += frame.map_or(0, |frame| black_box(frame.body).len());
    }
    total
}

fn encode_bytewise(address: u8, body: &[u8], out: &mut [u8]) -> usize {
    let (mut length, mut sum) = (1, address);
    out[0] = 0xfe;
    let mut put = |byte: u8| {
        if matches!(byte, 0x80 | 0xfe | 0xff) {
            (out[length], out[length + 1]) = (0x80, byte & 0x7f);
            length += 2;
        } else {
            out[length] = byte;
            length += 1;
        }
    };
    put(address);
    for &byte in body {
        sum = sum.wrapping_add(byte);
        put(byte);
    }
    put(sum);
    out[length] = 0xff;
    length + 1
}

/// Every frame of the fixtures, requests and answers, one after another.
fn fixture_stream() -> Vec<u8> {
    let mut stream = Vec::new();
    for family in barco_catalog::Family::ALL {
        let path = Path::new(env!("CARGO_MANIFEST_DIR"))
            .join(format!("../fixtures/{}.toml", family.name()));
        let file: toml::Table = fs::read_to_string(path).unwrap().parse().unwrap();
        for exchange in file["exchange"].as_array().unwrap() {
            let texts =
                [&exchange["request"]].into_iter().chain(exchange["answers"].as_array().unwrap());
            let frames =
                texts.filter_map(toml::Value::as_str).filter(|text| text.starts_with("fe "));
            stream.extend(
                frames
                    .flat_map(str::split_whitespace)
                    .map(|byte| u8::from_str_radix(byte, 16).unwrap()),
            );
        }
    }
    stream
}

fn text() -> Vec<u8> {
    b"<fan name=\"lamp anode\" rpm=\"3120\" state=\"ok\"/>\r\n"
        .iter()
        .copied()
        .cycle()
        .take(TEXT_LENGTH)
        .collect()
}

fn text_frame() -> Vec<u8> {
    Frame::new(1, &text()).encode(&mut vec![0; ROOM]).unwrap().into()
}

/// Times one of the two decoders, having checked that they agree.
fn time_decoding(bencher: Bencher, stream: &[u8], bytewise: bool) {
    let (mut buffer, mut decoder) = (vec![0; ROOM], Decoder::new());
    assert_eq!(decode_bytewise(stream, &mut buffer), decode(stream, &mut decoder));
    let bencher = bencher.counter(BytesCount::of_slice(stream));
    if bytewise {
        bencher.bench_local(|| decode_bytewise(black_box(stream), &mut buffer));
    } else {
        bencher.bench_local(|| decode(black_box(stream), &mut decoder));
    }
}

#[divan::bench(args = ["baseline", "barco"], min_time = 1)]
fn decode_fixtures(bencher: Bencher, which: &str) {
    time_decoding(bencher, &fixture_stream(), which == "baseline");
}

#[divan::bench(args = ["baseline", "barco"], min_time = 1)]
fn decode_text(bencher: Bencher, which: &str) {
    time_decoding(bencher, &text_frame(), which == "baseline");
}

#[divan::bench(args = ["baseline", "barco"], min_time = 1)]
fn encode_text(bencher: Bencher, which: &str) {
    let (body, mut out) = (text(), vec![0; ROOM]);
    let length = encode_bytewise(1, &body, &mut out);
    assert_eq!(out[..length], text_frame());
    let bencher = bencher.counter(BytesCount::of_slice(&body));
    if which == "baseline" {
        bencher.bench_local(|| encode_bytewise(1, black_box(&body), black_box(&mut out)));
    } else {
        bencher.bench_local(|| {
            Frame::new(1, black_box(&body)).encode(black_box(&mut out)).unwrap().len()
        });
    }
}
