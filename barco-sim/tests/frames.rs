//! The binary protocol. Command bytes are the manuals'; nothing here goes through the encoder under test.

mod common;

use std::time::Duration;

use barco_codec::{Link, Pace};
use barco_sim::{CommandError, Line, Model, Simulator, Value};
use common::*;

#[test]
fn a_written_value_is_read_back_and_stepped() {
    let sim = Simulator::new(Model::Bd8100);
    assert_eq!(send(&sim, GET_CONTRAST), acked("fe 01 21 01 20 43 ff"));
    assert_eq!(send(&sim, "fe 01 20 01 30 52 ff"), ACK);
    assert_eq!(send(&sim, GET_CONTRAST), acked("fe 01 21 01 30 53 ff"));
    assert_eq!(send(&sim, "fe 01 01 02 ff"), ACK);
    assert_eq!(sim.value("contrast", &[]), Some(Value::Number(49)));
    assert_eq!(sim.history(), ["get contrast", "set contrast 48", "get contrast", "inc contrast"]);
}

#[test]
fn steps_stop_at_the_ends_of_the_models_range() {
    for (model, top) in [(Model::Bd2100, "63"), (Model::Bd8100, "64")] {
        let sim = Simulator::new(model);
        (0..70).for_each(|_| assert!(accepts(&sim, &[0x01])));
        assert_eq!(shown(&sim, "contrast", &[]), top);
        (0..70).for_each(|_| assert!(accepts(&sim, &[0x02])));
        assert_eq!(shown(&sim, "contrast", &[]), "0");
    }
}

#[test]
fn stored_limits_are_reported_and_enforced() {
    let sim = Simulator::new(Model::Rlm);
    sim.store("max brightness", &[], &["100"]).unwrap();
    assert_eq!(send(&sim, "fe 01 27 02 2a ff"), acked("fe 01 27 02 64 8e ff"));
    assert!(!accepts(&sim, &[0x20, 0x02, 101]));
    assert!(accepts(&sim, &[0x20, 0x02, 100]) && accepts(&sim, &[0x22, 0x02]));
    assert_eq!(shown(&sim, "brightness", &[]), "100");
}

#[test]
fn values_are_kept_apart_by_their_arguments_but_not_by_a_count_of_steps() {
    let sim = Simulator::new(Model::Rlm);
    assert!(accepts(&sim, &[0x20, 0x4c, 0x01, 0x00, 10]));
    assert!(accepts(&sim, &[0x22, 0x4c, 0x01, 0x00, 5]));
    assert_eq!(shown(&sim, "blanking-top", &["display"]), "15");
    assert_eq!(shown(&sim, "blanking-top", &["file"]), "0");
    assert!(accepts(&sim, &[0x17, 0x00]));
    assert_eq!(shown(&sim, "blanking-top", &["display"]), "15");
    assert!(accepts(&sim, &[0x17, 0x01]));
    assert_eq!(shown(&sim, "blanking-top", &["display"]), "0");
}

#[test]
fn what_the_model_lacks_or_would_refuse_gets_a_nack_and_changes_nothing() {
    let sim = Simulator::new(Model::Bd5000);
    for body in [&[0x6b][..], &[0xee], &[0x20, 0x01, 64], &[0x20, 0x01], &[0x00, 0x03, 0x02, 0x65]]
    {
        assert!(!accepts(&sim, body), "{body:02x?}");
    }
    assert!(sim.history().is_empty());
}

#[test]
fn a_bad_checksum_gets_a_nack_only_from_the_network_model_that_it_was_for() {
    assert_eq!(send(&Simulator::new(Model::Rlm), "fe 01 65 64 ff"), "");
    let flm = Simulator::new(Model::Flm);
    assert_eq!(send(&flm, "fe 01 65 64 ff"), NACK);
    assert_eq!(send(&flm, "fe 02 65 64 ff"), "");
    assert_eq!(send(&flm.at_address(0xfe), "fe 80 7e 65 64 ff"), "fe 80 7e 00 15 13 ff");
}

#[test]
fn requests_may_be_split_joined_or_led_by_noise() {
    let mut link = Simulator::new(Model::Bd8100).link();
    let stream = bytes("00 00 fe 01 20 fe 01 20 01 0d 2f ff 0a fe 01 21 01 23 ff");
    for size in 1..=stream.len() {
        stream.chunks(size).for_each(|chunk| link.write(chunk).unwrap());
        assert_eq!(hex(&drain(&mut link)), format!("{ACK} {ACK} fe 01 21 01 0d 30 ff"));
    }
}

#[test]
fn each_model_names_itself_in_its_own_form() {
    for (model, reply) in [
        (Model::Bd8100, &b"\x6b\x0eBARCODATA 8100"[..]),
        (Model::Bd8100Lc, b"\x6b\x10BARCODATA 8100LC"),
        (Model::Bg8100, b"\x6b\x12BARCOGRAPHICS 8100"),
        (Model::LcdDlp, b"\x6b\x12BARCOGRAPHICS 9200"),
        (Model::Slm, b"\x6b\x0cBARCO SLM R6"),
        (Model::Rlm, b"\x6b\x03RLM"),
        (Model::Iq, b"\x6b\x02IQ"),
        (Model::Flm, b"\x6bBARCO FLM H18\0"),
        (Model::Clm, b"\x6bBARCO CLM R10+\0"),
        (Model::Xlm, b"\x6bBARCO XLM H25\0"),
        (Model::Hdx, b"\x6bBARCO HDX W20\0"),
    ] {
        assert_reply(&Simulator::new(model), &[0x6b], reply);
    }
    let (xlm, pgwu) = (Simulator::new(Model::Xlm), Simulator::new(Model::Pgwu));
    assert!(!accepts(&pgwu, &[0x6b]) && !accepts(&pgwu, &[0x87, 0x1b]));
    assert_reply(&xlm, &[0x87, 0x1b], &[0x87, 0x1b, 4]);
    assert!(
        hex(&exchange(&pgwu, &framed(&[0x2a, 0x01, 0xa2])))
            .starts_with(&acked("fe 01 2a 01 a2 04"))
    );
}

#[test]
fn status_bits_follow_text_mute_freeze_and_power() {
    let sim = Simulator::new(Model::LcdDlp);
    assert_reply(&sim, &[0x67], &[0x67, 0x03]);
    let steps: [(&[u8], u8); 4] =
        [(&[0x0e], 0x01), (&[0x27, 0x3e], 0x05), (&[0x27, 0x23], 0x0d), (&[0x66], 0x0c)];
    for (write, status) in steps {
        assert!(accepts(&sim, write));
        assert_reply(&sim, &[0x67], &[0x67, status]);
    }
}

#[test]
fn an_rlm_cannot_be_switched_on_while_it_cools() {
    let sim = Simulator::new(Model::Rlm).with_cool_down(AN_HOUR);
    assert_reply(&sim, &[0x67], &[0x67, 0x21]);
    assert!(accepts(&sim, &[0x66]));
    assert_reply(&sim, &[0x67], &[0x67, 0x00]);
    assert!(!accepts(&sim, &[0x65]));

    let sim =
        Simulator::new(Model::Rlm).with_cool_down(Duration::ZERO).with_warm_up(Duration::ZERO);
    assert!(accepts(&sim, &[0x66]));
    assert_reply(&sim, &[0x67], &[0x67, 0x20]);
    assert!(accepts(&sim, &[0x65]));
    assert_reply(&sim, &[0x67], &[0x67, 0x21]);
}

#[test]
fn leaving_standby_does_not_light_the_lamp_of_an_events_model() {
    let sim = Simulator::new(Model::Hdx).in_standby().with_warm_up(Duration::ZERO);
    let steps: [(&[u8], u8); 3] = [(&[0x65], 0x03), (&[0x76, 0x1a, 0x01], 0x43), (&[0x66], 0x02)];
    assert_reply(&sim, &[0x67], &[0x67, 0x02]);
    for (write, status) in steps {
        assert!(accepts(&sim, write));
        assert_reply(&sim, &[0x67], &[0x67, status]);
        assert_reply(&sim, &[0x67, 0x40], &[0x67, status & 0x40]);
    }
}

#[test]
fn the_answer_prefix_brings_a_result_once_the_lamp_is_lit() {
    const LAMP_ON: &str = "fe 00 00 03 02 76 1a 01 96 ff";
    let flm = |warm_up| Simulator::new(Model::Flm).at_address(0).in_standby().with_warm_up(warm_up);
    assert_eq!(send(&flm(AN_HOUR), LAMP_ON), "fe 00 00 06 06 ff");

    let sim = flm(Duration::from_millis(30));
    let mut link = sim.link();
    link.write(&bytes(LAMP_ON)).unwrap();
    assert_eq!(hex(&take(&mut link, 13)), "fe 00 00 06 06 ff fe 00 00 03 01 04 ff");
    assert!(sim.value("status", &[]).unwrap().is("lamp-on"));
}

#[test]
fn the_answer_prefix_reports_a_write_that_fails() {
    let sim = Simulator::new(Model::Slm);
    assert_reply(&sim, b"\x00\x03\x02\xbd\x82missing .c09\0", &[0x00, 0x03, 0x00]);
}

#[test]
fn end_of_process_follows_writes_only_while_it_is_on() {
    let sim = Simulator::new(Model::Rlm);
    assert_eq!(send(&sim, "fe 01 00 01 01 03 ff"), ACK);
    assert_eq!(send(&sim, "fe 01 20 01 30 52 ff"), acked("fe 01 00 01 02 ff"));
    assert_eq!(send(&sim, GET_CONTRAST), acked("fe 01 21 01 30 53 ff"));
    assert_eq!(send(&sim, "fe 01 00 01 00 02 ff"), ACK);
    assert_eq!(send(&sim, "fe 01 20 01 30 52 ff"), ACK);
}

#[test]
fn a_new_address_is_acknowledged_from_the_old_one() {
    let sim = Simulator::new(Model::LcdDlp);
    assert_eq!(send(&sim, "fe 01 6d 20 8e ff"), ACK);
    assert_eq!(sim.address(), 0x20);
    assert_eq!(send(&sim, GET_CONTRAST), "");
    assert_eq!(send(&sim, "fe 20 65 85 ff"), "fe 20 00 06 26 ff");
}

#[test]
fn a_new_baud_rate_changes_the_pace() {
    let mut link = Simulator::new(Model::Rlm).with_baud(9600).link();
    link.write(&framed(b"\x7519200\0")).unwrap();
    assert_eq!(hex(&take(&mut link, 6)), ACK);
    assert_eq!(link.pace(), Pace::baud(19_200));
}

#[test]
fn on_a_daisy_chain_only_the_addressed_projector_acts() {
    let (one, two) = (Simulator::new(Model::Rlm), Simulator::new(Model::Bd8100).at_address(2));
    let mut link = Line::new([one.clone(), two.clone()]).link();
    link.write(&bytes("fe 02 66 68 ff fe 03 66 69 ff")).unwrap();
    assert_eq!(hex(&drain(&mut link)), "fe 02 00 06 08 ff");
    assert_eq!((shown(&one, "power", &[]), shown(&two, "power", &[])), ("on".into(), "off".into()));
}

#[test]
fn a_lamp_reset_starts_a_new_lamp_and_remembers_the_old() {
    let sim = Simulator::new(Model::LcdDlp);
    assert!(accepts(&sim, b"\x68\x070655230"));
    assert_reply(&sim, &[0x64], &[0x64, 0, 0, 0, 0]);
    assert_reply(&sim, &[0x63], b"\x63\x070655230");
    assert_eq!(sim.value("lamp-history", &[]).unwrap().words()[..2], ["7654321", "420"]);
}

#[test]
fn a_factory_reset_undoes_settings_but_not_counters() {
    let sim = Simulator::new(Model::Pgwu);
    let first = sim.value("picture-info", &[]);
    sim.store("lamp-hours", &[], &["77"]).unwrap();
    assert!(accepts(&sim, &[0x20, 0x01, 9]));
    assert_eq!(sim.value("picture-info", &[]).unwrap().field("contrast"), Some(&Value::Number(9)));
    assert!(accepts(&sim, &[0x31]));
    assert_eq!(sim.value("picture-info", &[]), first);
    assert_eq!(shown(&sim, "lamp-hours", &[]), "77");
}

#[test]
fn rows_that_are_views_of_one_thing_agree() {
    let sim = Simulator::new(Model::LcdDlp);
    assert!(accepts(&sim, &[0x23, 0x42, 0x01]));
    assert_reply(&sim, &[0x21, 0x42], &[0x21, 0x42, 0]);
    assert!(accepts(&sim, &[0x33, 3, 1]));
    assert_reply(&sim, &[0x32], &[0x32, 3]);
    assert!(accepts(&sim, &[0x31, 2]));
    assert_reply(&sim, &[0x34], &[0x34, 2, 1]);
}

#[test]
fn text_on_the_lcd_is_overwritten_in_place_and_moves_the_cursor() {
    let sim = Simulator::new(Model::Slm);
    assert!(accepts(&sim, b"\x7a\x82\x02\x01hello\0") && accepts(&sim, b"\x7a\x82\x03\x01ULL\0"));
    assert_reply(&sim, &[0x7a, 0x02, 0, 1], b"\x7a\x02\x00\x01  hULLo\0");
    assert_reply(&sim, &[0x7a, 0x03], &[0x7a, 0x03, 6, 1, 0, 0]);
    assert!(!accepts(&sim, b"\x7a\x82\x00\x02third line\0"));
    assert!(accepts(&sim, &[0x7a, 0x85]));
    assert_reply(&sim, &[0x7a, 0x02, 0, 1], b"\x7a\x02\x00\x01\0");
}

#[test]
fn a_row_that_can_only_be_written_can_still_be_looked_at_and_stored() {
    let sim = Simulator::new(Model::Rlm);
    assert!(accepts(&sim, &[0x38, 5]));
    assert_eq!(sim.value("input", &[]), Some(Value::Name("DVI")));
    sim.store("power", &[], &["off"]).unwrap();
    assert_reply(&sim, &[0x67], &[0x67, 0x20]);
    assert_eq!(sim.value("no-such-row", &[]), None);
    assert!(matches!(sim.store("contrast", &[], &["300"]), Err(CommandError::BadValue { .. })));
}

#[test]
fn the_history_keeps_only_the_latest_commands() {
    let sim = Simulator::new(Model::Bd5000);
    (0..10_000).for_each(|_| assert_eq!(send(&sim, "fe 01 65 66 ff"), ACK));
    assert!(accepts(&sim, &[0x66]));
    let history = sim.history();
    assert_eq!((history.len(), history[9_999].as_str()), (10_000, "set power off"));
}
