//! Picture in picture on an RLM: R5976884 pages 90 to 113.

mod common;

use barco_sim::{Model, Simulator, Value};
use common::*;

/// Composite video, 400 by 300 at 16, 32, on top.
const ADD_VIDEO: &[u8] = &[0x12, 0x0c, 3, 0, 0x01, 0x90, 0x01, 0x2c, 0, 16, 0, 32, 0];
const VIDEO_PRIORITY: &[u8] = &[0x12, 0x0e, 0x00, 1];

#[test]
fn layouts_are_saved_renamed_and_removed_by_name() {
    let sim = Simulator::new(Model::Rlm);
    assert_eq!(send(&sim, "fe 01 12 08 74 65 73 74 00 db ff"), ACK);
    assert_eq!(send(&sim, "fe 01 12 09 74 65 73 74 00 74 65 73 74 32 00 ce ff"), ACK);
    assert_reply(&sim, b"\x12\x04*\0", b"\x12\x04Full-screen\0Inset\0test2\0");
    assert_eq!(send(&sim, "fe 01 12 0a 74 65 73 74 00 dd ff"), NACK);
    assert!(accepts(&sim, b"\x12\x0at*\0I?set\0"));
    assert_reply(&sim, b"\x12\x04*\0", b"\x12\x04Full-screen\0");
}

#[test]
fn there_are_always_from_one_to_ten_layouts() {
    let sim = Simulator::new(Model::Rlm);
    assert!(!accepts(&sim, b"\x12\x0a*\0"));
    let saved = (b'a'..=b'z').filter(|&name| accepts(&sim, &[0x12, 0x08, name, 0]));
    assert_eq!(saved.count(), 8);
}

#[test]
fn windows_are_added_restacked_and_removed() {
    let sim = Simulator::new(Model::Rlm);
    assert!(!accepts(&sim, VIDEO_PRIORITY));
    assert!(accepts(&sim, ADD_VIDEO) && !accepts(&sim, ADD_VIDEO));
    assert_reply(&sim, &[0x12, 0x12], &[0x12, 0x12, 1]);
    assert_reply(&sim, VIDEO_PRIORITY, &[0x12, 0x0e, 0x00, 0]);
    assert_eq!(send(&sim, "fe 01 12 0e 02 00 23 ff"), ACK);
    assert_reply(&sim, VIDEO_PRIORITY, &[0x12, 0x0e, 0x00, 1]);
    assert_eq!(send(&sim, "fe 01 12 0b 01 1f ff"), ACK);
    assert!(!accepts(&sim, VIDEO_PRIORITY) && !accepts(&sim, &[0x12, 0x0b, 0]));
}

#[test]
fn a_layout_can_be_carried_to_another_projector() {
    let (one, other) = (Simulator::new(Model::Rlm), Simulator::new(Model::Rlm));
    assert!(accepts(&one, ADD_VIDEO) && accepts(&one, b"\x12\x08show\0"));
    let Some(Value::Contents(layout)) = one.value("pip-layout", &["show"]) else {
        panic!("no layout")
    };
    assert!(accepts(&other, &[b"\x12\x10show\0", &layout[..]].concat()));
    assert!(accepts(&other, b"\x12\x06show\0") && accepts(&other, &[0x12, 0x03, 1]));
    assert_eq!(shown(&other, "pip-window", &[]), "x=16 y=32 width=400 height=300");
}

#[test]
fn a_window_changes_as_its_flags_say_and_replies_if_asked() {
    let sim = Simulator::new(Model::Rlm);
    let area = |numbers: [i32; 4]| numbers.map(i32::to_be_bytes).concat();
    let write = |flags: u8| [&[0x20, 0x92, flags][..], &area([5, 6, 400, 100])].concat();
    let reply = |numbers| [&[0x20, 0x92][..], &area(numbers)].concat();
    assert!(accepts(&sim, &write(0x00)));
    assert_reply(&sim, &write(0x05), &reply([5, 6, 1024, 768]));
    assert_reply(&sim, &write(0x06), &reply([5, 6, 400, 300]));
    assert_reply(&sim, &write(0x0e), &reply([5, 6, 400, 100]));
    assert_eq!(shown(&sim, "pip-size", &[]), "width=400 height=100");
}
