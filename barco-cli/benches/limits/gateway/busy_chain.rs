//! A cue on a chain of three at 9600 baud, which polls, a lens move or a neighbour's fader keep busy.

use std::{
    net::UdpSocket,
    sync::atomic::{AtomicBool, Ordering::SeqCst},
    thread,
    time::{Duration, Instant},
};

use barco_projector::{Options, Projector, rlm};
use barco_sim::{Line, Model, Server, Simulator};
use divan::Bencher;

use super::{
    controller::{Controller, Sent},
    serving::{PATIENCE, Serving, answer},
};

/// The slowest cue on a busy chain should take no longer than the median one while idle, and one exchange.
#[divan::bench(args = ["one exchange", "idle", "polled", "lens move"], sample_count = 80, sample_size = 1)]
fn close(bencher: Bencher, which: &str) {
    let (first, server) = chain();
    if which == "one exchange" {
        let options = Options::new().model(Model::Rlm);
        let mut projector = Projector::open_with(&server.target(), &options).unwrap();
        // The longest of a poll.
        return bencher.bench_local(|| _ = projector.get(rlm::SERIAL_NUMBER).unwrap());
    }
    // One projector's poll takes longer than the shorter interval, so another's is always waiting.
    let serving = serve(&server, if which == "polled" { "0.1" } else { "3600" });
    let controller = Controller::new(&serving);
    let zoom = || answer(serving.request("POST", "p0/lens/zoom/in/steps/100"));
    beside((which == "lens move").then_some(zoom), || {
        time_closing(bencher, &first, || controller.cue("PJLink"));
    });
}

#[divan::bench(args = ["idle", "fader"], sample_count = 80, sample_size = 1)]
fn toggle(bencher: Bencher, which: &str) {
    let (first, server) = chain();
    let serving = serve(&server, "3600");
    let (desk, mut levels) = (UdpSocket::bind("127.0.0.1:0").unwrap(), (0..100).cycle());
    let fade = || {
        let message =
            [&b"/p1/set/contrast\0\0\0\0,i\0\0\0\0\0"[..], &[levels.next().unwrap()]].concat();
        desk.send_to(&message, &serving.osc).unwrap();
        thread::sleep(Duration::from_secs(1) / 60);
    };
    beside((which == "fader").then_some(fade), || {
        time_closing(bencher, &first, || {
            let stream = serving.request("POST", "p0/shutter/toggle");
            Sent::then(|| drop(answer(stream)))
        });
    });
}

fn chain() -> (Simulator, Server) {
    let units = [1, 2, 3].map(|at| Simulator::new(Model::Rlm).at_address(at).with_baud(9600));
    (units[0].clone(), Line::new(units).serve_pty().unwrap())
}

fn serve(chain: &Server, interval: &str) -> Serving {
    Serving::start(&[1, 2, 3].map(|at| (chain.target(), at)), 0, interval)
}

/// Does `load` again and again, for as long as `work` takes.
fn beside<T>(load: Option<impl FnMut() -> T + Send>, work: impl FnOnce()) {
    let is_over = &AtomicBool::new(false);
    thread::scope(|scope| {
        if let Some(mut load) = load {
            scope.spawn(move || {
                while !is_over.load(SeqCst) {
                    load();
                }
            });
        }
        work();
        is_over.store(true, SeqCst);
    });
}

fn time_closing<'a>(bencher: Bencher, unit: &Simulator, cue: impl Fn() -> Sent<'a>) {
    let mut count = 0;
    let reopen = || {
        // The pauses differ, so that cues meet every part of an exchange.
        count += 1;
        thread::sleep(Duration::from_millis(40 + count * 7 % 50));
        unit.store("shutter", &[], &["open"]).unwrap();
    };
    bencher.with_inputs(reopen).bench_local_values(|()| {
        let (sent, started) = (cue(), Instant::now());
        while !unit.value("shutter", &[]).unwrap().is("closed") {
            assert!(started.elapsed() < PATIENCE);
            thread::sleep(Duration::from_micros(200));
        }
        sent
    });
}
