//! Faults, on a link in the process.

mod common;

use std::{
    io::ErrorKind,
    time::{Duration, Instant},
};

use barco_codec::{Link, Millis};
use barco_sim::{Fault, Line, Model, Simulator};
use common::*;

const INC_CONTRAST: &str = "fe 01 01 02 ff";
const CONTRAST_32: &str = "fe 01 21 01 20 43 ff";
const CONTRAST_33: &str = "fe 01 21 01 21 44 ff";

fn with(fault: Fault) -> Simulator {
    let sim = Simulator::new(Model::Bd8100);
    sim.inject(fault);
    sim
}

#[test]
fn a_dropped_answer_loses_nothing_else() {
    let sim = with(Fault::Drop);
    assert_eq!(send(&sim, INC_CONTRAST), "");
    assert_eq!(send(&sim, GET_CONTRAST), acked(CONTRAST_33));
}

#[test]
fn a_duplicate_repeats_the_answer_but_not_the_step() {
    let sim = with(Fault::Duplicate);
    assert_eq!(send(&sim, INC_CONTRAST), acked(ACK));
    assert_eq!(send(&sim, GET_CONTRAST), acked(CONTRAST_33));
}

#[test]
fn a_corrupt_answer_has_a_wrong_checksum_in_its_last_frame() {
    assert_eq!(send(&with(Fault::Corrupt), GET_CONTRAST), acked("fe 01 21 01 20 42 ff"));
    assert_eq!(send(&with(Fault::Corrupt), INC_CONTRAST), "fe 01 00 06 06 ff");
}

#[test]
fn later_answers_wait_behind_a_delayed_one() {
    assert_eq!(
        send(&with(Fault::Delay(Duration::MAX)), &format!("{INC_CONTRAST} {GET_CONTRAST}")),
        ""
    );

    let mut link = with(Fault::Delay(Duration::from_millis(20))).link();
    link.write(&bytes(&format!("{GET_CONTRAST} {INC_CONTRAST}"))).unwrap();
    assert_eq!(hex(&take(&mut link, 19)), format!("{ACK} {CONTRAST_32} {ACK}"));
}

#[test]
fn a_delayed_unit_holds_back_neither_answers_nor_a_hang_up_of_another() {
    let (slow, other) = (with(Fault::Delay(AN_HOUR)).at_address(2), Simulator::new(Model::Bd8100));
    let mut link = Line::new([slow, other.clone()]).link();
    link.write(&bytes(&format!("fe 02 01 03 ff {GET_CONTRAST}"))).unwrap();
    assert_eq!(hex(&drain(&mut link)), acked(CONTRAST_32));

    other.inject(Fault::HangUp);
    link.write(&bytes(GET_CONTRAST)).unwrap();
    assert_eq!(link.read(&mut [0; 8], Millis(0)).unwrap_err().kind(), ErrorKind::UnexpectedEof);
}

#[test]
fn answers_that_overlap_on_a_paced_line_are_both_damaged() {
    let unit = |address| Simulator::new(Model::Bd8100).at_address(address).with_baud(9600);
    let mut link = Line::new([unit(1), unit(2)]).link();
    // The second request takes five bytes' time, and the first ACK six.
    link.write(&bytes(&format!("{INC_CONTRAST} fe 02 01 03 ff"))).unwrap();
    assert_eq!(hex(&take(&mut link, 12)), "fe 01 00 06 07 80 80 02 00 06 08 ff");
}

#[test]
fn a_split_answer_comes_whole_but_not_at_once() {
    let (mut link, start) = (with(Fault::Split).link(), Instant::now());
    link.write(&bytes(GET_CONTRAST)).unwrap();
    assert_eq!(hex(&take(&mut link, 13)), acked(CONTRAST_32));
    // Load can only make it later.
    assert!(start.elapsed() >= Duration::from_millis(13));
}

#[test]
fn after_a_hang_up_the_link_works_again() {
    let mut link = with(Fault::HangUp).link();
    link.write(&bytes(INC_CONTRAST)).unwrap();
    assert_eq!(link.read(&mut [0; 8], Millis(0)).unwrap_err().kind(), ErrorKind::UnexpectedEof);
    link.prepare().unwrap();
    link.write(&bytes(GET_CONTRAST)).unwrap();
    assert_eq!(hex(&drain(&mut link)), acked(CONTRAST_33));
}

#[test]
fn a_fault_waits_for_a_request_to_its_own_projector() {
    let sim = with(Fault::Drop);
    assert_eq!(send(&sim, "fe 02 01 03 ff"), "");
    assert_eq!(send(&sim, INC_CONTRAST), "");
    assert_eq!(send(&sim, INC_CONTRAST), ACK);
}

#[test]
fn a_refused_request_is_not_carried_out_and_the_next_is() {
    let sim = with(Fault::Refuse);
    assert_eq!(send(&sim, INC_CONTRAST), NACK);
    assert_eq!(send(&sim, GET_CONTRAST), acked(CONTRAST_32));

    let sim = Simulator::new(Model::RlmW14);
    sim.inject(Fault::Refuse);
    assert_eq!(exchange(&sim, b"op bright = 127\r"), b"op bright = 127\rOP BRIGHT = NA\r\n");
    assert_eq!(exchange(&sim, b"op bright = 126\r"), b"op bright = 126\rOP BRIGHT = 126\r\n");
    assert_eq!(sim.history().len(), 1);
}
