//! Cues while many projectors are polled every second, of which half may be dead, and pages are open.

use std::{
    io::{BufRead, BufReader},
    net::TcpStream,
    thread,
    time::{Duration, Instant},
};

use barco_sim::{Model, Simulator};
use divan::Bencher;

use super::{
    controller::{Controller, PROTOCOLS},
    serving::{Serving, answer},
    witness::{Witness, serve},
};
use crate::program::{allow_all_files, peak_memory};

const PAGES: usize = 20;
const QUIET: Duration = Duration::from_secs(20);

/// Each is the baseline for the next. The cues take the three protocols in turn.
#[divan::bench(args = ["1", "1000", "1000, half refusing", "1000, half silent"], sample_count = 900, sample_size = 1)]
fn cue(bencher: Bencher, which: &str) {
    allow_all_files();
    let (live, dead) = match which {
        "1" => (1, 0),
        "1000" => (1000, 0),
        _ => (500, 500),
    };
    let witness = Witness::start();
    let simulators = Vec::from_iter((1..live).map(|_| Simulator::new(Model::Rlm)));
    let servers = Vec::from_iter(simulators.iter().map(serve));
    // A silent one is at another address. A refusing one has a port, on which nobody listens.
    let elsewhere = || serve(&Simulator::new(Model::Rlm).at_address(2));
    let silent =
        Vec::from_iter((0..dead).filter(|_| which.ends_with("silent")).map(|_| elsewhere()));
    let refusing = (silent.len()..dead).map(|index| format!("127.0.0.1:{}", 20_000 + index));
    let targets = [witness.target.clone()].into_iter();
    let targets =
        targets.chain(servers.iter().chain(&silent).map(|it| it.target())).chain(refusing);
    let serving = Serving::start(&Vec::from_iter(targets.map(|target| (target, 1))), dead, "1");
    let pages = [(); PAGES].map(|()| {
        let stream = serving.request("GET", "events");
        thread::spawn(|| count_events(stream))
    });

    // With no cues, from the start, when the dead ones cost most.
    let used = cpu_time(serving.process());
    thread::sleep(QUIET);
    let load = (cpu_time(serving.process()) - used).div_duration_f32(QUIET);

    let (controller, mut times) = (Controller::new(&serving), Vec::new());
    let mut protocols = PROTOCOLS.iter().cycle();
    let (before, began) = (Vec::from_iter(simulators.iter().map(polls)), Instant::now());
    // So each cue changes the state, of which every page is told.
    let reopen = || {
        answer(serving.request("POST", "p0/shutter/open"));
        thread::sleep(Duration::from_millis(10));
        protocols.next().unwrap()
    };
    bencher.with_inputs(reopen).bench_local_values(|protocol| {
        let started = Instant::now();
        let sent = controller.cue(protocol);
        witness.wait_for_cue();
        times.push(started.elapsed());
        sent
    });
    let seconds = began.elapsed().as_secs_f32();
    // The one that gets the cues is left out, as they push its polls out of its history.
    let fewest = simulators.iter().zip(before).map(|(it, before)| polls(it) - before).min();
    let peak = peak_memory(serving.process()).unwrap();

    drop(serving);
    let events = pages.into_iter().map(|page| page.join().unwrap()).min().unwrap();
    times.sort();
    eprintln!("\n{which}: peak memory {peak}, and {:.1}% of a core for polls", load * 100.0);
    eprintln!("  99th percentile of {} cues: {:.2?}", times.len(), times[times.len() * 99 / 100]);
    if let Some(fewest) = fewest {
        eprintln!("  fewest polls of any other live projector: {fewest} in {seconds:.1} s");
    }
    eprintln!("  fewest events on any page: {events}");
}

/// By the projector's own record. Each poll asks for this once.
fn polls(simulator: &Simulator) -> usize {
    simulator.history().iter().filter(|command| *command == "get serial-number").count()
}

fn count_events(stream: TcpStream) -> usize {
    let lines = BufReader::new(stream).lines().map_while(Result::ok);
    lines.filter(|line| line.starts_with("data:")).count()
}

/// Linux counts it in hundredths of a second.
fn cpu_time(process: u32) -> Duration {
    let stat = std::fs::read_to_string(format!("/proc/{process}/stat")).unwrap();
    let ticks = stat.split(' ').skip(13).take(2).map(|field| field.parse::<u64>().unwrap());
    Duration::from_millis(10 * ticks.sum::<u64>())
}
