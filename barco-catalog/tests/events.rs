//! The HDX's and the XLM's less usual layouts, against the bytes that their second-hand lists give.

use barco_catalog::{
    Evidence, Family,
    Model::{self, Hdx, Xlm},
    Verb,
    dynamic::Command,
    events,
};

fn command(model: Model, line: &str) -> Command {
    let words: Vec<&str> = line.split(' ').collect();
    Command::new(model, Verb::from_name(words[0]).unwrap(), words[1], &words[2..]).unwrap()
}

#[test]
fn writes_have_the_lists_bytes() {
    for (model, line, body) in [
        (Hdx, "set soft-edge-size left 300", &b"\x20\x83\x02\x01\x2c"[..]),
        (Xlm, "set soft-edge-size left 30", b"\x20\x83\x02\x1e"),
        (Hdx, "set soft-edge on", b"\x20\x82\x01"),
        (Hdx, "set soft-edge off", b"\x20\x82\x00"),
        (Hdx, "set blue-offset -2", b"\x20\x6e\x02\xfe"),
        (Hdx, "set input-lock manual 600000", b"\x20\x99\xfd\x00\x09\x27\xc0"),
        (Hdx, "set native-resolution on", b"\x20\x8d\x16\x00\x01"),
        (Hdx, "set language Dutch", b"\xf5\x84nl\0"),
        (Hdx, "run input-setup 2 4 5 1", b"\x33\x02\x04\x05\x01"),
        (Hdx, "run warp-file-rename a b", b"\xbd\xc4$HDXWARP/a\0$HDXWARP/b\0"),
        (Xlm, "get port-standard 1", b"\x77\xc0\x01\x03"),
        (Xlm, "set port-standard 1 RS-422 on", b"\x77\xc0\x01\x83\x01\x01"),
    ] {
        assert_eq!(command(model, line).body(), body, "{line}");
    }
}

#[test]
fn replies_are_read_in_each_form_that_the_lists_allow() {
    for (model, line, data, value) in [
        (Hdx, "get standby-timer", &[0, 0, 1, 0x2c][..], "300"),
        (Hdx, "get standby-timer", &[2, 0, 0, 1, 0x2c], "300"),
        (Hdx, "get standby-timer", &[2, 0, 0, 0], "33554432"),
        (Hdx, "get warp-axis", &[0xbf, 0xc0, 0, 0, 0x42, 0xc8, 0, 0], "x=-1.5 y=100.0"),
        (Hdx, "get network", &[1, 192, 0, 2, 1], "kind=dhcp address=192.0.2.1"),
        (Xlm, "get color-temperature", &[65], "6500K"),
        (Xlm, "get color-temperature", b"warm\0", "warm"),
        (Xlm, "get lamp-power-draw", &[0x18, 0x9c], "6300"),
        (Xlm, "get lamp-power-draw", &[0, 0, 0x18, 0x9c], "6300"),
        (Xlm, "get infrared-ports", &[0x0d], "front,side"),
    ] {
        assert_eq!(command(model, line).read_reply(data).unwrap().to_string(), value, "{line}");
    }
    assert_eq!(events::ROTATION.get().read_reply(&[0xbf, 0xc0, 0, 0]).map(f32::from), Ok(-1.5));
}

#[test]
fn no_float_is_written_and_each_such_write_is_listed_as_left_out() {
    let is_float = |description: String| description.contains("with a fraction");
    let mut reads = 0;
    for operation in Hdx.entries().flat_map(|entry| entry.operations_on(Hdx)) {
        if is_float(operation.value.describe(Hdx)) {
            assert_eq!(operation.verb(), Verb::Get);
            let part = operation.head().forms().next().unwrap()[2];
            let write = format!("write (20 a1 {part:02x})");
            assert!(Family::Events.omissions().iter().any(|left| left.title.ends_with(&write)));
            reads += 1;
        }
    }
    assert_eq!(reads, 28);
}

#[test]
fn nothing_of_an_hdx_is_claimed_to_be_from_its_manual() {
    for operation in Hdx.entries().flat_map(|entry| entry.operations_on(Hdx)) {
        assert_ne!(operation.evidence(Hdx), Some(Evidence::Manual));
    }
}

#[test]
fn a_warp_files_name_cannot_leave_the_folder_of_warps() {
    let run = |row, names: &[&str]| Command::new(Hdx, Verb::Run, row, names);
    for name in ["../x", "a/b", "a\\b", "..", ".", "", "*", "a?.txt"] {
        assert!(run("warp-file-delete", &[name]).is_err(), "{name}");
        assert!(run("warp-file-rename", &[name, "b"]).is_err(), "{name}");
        assert!(run("warp-file-rename", &["a", name]).is_err(), "{name}");
    }
    let delete = run("warp-file-delete", &["left wall.txt"]).unwrap();
    assert_eq!(delete.body(), b"\xbd\xc6$HDXWARP/left wall.txt\0");
}
