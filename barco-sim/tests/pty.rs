//! Pseudo-terminals, through the real serial link.
#![cfg(unix)]

mod common;

use std::io::ErrorKind;

use barco_codec::{Link, Millis};
use barco_serial::SerialLink;
use barco_sim::{Fault, Line, Model, Server, Simulator};
use common::*;

const POWER_ON: &str = "fe 01 65 66 ff";

fn serve(simulator: &Simulator) -> Server {
    Line::from(simulator.clone()).serve_pty().unwrap()
}

fn write(link: &mut SerialLink, request: &[u8]) {
    link.prepare().unwrap();
    link.write(request).unwrap();
}

#[test]
fn clients_can_come_and_go() {
    let server = serve(&Simulator::new(Model::Bd8100));
    // Bytes 0d and 11 are the ones that a terminal would translate or swallow.
    for (request, answer) in [
        ("fe 01 20 01 0d 2f ff", ACK),
        ("fe 01 20 01 11 33 ff", ACK),
        (GET_CONTRAST, &acked("fe 01 21 01 11 34 ff")),
    ] {
        let mut link = SerialLink::new(&server.target(), 9600);
        write(&mut link, &bytes(request));
        assert_eq!(hex(&take(&mut link, bytes(answer).len())), answer);
    }
}

#[test]
fn a_port_that_one_client_holds_is_busy_for_another() {
    let server = serve(&Simulator::new(Model::Rlm));
    let [mut one, mut other] = [(); 2].map(|()| SerialLink::new(&server.target(), 9600));
    write(&mut one, &bytes(POWER_ON));
    assert_eq!(hex(&take(&mut one, 6)), ACK);
    assert_eq!(other.prepare().unwrap_err().kind(), ErrorKind::ResourceBusy);
}

#[test]
fn a_w14_echoes_and_replies() {
    let server = serve(&Simulator::new(Model::RlmW14).with_baud(115_200));
    let mut link = SerialLink::new(&server.target(), 115_200);
    write(&mut link, b"op bright ?\r");
    assert_eq!(take(&mut link, 29), b"op bright ?\rOP BRIGHT = 100\r\n");
}

#[test]
#[cfg(target_os = "linux")]
fn a_paced_projector_hears_only_its_own_baud_rate() {
    let paced = Simulator::new(Model::Rlm).with_baud(9600);
    // It hears any rate, so its answer shows that the request before has been dealt with.
    let witness = Simulator::new(Model::Rlm).at_address(2);
    let server = Line::new([paced.clone(), witness]).serve_pty().unwrap();
    let mut link = SerialLink::new(&server.target(), 9600);
    let mut heard_at = |rate| {
        link.set_baud(rate);
        write(&mut link, &bytes("fe 01 65 66 ff fe 02 65 67 ff"));
        let heard = hex(&take(&mut link, 6)) == ACK;
        if heard {
            assert_eq!(hex(&take(&mut link, 6)), "fe 02 00 06 08 ff");
        }
        heard
    };
    assert_eq!([9600, 19_200].map(&mut heard_at), [true, false]);
    paced.store("baud-rate", &[], &["19200"]).unwrap();
    assert_eq!([9600, 19_200].map(&mut heard_at), [false, true]);
}

#[test]
fn a_hang_up_only_loses_the_answer() {
    let sim = Simulator::new(Model::Bd8100);
    let server = serve(&sim);
    sim.inject(Fault::HangUp);
    let mut link = SerialLink::new(&server.target(), 9600);
    write(&mut link, &bytes(&format!("{GET_CONTRAST} fe 01 ee ef ff")));
    assert_eq!(hex(&take(&mut link, 6)), NACK);
}

#[test]
fn answers_that_nobody_reads_are_lost_and_do_not_block_the_line() {
    let sim = Simulator::new(Model::Rlm);
    sim.store("file", &["big"], &[&format!("hex:{}", "41".repeat(50_000))]).unwrap();
    let server = serve(&sim);
    let mut link = SerialLink::new(&server.target(), 9600);
    write(&mut link, &framed(b"\xbfbig\0").repeat(20));
    wait_until(|| sim.history().len() == 20);
}

#[test]
fn dropping_the_server_is_like_unplugging_the_adapter() {
    let server = serve(&Simulator::new(Model::Rlm));
    let mut link = SerialLink::new(&server.target(), 9600);
    link.prepare().unwrap();
    let refusal = server.answer_discovery("127.0.0.1:0".parse().unwrap()).unwrap_err();
    assert_eq!(refusal.kind(), ErrorKind::Unsupported);
    drop(server);
    assert!(link.read(&mut [0; 8], Millis(1000)).is_err());
}
