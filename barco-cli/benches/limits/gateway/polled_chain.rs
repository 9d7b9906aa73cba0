//! A cue on a chain of three at 9600 baud, which the polls keep busy.

use std::{
    thread,
    time::{Duration, Instant},
};

use barco_projector::{Options, Projector, rlm};
use barco_sim::{Line, Model, Simulator};
use divan::Bencher;

use super::{
    controller::Controller,
    serving::{PATIENCE, Serving},
};

/// The slowest cue while polled should take no longer than the median one while idle, and one exchange.
#[divan::bench(args = ["one exchange", "idle", "polled"], sample_count = 80, sample_size = 1)]
fn cue(bencher: Bencher, which: &str) {
    let unit = |address| Simulator::new(Model::Rlm).at_address(address).with_baud(9600);
    let units = [1, 2, 3].map(unit);
    let server = Line::new(units.clone()).serve_pty().unwrap();
    if which == "one exchange" {
        let options = Options::new().model(Model::Rlm);
        let mut projector = Projector::open_with(&server.target(), &options).unwrap();
        // The longest of a poll.
        return bencher.bench_local(|| _ = projector.get(rlm::SERIAL_NUMBER).unwrap());
    }

    // One projector's poll takes longer than the shorter interval, so another's is always waiting.
    let interval = if which == "polled" { "0.1" } else { "3600" };
    let serving = Serving::start(&[1, 2, 3].map(|at| (server.target(), at)), interval);
    let (controller, mut count) = (Controller::new(&serving), 0);
    let reopen = || {
        units[0].store("shutter", &[], &["open"]).unwrap();
        // The pauses differ, so that cues meet every part of an exchange.
        count += 1;
        thread::sleep(Duration::from_millis(40 + count * 7 % 50));
    };
    bencher.with_inputs(reopen).bench_local_values(|()| {
        let (sent, started) = (controller.cue("PJLink"), Instant::now());
        while !units[0].value("shutter", &[]).unwrap().is("closed") {
            assert!(started.elapsed() < PATIENCE);
            thread::sleep(Duration::from_micros(200));
        }
        sent
    });
}
