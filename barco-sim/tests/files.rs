//! Image files: R5975236 revision 08 pages 25 and 194 to 217, and R5976884 pages 67 and 68.

mod common;

use barco_sim::{Model, Simulator};
use common::*;

fn with_files(names: &[&str]) -> Simulator {
    let sim = Simulator::new(Model::LcdDlp);
    sim.store("file-list", &[], names).unwrap();
    sim
}

fn listed(sim: &Simulator) -> Vec<String> {
    sim.value("file-list", &[]).unwrap().words()
}

#[test]
fn a_list_has_the_files_that_match_with_standard_ones_first() {
    let sim = with_files(&["ntsc_rgb.c01", "pal.s01", "ntsc.s02"]);
    assert_reply(&sim, b"\xc0nt??????.???\0", b"\xc0ntsc    .s02\0ntsc_rgb.c01\0");
    assert_reply(&sim, b"\xc0x???????.???\0", b"\xc0");
}

#[test]
fn a_copy_has_the_same_contents_and_takes_over_its_slot() {
    let sim = with_files(&["old.c05"]);
    assert!(accepts(&sim, b"\xbentsc    .c01\0\x05\x56\x22\x37\x19\x53"));
    assert!(accepts(&sim, b"\xc2ntsc    .c01\0camera1 .c05\0"));
    assert_eq!(listed(&sim), ["ntsc.c01", "camera1.c05"]);
    assert_reply(&sim, b"\xbfcamera1 .c05\0", b"\xbfcamera1 .c05\0\x05\x56\x22\x37\x19\x53");
}

#[test]
fn a_move_changes_the_slot_and_a_rename_cannot() {
    let sim = with_files(&["ntsc.c01"]);
    assert!(!accepts(&sim, b"\xc3ntsc    .c01\0camera1 .c05\0"));
    assert!(accepts(&sim, b"\xc3ntsc    .c01\0camera1 .c01\0"));
    assert!(accepts(&sim, b"\xc4camera1 .c01\0camera2 .c05\0"));
    assert_eq!(listed(&sim), ["camera2.c05"]);
    assert_reply(&sim, b"\xc5", b"\xc5camera2 .c05\0");
}

#[test]
fn a_delete_with_wildcards_spares_standard_files() {
    let sim = with_files(&["ntsc.s02", "none.c00", "ntsc.c01", "ntsc_rgb.c02", "pal.c03"]);
    assert!(accepts(&sim, b"\xc1n???????.???\0"));
    assert_eq!(listed(&sim), ["ntsc.s02", "none.c00", "pal.c03"]);
}

#[test]
fn standard_reserved_and_missing_files_cannot_be_changed() {
    let names = ["ntsc.s02", "none.c00", "ntsc.c01"];
    let sim = with_files(&names);
    for body in [
        &b"\xc1ntsc    .s02\0"[..],
        b"\xc2ntsc    .c01\0mine    .s02\0",
        b"\xc2ntsc    .c01\0mine    .c00\0",
        b"\xc2other   .c01\0mine    .c02\0",
        b"\xc3ntsc    .s02\0mine    .s02\0",
        b"\xc4ntsc    .s02\0mine    .c02\0",
        b"\xbentsc    .s02\0\x01\x00",
        b"\xbfgone    .c09\0",
    ] {
        assert!(!accepts(&sim, body), "{}", body.escape_ascii());
    }
    assert_eq!(listed(&sim), names);
}

#[test]
fn the_active_file_is_the_loaded_one_while_there_is_a_signal() {
    let sim = with_files(&["test.c05"]);
    assert!(accepts(&sim, b"\xbd\x82test    .c05\0"));
    assert_reply(&sim, b"\xc5", b"\xc5test    .c05\0");
    sim.set_signal(false);
    assert_reply(&sim, b"\xc5", b"\xc5none    .c00\0");
}

#[test]
fn an_rlm_keeps_custom_files_by_name_and_its_standard_files_are_read_only() {
    let sim = Simulator::new(Model::Rlm);
    assert!(accepts(&sim, b"\xbemine.xml\0<a>\xff</a>"));
    assert_reply(&sim, b"\xbfmine.xml\0", b"\xbfmine.xml\0<a>\xff</a>");
    assert_reply(&sim, b"\xc0m*\0/Standard/P*\0", b"\xc0/Standard/PAL.xml\0mine.xml\0");
    assert!(!accepts(&sim, b"\xbe/Standard/PAL.xml\0<a/>"));
    assert!(!accepts(&sim, b"\xbfother.xml\0"));
}
