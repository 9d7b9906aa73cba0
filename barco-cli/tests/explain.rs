//! What `barco decode` reads, and what it makes of it.

use std::{
    cell::RefCell,
    io::{self, Read, Write},
};

use barco_catalog::Model;
use barco_cli::{
    explain::{Summary, explain},
    notation::Notation,
};
use clap::ValueEnum;
use proptest::{prelude::*, test_runner::RngSeed};
use serde_json::{Value, json};

const RLM: Option<Model> = Some(Model::Rlm);
const FLM: Option<Model> = Some(Model::Flm);
const CLOSE_SHUTTER: &[u8] = &[0xfe, 0x00, 0x23, 0x42, 0x00, 0x65, 0xff];
const POWER_ON: &[u8] = &[0xfe, 0x01, 0x65, 0x66, 0xff];

fn run(input: impl Read, model: Option<Model>, json: bool) -> (String, Summary) {
    let mut out = Vec::new();
    let summary = explain(input, model, json, &mut out).unwrap();
    (String::from_utf8(out).unwrap(), summary)
}

fn objects(input: impl AsRef<[u8]>, model: Option<Model>) -> Vec<Value> {
    let (text, summary) = run(input.as_ref(), model, true);
    let objects: Vec<Value> = text.lines().map(|line| line.parse().unwrap()).collect();
    let errors = objects.iter().filter(|object| object["kind"] == "error").count() as u64;
    assert_eq!(summary, Summary { frames: objects.len() as u64 - errors, errors });
    objects
}

fn kinds(input: &str, model: Option<Model>) -> String {
    let objects = objects(input, model);
    objects.iter().map(|object| object["kind"].as_str().unwrap()).collect::<Vec<_>>().join(" ")
}

fn power_on() -> Value {
    json!({"kind": "request", "address": 1, "call": ["set", "power", "on"]})
}

/// `text` as UTF-8, UTF-16 LE and UTF-16 BE, each without and with a byte-order mark.
fn encodings(text: &str) -> Vec<Vec<u8>> {
    let each = |text: String| {
        let utf16 = |order: fn(u16) -> [u8; 2]| text.encode_utf16().flat_map(order).collect();
        [text.clone().into(), utf16(u16::to_le_bytes), utf16(u16::to_be_bytes)]
    };
    [text.into(), format!("\u{feff}{text}")].into_iter().flat_map(each).collect()
}

#[test]
fn notations_are_written_as_their_tools_take_them() {
    let written: Vec<_> =
        Notation::value_variants().iter().map(|n| n.format(CLOSE_SHUTTER)).collect();
    let expected = [
        "fe 00 23 42 00 65 ff",
        "FE0023420065FF",
        r"\xFE\x00\x23\x42\x00\x65\xFF",
        "\"$FE,$00,$23,$42,$00,$65,$FF\"",
        "$FE$00$23$42$00$65$FF",
        "%FE%00%23%42%00%65%FF",
        "!FE!00!23!42!00!65!FF",
        "[HEX_FE][HEX_00][HEX_23][HEX_42][HEX_00][HEX_65][HEX_FF]",
        "0xfe, 0x00, 0x23, 0x42, 0x00, 0x65, 0xff",
    ];
    assert_eq!(written, expected);
}

#[test]
fn every_notation_is_read_in_either_case_and_every_encoding() {
    let shutter = json!({"kind": "request", "address": 0, "call": ["set", "shutter", "closed"]});
    let bright = json!({"kind": "request", "call": ["get", "brightness"]});
    for (bytes, model, expected) in
        [(CLOSE_SHUTTER, FLM, shutter), (b"op bright ?\r", None, bright)]
    {
        for notation in Notation::value_variants() {
            let text = notation.format(bytes);
            for text in [text.to_lowercase(), text.to_uppercase(), format!("{text}\r\n")] {
                for input in encodings(&text) {
                    assert_eq!(json!(objects(&input, model)), json!([expected]), "{input:02x?}");
                }
            }
        }
    }
}

#[test]
fn bytes_are_read_as_people_paste_them() {
    for text in [
        "fe\r\n01\r\n65\r\n66\r\nff\r\n",
        "FE:01:65:66:FF",
        "FE-01-65-66-FF",
        "0FEh, 1h, 65H, 66h, 0FFh",
        "{ 0xFE, 0x1, 0x65, 0x66, 0xFF };",
        "0xfe0x010x650x660xff",
        "“fe\u{a0}01\u{a0}65\t66 ff”",
        "<FE><01><65><66><FF>",
        "> fe 01\n> 65 66 ff",
        "00 00 00 00 fe 01 65 66 ff 0d",
        "13 37\nfe 01 65 66 ff",
    ] {
        for input in encodings(text) {
            assert_eq!(objects(input, RLM), [power_on()], "{text}");
        }
    }
    assert_eq!(objects(b"fe\xa001\xa065\xa066\xa0ff", RLM), [power_on()]);
}

#[test]
fn a_capture_may_begin_with_noise_or_what_looks_like_a_byte_order_mark() {
    let long = [0; 10_000];
    for noise in [&b""[..], b"\0\0\0\0", b"\xff", b"\xfe\xff", b"0R\xff", b"Booting\r\n", &long] {
        assert_eq!(objects([noise, POWER_ON].concat(), RLM), [power_on()], "{noise:02x?}");
    }
    let ack = b"\xff\xfe\x20\x00\x06\x26\xff";
    assert_eq!(objects(ack, RLM), [json!({"kind": "ack", "address": 32})]);
    assert_eq!(objects(b"\x13\x9aop bright ?\r", None)[0]["call"], json!(["get", "brightness"]));
}

#[test]
fn a_capture_may_mix_lines_and_frames() {
    let found = objects([b"op model ?\r", POWER_ON, b"op bright +\r"].concat(), None);
    assert_eq!(found.len(), 3);
    assert_eq!(found[1]["address"], 1);
    assert_eq!(found[2]["call"], json!(["inc", "brightness"]));
}

#[test]
fn json_has_the_documented_form() {
    let input = "fe 01 20 01 30 52 ff  fe 01 00 06 07 ff  fe 01 21 01 30 53 ff  fe 00 65 64 ff
                 fe 01 99 9a ff  fe 01 00 15 16 ff";
    insta::assert_snapshot!(run(input.as_bytes(), RLM, true).0);
}

#[test]
fn people_get_a_line_a_frame() {
    let input = "fe 01 21 01 23 ff  fe 01 00 06 07 ff  fe 01 21 01 30 53 ff  12 34  fe 01 65 66 ff
                 fe 00 65 64 ff  fe 01 99 01 02 03 04 05 06 07 08 be ff
                 op bright = 100\nop bright = 100\nOP BRIGHT = 100\nop bright = 999\nOP BRIGHT = NA";
    insta::assert_snapshot!(run(input.as_bytes(), None, false).0);
}

#[test]
fn a_capture_file_names_each_connection() {
    // Made by text2pcap from `fe 01 65 66 ff`.
    let file = include_bytes!("power-on.pcap");
    assert!(
        run(&file[..], RLM, false).0.starts_with("# 192.0.2.1:50000 to 192.0.2.10:4001\nfe 01 65")
    );
    let mut expected = power_on();
    (expected["client"], expected["server"]) = (json!("192.0.2.1:50000"), json!("192.0.2.10:4001"));
    assert_eq!(objects(file, RLM), [expected]);
}

#[test]
fn mistakes_are_named_and_corrected() {
    let cases = [
        "$FE,$00,$65,$64,$FF",
        "fe 01 65 ff",
        "fe 01 20 01 30 ff",
        "01 65 66 ff",
        "fe 01 65 66",
        "01 65 66",
        "01 65",
        "20 01 30",
        "fe 01 65 67 fe 01 66 67 ff",
        "fe 01 20 01 80 a2 ff",
        "fe 01 20 01 5e 80 ff",
        "fe 01 20 01 fe 20 ff",
        "fe 01 20 01 ff 21 ff",
        "fe 01 20 01 dd ff ff",
        "fe fe 65 63 ff",
        "fe 01 20 01 80 ff 21 ff",
        "fe 01 20 01 80 80 a2 ff",
        "fe 01 20 01 80 01 a3 ff",
        "fe 01 20 01 ff 99 ff",
        "fe 01 99 01 02",
        "fe 01 ff",
        "fe O1 65 66 ff",
        "fe 01 20 01 zz 52 ff",
        "\r\n\r\nfe 01 zz yy ff",
        "power on please",
        "12 34",
        "fe 01 21 01 23 ff fe 01 21 01 30 31 84 ff",
        "6f 70 20 62 72 69 67 68 74 20 3f",
        "op bright 100",
    ];
    let explained = cases.map(|case| {
        let (text, summary) = run(case.as_bytes(), RLM, false);
        assert_eq!(summary.errors, 1, "{case}\n{text}");
        format!("# {}\n{text}", case.escape_debug())
    });
    insta::assert_snapshot!(explained.join("\n"));
}

#[test]
fn two_readings_that_the_catalog_knows_are_both_offered() {
    // Phase has one byte or two.
    let error = json!({
        "kind": "error",
        "error": "checksum is 10, expected 27, or it is missing",
        "candidates": ["fe 01 20 06 00 27 ff", "fe 01 20 06 00 10 37 ff"],
    });
    assert_eq!(objects("fe 01 20 06 00 10 ff", Some(Model::LcdDlp)), [error]);
}

#[test]
fn wrong_frames_in_a_row_are_corrected_one_by_one() {
    let found = objects(b"\xfe\x01\x65\x64\xff".repeat(40), RLM);
    assert_eq!(found.len(), 40);
    assert!(found.iter().all(|error| error["corrected"] == "fe 01 65 66 ff"));
}

#[test]
fn replies_are_paired_by_address_and_may_equal_their_request() {
    let input = "fe 01 6b 6c ff  fe 02 6b 6d ff  fe 02 00 06 08 ff  fe 01 6b 6c ff  fe 02 6b 6d ff";
    assert_eq!(kinds(input, FLM), "request request ack request reply");
}

#[test]
fn a_request_sent_again_after_a_damaged_reply_is_a_request() {
    let input = "fe 01 6b 6c ff  fe 01 00 06 07 ff  fe 01 6b 46 00 00 ff  fe 01 6b 6c ff";
    assert_eq!(kinds(input, FLM), "request ack error request");
}

#[test]
fn a_request_with_a_selector_is_told_from_a_reply() {
    let input =
        "fe 01 21 43 01 66 ff  fe 01 21 43 02 67 ff  fe 01 00 06 07 ff  fe 01 21 43 02 67 ff";
    assert_eq!(kinds(input, Some(Model::LcdDlp)), "request request ack reply");
    assert_eq!(
        kinds("fe 01 21 43 65 ff  fe 01 21 43 02 67 ff", Some(Model::LcdDlp)),
        "request reply"
    );
}

#[test]
fn marks_settle_the_direction() {
    let input = "> fe 01 6b 6c ff\n< fe 01 00 06 07 ff\n> fe 01 6b 6c ff\n< fe 01 6b\n< 6c ff";
    assert_eq!(kinds(input, FLM), "request ack request reply");
    assert_eq!(kinds("> fe 01 21 01 23 ff\n< fe 01 21 01 23 ff", RLM), "request echo");
    assert_eq!(
        kinds("> OP BRIGHT = 1\n< op bright = 1\n< OP BRIGHT = 1", None),
        "request echo reply"
    );
}

#[test]
fn the_end_of_a_write_is_reported() {
    let found =
        objects("fe 00 00 03 02 76 1a 01 96 ff  fe 00 00 06 06 ff  fe 00 00 03 00 03 ff", FLM);
    assert_eq!(found[0]["call"], json!(["set", "lamp", "on", "--wait"]));
    assert_eq!(found[2], json!({"kind": "result", "address": 0, "success": false}));
    let input = "fe 01 00 01 01 03 ff  fe 01 00 06 07 ff  fe 01 00 01 02 ff";
    assert_eq!(kinds(input, RLM), "request ack end-of-process");
}

#[test]
fn a_refused_value_is_raw_with_the_reason() {
    let found = objects("fe 01 20 01 46 68 ff", Some(Model::Bd8100));
    assert_eq!(found[0]["call"], json!(["raw", "20 01 46"]));
    assert_eq!(found[0]["note"], "contrast 70 is out of range on a BD8100 (0 to 64)");
}

#[test]
fn a_long_unknown_frame_is_raw_in_full() {
    let frame = [&[0xfe, 0x01][..], &[0x99; 2560], &[0x01, 0xff]].concat();
    let body = ["99"; 2560].join(" ");
    assert_eq!(objects(frame, RLM)[0]["call"], json!(["raw", body]));
}

#[test]
fn a_repeated_line_is_an_echo_only_before_its_reply() {
    assert_eq!(kinds("op bright +\rop bright +\r\r\nOP BRIGHT = 9\r", None), "request echo reply");
    assert_eq!(kinds("op bright +\nop bright +\nop bright +", None), "request request request");
    assert_eq!(kinds("OP BRIGHT ?\nOP BRIGHT =NA", None), "request nack");
    let reply = json!({"kind": "reply", "name": "lamp-hours", "value": 123});
    assert_eq!(objects("OP LAMP1.HOURS = 123 HRS", None), [reply]);
}

#[test]
fn a_line_is_read_out_of_a_quoted_string() {
    for text in [r#""op bright=5\r""#, r"op bright = 5\x0D", "\"'op bright = 5',$0D\""] {
        assert_eq!(objects(text, None)[0]["call"], json!(["set", "brightness", "5"]), "{text}");
    }
}

#[test]
fn endless_input_is_one_error_and_the_next_frame_is_read() {
    let frame = [&[0xfe][..], &vec![0x41; 3 << 20], POWER_ON].concat();
    let word = format!("{} fe 01 65 66 ff", "z".repeat(100_000));
    let line = format!("op a = {}\nfe 01 65 66 ff", "z".repeat(100_000));
    assert_eq!(objects(word, RLM), [power_on()]);
    for input in [frame, line.into()] {
        let found = objects(input, RLM);
        assert_eq!((found.len(), &found[0]["kind"], &found[1]), (2, &json!("error"), &power_on()));
    }
}

/// Takes what has been flushed.
struct Screen<'a>(&'a RefCell<Vec<u8>>);

impl Write for Screen<'_> {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        self.0.borrow_mut().write(bytes)
    }

    fn flush(&mut self) -> io::Result<()> {
        Ok(())
    }
}

/// Ends the input, and notes how many lines had been shown by then.
struct Pause<'a>(&'a RefCell<Vec<u8>>, &'a mut usize);

impl Read for Pause<'_> {
    fn read(&mut self, _: &mut [u8]) -> io::Result<usize> {
        *self.1 = self.0.borrow().iter().filter(|&&byte| byte == b'\n').count();
        Ok(0)
    }
}

#[test]
fn a_live_pipe_is_answered_before_more_is_read() {
    let texts = ["fe 01 65 66 ff\n", "fe 01 65 64 ff\n", "op bright ?\r"];
    for input in texts.into_iter().flat_map(encodings).chain([POWER_ON.into()]) {
        let (screen, mut shown) = (RefCell::default(), 0);
        let live = input.chain(Pause(&screen, &mut shown));
        explain(live, None, true, &mut io::BufWriter::new(Screen(&screen))).unwrap();
        assert_eq!(shown, 1, "{input:02x?}");
    }
}

#[test]
fn a_write_error_is_passed_up() {
    let error = explain(POWER_ON, RLM, false, &mut &mut [0; 4][..]).unwrap_err();
    assert_eq!(error.kind(), io::ErrorKind::WriteZero);
}

/// Gives its bytes a few at a time.
struct Trickle<'a>(std::slice::Chunks<'a, u8>);

impl Read for Trickle<'_> {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        self.0.next().unwrap_or_default().read(buffer)
    }
}

/// Bytes in which the ones that matter are common, raw or written out with stray characters among them.
fn any_input() -> impl Strategy<Value = Vec<u8>> {
    let notable = b"\xfe|\xfe\x01|\xff|\x80|\0|\x7e|\x21\x01|\x6b|\r|op |OP BRIGHT = |op bright ?\r|\x1b|\x9b|\
        \xfe\x01\x65\x66\xff|\xfe\x01\x00\x06\x07\xff";
    let notable: Vec<_> = notable.split(|&byte| byte == b'|').map(Vec::from).collect();
    let any_byte = any::<u8>().prop_map(|byte| vec![byte]);
    let piece = prop_oneof![4 => prop::sample::select(notable), 1 => any_byte];
    let strays: Vec<_> =
        " | | |\n|\n> |\n< | zz |\u{1b}|é|\nop a = \u{9b}|0x|'op ".split('|').collect();
    let pieces = prop::collection::vec((piece, prop::sample::select(strays)), 0..60);
    (pieces, 0..12usize).prop_map(|(pieces, form)| {
        let text: String =
            pieces.iter().map(|(b, stray)| Notation::Hex.format(b) + stray).collect();
        let raw = || pieces.iter().flat_map(|(bytes, _)| bytes.clone()).collect();
        encodings(&text).into_iter().nth(form).unwrap_or_else(raw)
    })
}

fn any_model() -> impl Strategy<Value = Option<Model>> {
    prop::sample::select(vec![None, RLM, FLM, Some(Model::RlmW14)])
}

proptest! {
    #![proptest_config(ProptestConfig {
        rng_seed: RngSeed::Fixed(43_680),
        failure_persistence: None,
        ..ProptestConfig::default()
    })]

    #[test]
    fn any_input_gives_the_same_printable_output_however_it_is_split(
        input in any_input(), model in any_model(), json: bool, size in 1..9usize,
    ) {
        let whole = run(&input[..], model, json);
        prop_assert!(whole.0.chars().all(|c| c == '\n' || !c.is_control()));
        prop_assert_eq!(whole, run(Trickle(input.chunks(size)), model, json));
    }

    #[test]
    fn every_corrected_frame_is_sound(input in any_input(), model in any_model()) {
        let objects = objects(input, model);
        let corrections = objects.iter().filter_map(|object| object["corrected"].as_str());
        for corrected in corrections.filter(|bytes| bytes.starts_with("fe")) {
            let summary = run(corrected.as_bytes(), None, true).1;
            prop_assert_eq!(summary, Summary { frames: 1, errors: 0 }, "{}", corrected);
        }
    }

    #[test]
    fn a_frame_is_found_after_any_bytes(noise in prop::collection::vec(any::<u8>(), 0..200)) {
        prop_assert_eq!(objects([&noise, POWER_ON].concat(), RLM).pop(), Some(power_on()));
    }
}
