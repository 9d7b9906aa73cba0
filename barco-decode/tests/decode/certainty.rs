//! A correction is offered only when every byte between start and stop was read for certain.

use barco_decode::{RawError, read_raw};

use crate::{
    decode,
    forms::{FORMS, Surroundings},
};

const CORRECTED: &str = "! checksum is 64, expected 66 => fe 01 65 66 ff";

#[test]
fn a_wrong_checksum_is_corrected_alike_in_every_form() {
    for (name, form) in FORMS {
        let text = form.print(&[b"\xfe\x01\x65\x64\xff".into()], &Surroundings::default());
        assert_eq!(decode(&text), [CORRECTED], "{name}\n{text}");
    }
    for text in [
        "I send FE 01 65 64 FF and nothing happens",
        "10:00:36 TX fe 01 65\n10:00:37 TX 64 ff",
        "Start FE, address 01, command 65, checksum 64, stop FF",
        "Serial.write(0xFE); Serial.write(0x01); Serial.write(0x65); Serial.write(0x64); Serial.write(0xFF);",
        "0xFE, // start\n0x01, // address 1\n0x65,\n0x64,\n0xFF",
        "#254#1ed#255",
        r#"char *on = "\xfe\x01" "ed" "\xff";"#,
        "0000000 01fe 6465 00ff\n0000005",
    ] {
        assert_eq!(decode(text), [CORRECTED], "{text}");
    }
}

#[test]
fn what_may_hide_or_add_a_byte_gets_no_correction_and_no_suggestion() {
    for text in [
        "fe O1 65 66 ff",
        "fe 01 20 01 zz 52 ff",
        "fe 01 20 01 ?? 52 ff",
        "fe 01 20 .. 30 53 ff",
        "fe,01,20,,30,53,ff",
        "fe 01 20 01 3 0 52 ff",
        "FE 01 20 01 ## ## FF",
        "FE {} 65 66 FF",
        "fe 01 20 01 [] 52 ff",
        "fe 01 20 01 [00-7f] 52 ff",
        "fe 01 20 01 00-7f 52 ff",
        "fe 01 20 01 30 (48) 52 ff",
        "fe 01 20 01 30|31 52 ff",
        "fe 01 20 01 $1 52 ff",
        "fe 01 20 01 #1 52 ff",
        "fe 01 20 01 [d1] 52 ff",
        "0xFE, 0x01, 0x20, 0x01, 0x30>>1, 0x52, 0xFF",
        "0xFE, 0x01, 0x20, 0x01, -0x05, 0x52, 0xFF",
        r"\xFE\x01\x20\x01\#\x52\xFF",
        r"\xFE\x01\x6\x66\xFF",
        "550e8400-fe01-41d4-a716-4466554400ff",
        "fe 01 65 xx",
        "START ADDR 20 01 30 ff",
        "0xFE, 0x01, 0x20, 0x01, level, 0x52, 0xFF",
        "0xFE, 0x01, 0x20, 0x01, 0x30+1, 0x52, 0xFF",
        "0xFE, 0x01, 0x20, 0x01, 0x1234, 0x52, 0xFF",
        "0xFE, 0x01, 0x20, 0x01, 48, 0x53, 0xFF",
        "0xFE,\naddress,\n0x20,\n0x01,\n0x30,\n0x52,\n0xFF",
        "FE  Start\n01  Projector 1\n65  Power on\n64  Sum\nFF  End",
        "write(254);\nwrite(1);\ndelay(10);\nwrite(101);\nwrite(100);\nwrite(255);",
        "fe 01 20 XX\n30 52 ff",
        "1 254\n2 1\n3 101\n4 100\n5 255",
        "0000  fe 01 20 01\n0020  30 53 ff",
        "write(0xFE); write(id); write(0x20); write(0x01); write(0x30); write(0x52); write(0xFF);",
        r#""\xfe\x01 \x01" + level + "R\xff""#,
        r#""\xfe%c\x20\x01\x30%c\xff""#,
        r"\xFE\x01\x20\x01XX\xFF",
        r"f'\xfe{address}e{checksum}\xff'",
        "FE <address> 20 01 30 <checksum> FF",
        "!fe[Unit,integer]!67@!ff",
        "fe:01:22:33:44:ff",
        "link/ether fe:01:22:33:44:ff brd ff:ff:ff:ff:ff:ff",
        "commit 3afe0165640aff12",
        "from 192.168.254.1 to 10.0.0.255",
    ] {
        let found = decode(text);
        let is_uncorrected = |each: &String| each.starts_with('!') && !each.contains("=>");
        assert!(!found.is_empty() && found.iter().all(is_uncorrected), "{text}: {found:?}");
        match read_raw(text, None) {
            Err(RawError::Framed { meant, .. }) => assert_eq!(meant, [], "{text}"),
            other => assert_eq!(other, Err(RawError::NotBytes), "{text}"),
        }
    }
}

#[test]
fn a_placeholder_is_no_frame() {
    let error = "! no frame: line 1 has `[Unit,integer]` in place of bytes";
    assert_eq!(decode("!fe[Unit,integer]!67@!ff"), [error]);
}

#[test]
fn a_variable_among_bytes_is_named() {
    let found = decode(r#"SEND_STRING dvProj,"$FE,$01,$20,$01,nLevel,$52,$FF""#);
    assert_eq!(found, ["! line 1: `nLevel` is not a byte"]);
}

#[test]
fn a_body_with_a_placeholder_is_not_sent() {
    let lists =
        ["0x20,0x01,b", "20 01 ##", "20 01 []", "20 01 $1", "20 01 30|31", "0x20,0x01,-0x05"];
    for text in lists.into_iter().chain([r"\x20\x01%s", r"\x20\x01XX"]) {
        assert_eq!(read_raw(text, None), Err(RawError::NotBytes), "{text}");
    }
}

#[test]
fn a_mac_address_beside_a_frame_is_no_mistake() {
    for text in ["fe:54:00:12:34:ff > fe 01 65 66 ff", "Src: FE-54-00-12-34-FF\nData: fe016566ff"] {
        assert_eq!(decode(text), ["set power on"], "{text}");
    }
}

#[test]
fn text_with_no_frame_gets_no_correction() {
    for text in
        ["10:00:01", "2026-12-24 10:00:01 port 254 is open", "10 20 01 11:00", "a paper feed"]
    {
        assert_eq!(
            decode(text),
            ["! no frame: one has fe, an address, a command, a checksum and ff"],
            "{text}"
        );
    }
}
