//! What people paste is read as the bytes that it stands for.

mod forms;

use std::io;

use barco_catalog::Model;
use barco_cli::{explain::explain, notation::Notation};
use barco_codec::Frame;
use proptest::{prelude::*, test_runner::RngSeed};

use self::forms::{FORMS, Surroundings};

fn decode(input: impl AsRef<[u8]>, json: bool) -> (String, u64) {
    let mut out = Vec::new();
    let summary = explain(input.as_ref(), Some(Model::Slm), json, &mut out).unwrap();
    (String::from_utf8(out).unwrap(), summary.errors)
}

/// Each sample's name, its text, and the bytes that it stands for.
fn samples() -> Vec<(&'static str, &'static str, Vec<u8>)> {
    let mut samples = Vec::new();
    for group in include_str!("samples.txt").split("\n==== ").skip(1) {
        let mut parts = group.split("\n---- ");
        let hex = parts.next().unwrap().split_whitespace();
        let bytes: Vec<u8> = hex.map(|pair| u8::from_str_radix(pair, 16).unwrap()).collect();
        for (name, text) in parts.map(|part| part.split_once('\n').unwrap()) {
            let texts =
                if name.trim() == "each line" { text.lines().collect() } else { vec![text] };
            samples.extend(texts.into_iter().map(|text| (name, text, bytes.clone())));
        }
    }
    assert!(samples.len() > 100);
    samples
}

#[test]
fn every_sample_is_read_however_an_editor_saves_it() {
    let mut misread = Vec::new();
    for (name, text, bytes) in samples() {
        let expected = decode(&bytes, true);
        assert_eq!((expected.0.is_empty(), expected.1), (false, 0), "{name}");
        let windows = format!("\u{feff}{}\r\n", text.replace('\n', "\r\n"));
        let utf16 = windows.encode_utf16().flat_map(u16::to_le_bytes).collect();
        let ansi = text.chars().map(|c| u8::try_from(c).unwrap_or(b'?')).collect();
        let saved: [Vec<u8>; 5] =
            [text.into(), windows.into(), utf16, ansi, text.replace('\n', "\r").into()];
        if let Some(at) = saved.iter().position(|input| decode(input, true) != expected) {
            misread.push(format!("---- {name} ({at})\n{text}\n{}", decode(&saved[at], false).0));
        }
    }
    assert!(misread.is_empty(), "{}", misread.join("\n"));
}

#[test]
fn a_wrong_checksum_is_corrected_alike_in_every_form() {
    let expected = decode(b"\xfe\x01\x65\x64\xff", true);
    assert!(expected.0.contains(r#""corrected":"fe 01 65 66 ff""#));
    for (name, form) in FORMS {
        let text = form.print(&[b"\xfe\x01\x65\x64\xff".into()], &Surroundings::default());
        assert_eq!(decode(&text, true), expected, "{name}\n{text}");
    }
}

#[test]
fn a_frame_that_was_changed_on_its_way_is_given_its_cause() {
    for (text, cause, corrected) in [
        ("80 7e 00 22 42 00 80 7f", "start and stop are never escaped", "fe 00 22 42 00 64 ff"),
        ("c3 be 01 65 66 c3 bf", "sent as UTF-8", "fe 01 65 66 ff"),
        ("46 45 20 30 31 20 36 35 20 36 36 20 46 46", "sent as text", "fe 01 65 66 ff"),
        ("fd 01 65 66 fd", "were replaced", "fe 01 65 66 ff"),
        ("3f 01 65 66 3f", "were replaced", "fe 01 65 66 ff"),
        ("7e 01 65 66 7f", "8 data bits", "fe 01 65 66 ff"),
    ] {
        let (shown, errors) = decode(text, false);
        assert!(
            errors == 1
                && shown.contains(cause)
                && shown.contains(&format!("corrected: {corrected}")),
            "{shown}"
        );
    }
}

#[test]
fn text_with_no_frame_gets_no_correction() {
    for text in
        ["10:00:01", "2026-12-24 10:00:01 port 254 is open", "10 20 01 11:00", "a paper feed"]
    {
        let (json, errors) = decode(text, true);
        assert!(
            errors == 1 && json.contains("no frame") && !json.contains("corrected"),
            "{text}: {json}"
        );
    }
}

#[test]
fn a_count_after_a_sound_frame_is_no_mistake() {
    for text in ["Power on,0xFE,0x01,0x65,0x66,0xFF,5", "fe 01 65 66 ff 05"] {
        let (shown, errors) = decode(text, false);
        assert!(errors == 0 && shown.contains("set power on"), "{shown}");
    }
}

#[test]
fn the_commas_of_a_list_are_no_bytes_even_where_they_add_up() {
    // With its three commas, the second frame would have a right checksum and be the longer.
    let text = "\"$FE,$01,$65,$66,$FF,$FE\"\n\"$01,$99,$42,$60\"\n\"$FF\"";
    let shown = decode(text, false).0;
    assert!(shown.contains("fe 01 99 42 60 ff") && !shown.contains("2c"), "{shown}");
}

#[test]
fn a_time_is_no_part_of_a_frame_even_where_it_adds_up() {
    let (shown, errors) = decode("10:00:36 fe 01 65\n10:00:36 ac ff", false);
    assert!(errors == 1 && shown.contains("checksum is ac, expected 66"), "{shown}");
}

#[test]
fn numbers_that_add_up_in_hex_and_in_decimal_are_not_guessed() {
    let (json, errors) = decode("0xfe, 0, 65, 65, 0xff", true);
    assert!(
        errors == 1 && json.contains(r#""candidates":["fe 00 41 41 ff","fe 00 65 65 ff"]"#),
        "{json}"
    );
}

#[test]
fn the_rows_that_a_dump_leaves_out_are_read() {
    let row = "fe 01 20 06 00 10 37 ff  fe 01 20 06 00 10 37 ff  |.. ...7... ...7.|";
    let dump = format!("00000000  {row}\n*\n00000040\n");
    assert_eq!(decode(dump, true), decode(b"\xfe\x01\x20\x06\x00\x10\x37\xff".repeat(8), true));
}

#[test]
fn no_frame_is_lost_where_a_huge_line_is_cut() {
    let frames = [
        "fe016566ff",
        "fe 01 65 66 ff ",
        "254,1,101,102,255,",
        r"\xfe\x01ef\xff",
        "0xfe0x010x650x660xff",
        "{FE}{01}ef{FF}",
        "FE-01-65-66-FF-",
        r"op bright ?\r",
    ];
    for frame in frames {
        let summary = explain(frame.repeat(2000).as_bytes(), None, true, &mut io::sink()).unwrap();
        assert_eq!((summary.frames, summary.errors), (2000, 0), "{frame}");
    }
}

/// A request, its ACK and perhaps a reply, with bytes that notations treat specially.
fn exchange() -> impl Strategy<Value = Vec<Vec<u8>>> {
    let special = prop::sample::select(&b"\0\x01\t\n\r \"#$%',0189:<>[\\]abfx{|}\x80\xfe\xff"[..]);
    let data = prop::collection::vec(prop_oneof![special, any::<u8>()], 0..24);
    (prop_oneof![0..4u8, any::<u8>()], data.clone(), data).prop_map(|(address, asked, answered)| {
        // No model has this command, so that every byte shows in the output.
        let request = [&[0x99], &asked[..]].concat();
        let reply = (!answered.is_empty()).then(|| [&request[..], &answered].concat());
        let encode =
            |body: Vec<u8>| Frame::new(address, &body).encode(&mut [0; 128]).unwrap().to_vec();
        [request, vec![0x00, 0x06]].into_iter().chain(reply).map(encode).collect()
    })
}

proptest! {
    #![proptest_config(ProptestConfig {
        rng_seed: RngSeed::Fixed(43_680),
        failure_persistence: None,
        cases: ProptestConfig::default().cases / 8,
        ..ProptestConfig::default()
    })]

    #[test]
    fn exchanges_are_read_back_from_every_form_in_any_surroundings(
        exchanges in prop::collection::vec(exchange(), 1..3), around in forms::surroundings(),
    ) {
        let frames = exchanges.concat();
        // Which way a frame went is another matter.
        let bodies = |json: String| -> Vec<String> {
            let body = |object: serde_json::Value| {
                let body = [&object["call"][1], &object["value"]].into_iter().find_map(|v| v.as_str());
                format!("{} {}", object["address"], body.unwrap_or(object["kind"].as_str().unwrap()))
            };
            json.lines().map(|line| body(line.parse().unwrap())).collect()
        };
        let expected = bodies(decode(frames.concat(), true).0);
        prop_assert_eq!(expected.len(), frames.len());
        let texts = FORMS.iter().map(|(name, form)| (name, form.print(&frames, &around)));
        let misread = texts.filter(|(_, text)| bodies(decode(text, true).0) != expected);
        let shown: String = misread.map(|(name, text)| format!("{name}\n{text}\n{}", decode(&text, false).0)).collect();
        prop_assert!(shown.is_empty(), "{}\n{shown}", Notation::Hex.format(&frames.concat()));
    }
}
