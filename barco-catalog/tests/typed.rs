//! Typed calls and words, against the manuals' worked bytes. They take separate paths through the code.

use barco_catalog::{
    Call, Model, Verb,
    data::{Either, InternalPattern, Ipv4Addr, Mac, Orientation, Shutter, ShutterPosition, Text},
    dynamic::{Command, Value},
    events, lcd, lcd_dlp, rlm, rlm_w,
    row::{Callable, Speaks},
};
use barco_codec::{Buffer, Inline, Switch, field::FieldError};

fn body<P: Speaks, V: Callable>(call: Call<'_, P, V>) -> Result<Vec<u8>, FieldError> {
    let mut out = Inline::<64>::default();
    call.write_body(&mut out).map(|()| out.bytes().to_vec())
}

fn command(model: Model, line: &str) -> Result<Command, String> {
    let words: Vec<&str> = line.split(' ').collect();
    Command::new(model, Verb::from_name(words[0]).unwrap(), words[1], &words[2..])
        .map_err(|e| e.to_string())
}

#[test]
fn values_become_the_manuals_bytes() {
    assert_eq!(
        body(lcd_dlp::ORIENTATION.set(Orientation::FrontCeiling)).unwrap(),
        [0x20, 0x24, 0x80]
    );
    assert_eq!(body(lcd_dlp::BALANCE.set(-21)).unwrap(), [0x20, 0x0a, 0xeb]);
    assert_eq!(body(lcd_dlp::FREEZE.set(true)).unwrap(), [0x27, 0x23]);
    assert_eq!(body(lcd_dlp::SHUTTER.set(Shutter::Closed)).unwrap(), [0x23, 0x42, 0x00]);
    assert_eq!(body(lcd_dlp::TEST_PATTERN.set(InternalPattern::Purity)).unwrap(), [0x41, 0x20]);
    assert_eq!(body(rlm::MANUAL_GAIN.set(10)).unwrap(), [0x20, 0xa2, 0x0a, 0x00]);
    assert_eq!(body(lcd_dlp::BAUD_RATE.set(2400)).unwrap(), b"\x752400\0");
    let copy = lcd_dlp::FILE_COPY.run_with(("ntsc.c01", "camera1.c05"));
    assert_eq!(body(copy).unwrap(), b"\xc2ntsc    .c01\0camera1 .c05\0");
    assert_eq!(body(lcd_dlp::FILE_LIST.get_with(&["nt*"])).unwrap(), b"\xc0nt??????.???\0");
}

#[test]
fn shapes_repeat_in_programmable_blanking() {
    use lcd_dlp::Figure::{HoleCircle, SolidRectangle};
    let figures = [
        HoleCircle { x: 350, y: 250, radius: 200 },
        SolidRectangle { x1: 300, y1: 200, x2: 400, y2: 300 },
    ];
    let page_397 = b"\xe1\x63\x01\x5e\x00\xfa\x00\xc8\x52\x01\x2c\x00\xc8\x01\x90\x01\x2c";
    assert_eq!(body(lcd_dlp::PROGRAMMABLE_BLANKING.set(&figures)).unwrap(), page_397);
    let huge = [HoleCircle { x: 60_000, y: 0, radius: 1 }];
    assert_eq!(body(lcd_dlp::PROGRAMMABLE_BLANKING.set(&huge)), Err(FieldError::OutOfRange));
}

#[test]
fn op_calls_are_lines() {
    assert_eq!(body(rlm_w::BRIGHTNESS.set(127)).unwrap(), b"bright = 127");
    assert_eq!(body(rlm_w::HORIZONTAL_KEYSTONE.set(-350)).unwrap(), b"h.keystone = -350");
    assert_eq!(body(rlm_w::BRIGHTNESS.dec()).unwrap(), b"bright -");
    assert_eq!(body(rlm_w::POWER.set(true)).unwrap(), b"power.on");
    assert_eq!(
        body(rlm_w::GATEWAY.set(Ipv4Addr::new(192, 0, 2, 1))).unwrap(),
        b"net.gateway = 192.0.2.1"
    );
    assert_eq!(
        rlm_w::GATEWAY.get().read_reply(b"192.000.002.001"),
        Ok(Ipv4Addr::new(192, 0, 2, 1))
    );
    assert_eq!(rlm_w::LAMP_HOURS.get().read_reply(b"123 HRS"), Ok(123));
    assert_eq!(rlm_w::BRIGHTNESS.set(1).read_reply(b"N#"), Err(FieldError::BadText));
    for wrong in [&b""[..], b"1#3", b"1.5", b"12 34", b"99999999999", b"-1"] {
        assert!(rlm_w::LAMP_HOURS.get().read_reply(wrong).is_err(), "{}", Text(wrong));
    }
}

#[test]
fn a_bare_call_refuses_what_no_model_takes() {
    for refused in [
        body(rlm::STANDBY_TIMER.set(179)),
        body(rlm::BAUD_RATE.set(4800)),
        body(rlm_w::SOFT_EDGE_TOP.set(199)),
        body(rlm_w::SOFT_EDGE_BLACK_LEVEL_TOP.set(12)),
        body(lcd_dlp::ORIENTATION.set(Orientation::Other(1))),
        body(lcd_dlp::SHUTTER.set(Shutter::Other(2))),
    ] {
        assert_eq!(refused, Err(FieldError::OutOfRange));
    }
    assert_eq!(body(rlm::STANDBY_TIMER.set(0)).unwrap(), [0x20, 0x98, 0, 0]);
    assert_eq!(body(lcd_dlp::FILE_LOAD.run_with("nt*")), Err(FieldError::BadFileName));
}

#[test]
fn replies_are_typed() {
    assert_eq!(lcd_dlp::SHUTTER.get().read_reply(&[2]), Ok(ShutterPosition::Undetermined));
    assert_eq!(lcd_dlp::ORIENTATION.get().read_reply(&[7]), Ok(Orientation::Other(7)));
    assert_eq!(lcd_dlp::PROJECTOR_HOURS.get().read_reply(&[0x00, 0xa4, 0xcb, 0x80]), Ok(3000));
    assert_eq!(
        [&[3][..], &[1, 0]].map(|data| lcd_dlp::PHASE.get().read_reply(data)),
        [Ok(3), Ok(256)]
    );
    assert!(!rlm::STATUS.get().read_reply(&[0x23]).unwrap().contains(rlm::Status::COOLING));
    assert!(rlm::STATUS.get().read_reply(&[0x00]).unwrap().contains(rlm::Status::COOLING));
    assert!(matches!(rlm::PANEL_SIZE.get().read_reply(&[4, 0, 3, 0]), Ok(Either::Short(_))));
    assert_eq!(rlm::CONTRAST.get().read_reply(&[]), Err(FieldError::Truncated));
    assert_eq!(rlm::CONTRAST.get().read_reply(&[1, 2]), Err(FieldError::Trailing));

    let history =
        lcd_dlp::LAMP_HISTORY.get().read_reply(b"0655230\0\x2c\x010655231\0\x05\x00").unwrap();
    let lamps: Vec<_> =
        history.iter().map(|lamp| (lamp.serial_number.to_string(), lamp.hours)).collect();
    assert_eq!(lamps, [("0655230".into(), 300), ("0655231".into(), 5)]);

    let page_337 = b"\x01\x96\x9e\xc3\xd6\xff\xff\xf8\x00\x96\x9e\xc0\x01\x00\x01\x02\xdb\xff\x89";
    let Ok(lcd_dlp::Network::Dhcp { address, mac, .. }) =
        lcd_dlp::NETWORK.get().read_reply(page_337)
    else {
        panic!("not DHCP");
    };
    assert_eq!((address.octets(), mac), ([150, 158, 195, 214], Mac([0, 1, 2, 0xdb, 0xff, 0x89])));
}

#[test]
fn a_call_is_checked_against_the_model() {
    let check = |model, value| {
        Command::from_call(model, &lcd::CONTRAST.set(value)).map_err(|e| e.to_string())
    };
    assert_eq!(check(Model::Bg8100, 70).unwrap().words(), ["set", "contrast", "70"]);
    assert_eq!(
        check(Model::Bd8100, 70).unwrap_err(),
        "contrast 70 is out of range on a BD8100 (0 to 64)"
    );
    assert_eq!(check(Model::Rlm, 1).unwrap_err(), "an RLM has no command `lcd::CONTRAST`");
    // These bytes are a factory reset there.
    assert!(Command::from_call(Model::Pgwu, &events::INPUT.set(1)).is_err());
}

#[test]
fn words_are_read_as_people_say_them() {
    let bytes = |model, line| command(model, line).unwrap().body().to_vec();
    assert_eq!(bytes(Model::Slm, "set contrast 0x30"), [0x20, 0x01, 0x30]);
    assert_eq!(bytes(Model::Slm, "set Orientation Front/Ceiling"), [0x20, 0x24, 0x80]);
    assert_eq!(bytes(Model::Slm, "set color-temperature 6500k"), [0x20, 0x45, 0x41]);
    assert_eq!(bytes(Model::Slm, "run key 3"), [0x30, 0x12]);
    assert_eq!(bytes(Model::Slm, "set phase 0x0003"), [0x20, 0x06, 0x00, 0x03]);
    assert_eq!(bytes(Model::Rlm, "get lamp-hours"), [0x64, 0x01]);
    assert_eq!(bytes(Model::RlmW14, "set input.sel hdmi"), b"input.sel = 0");
    assert_eq!(bytes(Model::RlmW14, "set gamma 2.0"), b"gamma = 1");
    assert_eq!(bytes(Model::RlmW14, "inc vert.offset"), b"vert.offset +");
    assert_eq!(bytes(Model::RlmW14, "run power.on"), b"power.on");

    for (model, wrong) in [
        (Model::RlmW14, "set gamma 2"),
        (Model::RlmW14, "set power.on off"),
        (Model::RlmW14, "set brightness 1\rop"),
        (Model::Slm, "set contrast 256"),
        (Model::Slm, "set contrast -1"),
        (Model::Slm, "set contrast 99999999999999999999999"),
        (Model::Slm, "set contrast 1 2"),
        (Model::Slm, "set contrast 0x"),
        (Model::Slm, "set baud-rate 9601"),
        (Model::Slm, "run lens-shift -up"),
    ] {
        assert!(command(model, wrong).is_err(), "{wrong}");
    }
}

#[test]
fn an_unnamed_value_is_its_number_and_control_characters_are_shown_escaped() {
    let read = |line, data: &[u8]| command(Model::Rlm, line).unwrap().read_reply(data).unwrap();
    assert_eq!(read("get language", &[9]), Value::Number(9));
    assert_eq!(read("get status", &[0x41]).to_string(), "on,cooling,0x40");
    assert_eq!(read("get type", b"\x04\x1b[2J").to_string(), "\\x1b[2J");
}

#[test]
fn a_new_address_or_rate_is_followed_and_never_repeated() {
    for (line, switch) in
        [("set address 32", Switch::Address(32)), ("set baud-rate 115200", Switch::Baud(115_200))]
    {
        let command = command(Model::Rlm, line).unwrap();
        assert_eq!((command.request().switch, command.request().repeatable), (Some(switch), false));
    }
}

#[test]
fn an_empty_string_inside_a_list_is_an_item_and_nuls_after_the_last_are_padding() {
    let sources = rlm::PIP_ADDABLE_SOURCES.get().read_reply(b"\0\0\x03DVI\0\0").unwrap();
    assert_eq!(sources.iter().collect::<Vec<_>>(), ["", "", "DVI"]);
}
