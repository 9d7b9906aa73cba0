//! What people paste is read as the bytes that it stands for.

use barco_catalog::Model;
use barco_codec::Frame;
use barco_decode::Finding;
use proptest::{prelude::*, test_runner::RngSeed};

use crate::{
    decode, findings,
    forms::{self, FORMS},
    hex, unhex,
};

/// Each sample's name, its text, and the bytes that it stands for.
fn samples() -> Vec<(&'static str, &'static str, Vec<u8>)> {
    let mut samples = Vec::new();
    for group in include_str!("samples.txt").split("\n==== ").skip(1) {
        let mut parts = group.split("\n---- ");
        let bytes = unhex(parts.next().unwrap());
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
        let expected = decode(&bytes);
        assert!(!expected.is_empty() && !expected.concat().contains('!'), "{name}");
        let windows = format!("\u{feff}{}\r\n", text.replace('\n', "\r\n"));
        let utf16 = windows.encode_utf16().flat_map(u16::to_le_bytes).collect();
        let ansi = text.chars().map(|c| u8::try_from(c).unwrap_or(b'?')).collect();
        let saved: [Vec<u8>; 5] =
            [text.into(), windows.into(), utf16, ansi, text.replace('\n', "\r").into()];
        if let Some(at) = saved.iter().position(|input| decode(input) != expected) {
            misread.push(format!("---- {name} ({at})\n{text}\n{:?}", decode(&saved[at])));
        }
    }
    assert!(misread.is_empty(), "{}", misread.join("\n"));
}

#[test]
fn a_frame_that_was_changed_on_its_way_is_given_its_cause() {
    for (text, cause, corrected) in [
        ("80 7e 01 20 01 30 80 7f", "start and stop are never escaped", "fe 01 20 01 30 52 ff"),
        ("c3 be 01 65 66 c3 bf", "sent as UTF-8", "fe 01 65 66 ff"),
        ("46 45 20 30 31 20 36 35 20 36 36 20 46 46", "sent as text", "fe 01 65 66 ff"),
        ("fd 01 65 66 fd", "were replaced", "fe 01 65 66 ff"),
        ("3f 01 65 66 3f", "were replaced", "fe 01 65 66 ff"),
        ("7e 01 65 66 7f", "8 data bits", "fe 01 65 66 ff"),
    ] {
        let [shown] = &decode(text)[..] else { panic!("{text}") };
        assert!(shown.contains(cause) && shown.ends_with(&format!("=> {corrected}")), "{shown}");
    }
}

#[test]
fn a_count_after_a_sound_frame_is_no_mistake() {
    for text in ["Power on,0xFE,0x01,0x65,0x66,0xFF,5", "fe 01 65 66 ff 05"] {
        assert_eq!(decode(text), ["set power on"], "{text}");
    }
}

#[test]
fn the_commas_of_a_list_are_no_bytes_even_where_they_add_up() {
    // With its three commas, the second frame would have a right checksum and be the longer.
    let text = "\"$FE,$01,$65,$66,$FF,$FE\"\n\"$01,$99,$42,$60\"\n\"$FF\"";
    assert!(decode(text)[1].starts_with("! checksum is 60, expected dc"), "{:?}", decode(text));
}

#[test]
fn a_time_is_no_part_of_a_frame_even_where_it_adds_up() {
    let error = "! checksum is ac, expected 66 => fe 01 65 66 ff";
    assert_eq!(decode("10:00:36 fe 01 65\n10:00:36 ac ff"), [error]);
}

#[test]
fn numbers_that_add_up_in_hex_and_in_decimal_are_not_guessed() {
    let error = "! line 1: the numbers can be read in more than one way => fe 00 65 65 ff => fe 00 41 41 ff";
    assert_eq!(decode("0xfe, 0, 65, 65, 0xff"), [error]);
}

#[test]
fn the_rows_that_a_dump_leaves_out_are_read() {
    let row = "fe 01 20 06 00 10 37 ff  fe 01 20 06 00 10 37 ff  |.. ...7... ...7.|";
    let dump = format!("00000000  {row}\n*\n00000040\n");
    assert_eq!(decode(dump), decode(b"\xfe\x01\x20\x06\x00\x10\x37\xff".repeat(8)));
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
        let found = decode(frame.repeat(2000));
        assert_eq!(
            (found.len(), found.iter().find(|each| each.starts_with('!'))),
            (2000, None),
            "{frame}"
        );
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
        max_shrink_iters: 64,
        cases: ProptestConfig::default().cases / 8,
        ..ProptestConfig::default()
    })]

    #[test]
    fn exchanges_are_read_back_from_every_form_in_any_surroundings(
        exchanges in prop::collection::vec(exchange(), 1..3), around in forms::surroundings(),
    ) {
        let frames = exchanges.concat();
        // Which way a frame went is another matter.
        let wires = |text: &str| -> Vec<Vec<u8>> {
            let wire = |finding| match finding {
                Finding::Frame { wire, .. } => Some(wire),
                Finding::Mistake(_) => Some(Vec::new()),
                _ => None,
            };
            findings(text.as_bytes(), Model::Slm).filter_map(wire).collect()
        };
        let texts = FORMS.iter().map(|(name, form)| (name, form.print(&frames, &around)));
        let misread = texts.filter(|(_, text)| wires(text) != frames);
        let shown: String = misread.map(|(name, text)| format!("{name}\n{text}\n{:?}\n", decode(&text))).collect();
        prop_assert!(shown.is_empty(), "{}\n{shown}", hex(&frames.concat()));
    }
}
