//! `scan`, `discover`, `ports`, and the projectors that `sim` serves.

use std::{net::UdpSocket, thread};

use barco_sim::{Model, Simulator};
use insta::assert_snapshot;

use crate::harness::{Link, Peer, Sandbox, serve};

#[cfg(unix)]
#[test]
fn a_scan_of_a_serial_chain_gives_a_barco_toml_that_works() {
    let chain = [(Model::Rlm, 1), (Model::Bd8100, 200)]
        .map(|(model, address)| Simulator::new(model).at_address(address).with_baud(115_200));
    let server = barco_sim::Line::new(chain.clone()).serve_pty().unwrap();
    let sandbox = Sandbox::new();
    let found = sandbox.run(&format!("scan -t {} --timeout 1 --toml", server.target())).exits(0);
    let line = server.target().replace("/dev/", "").replace('/', "-");
    assert_snapshot!(found.to_string().replace(&server.target(), "TARGET").replace(&line, "LINE"));
    for projector in &chain {
        assert!(projector.history().iter().all(|command| command == "get type"));
    }

    sandbox.write("barco.toml", found.stdout);
    sandbox.run(&format!("-t bd8100-200-{line} --timeout 60 input 2")).exits(0);
    assert_eq!(chain[1].history().last().unwrap(), "set input 2");
}

#[test]
fn the_entries_of_two_scans_can_share_a_file() {
    let (sandbox, servers) =
        (Sandbox::new(), [(); 2].map(|()| serve([&Simulator::new(Model::Rlm)])));
    let scan = |target| sandbox.run(&format!("scan -t {target} -a 1 --timeout 1 --toml")).exits(0);
    sandbox
        .write("barco.toml", servers.iter().map(|s| scan(s.target()).stdout).collect::<String>());
    let venue = barco_projector::Venue::load(sandbox.path("barco.toml")).unwrap();
    assert_eq!(venue.projectors().count(), 2);
}

#[test]
fn a_scan_of_several_lines_reports_each() {
    let (binary, op) =
        (serve([&Simulator::new(Model::Rlm)]), serve([&Simulator::new(Model::RlmW14)]));
    let silent = Peer::new(Link::Tcp);
    let sandbox = Sandbox::new();
    let targets =
        [(binary.target(), "BINARY"), (silent.target.clone(), "SILENT"), (op.target(), "OP")];
    let options: String = targets.iter().map(|(target, _)| format!("-t {target} ")).collect();
    let line = format!("{options}scan -a 1 --timeout 1");
    let mut transcript = sandbox.transcript(&format!("{line}\n{line} --json"));
    for (target, name) in &targets {
        // A port that the system picks has five digits, so the columns stay as they are.
        transcript = transcript.replace(target, &format!("{name:_<15}"));
    }
    assert_snapshot!(transcript);
}

/// Runs `discover` against a socket on loopback that gives these answers (MED20080612 page 11).
fn discover(sandbox: &Sandbox, options: &str, answers: &'static [&str]) -> String {
    let socket = UdpSocket::bind("127.0.0.1:0").unwrap();
    let line = format!("discover --to {} {options}", socket.local_addr().unwrap());
    let answering = socket.try_clone().unwrap();
    thread::spawn(move || {
        let mut question = [0; 8];
        let (length, asker) = answering.recv_from(&mut question).unwrap();
        assert_eq!(&question[..length], b"?");
        for answer in answers {
            answering.send_to(answer.as_bytes(), asker).unwrap();
        }
    });
    sandbox.run(&line).to_string()
}

const ANSWERS: &[&str] = &[
    "hostname=stage left\0ip-address=192.0.2.10\0mac-address=02:00:00:00:00:01\0type=FLM H18\0",
    "hostname=booth\x1b[2J\0ip-address=192.0.2.11\0",
];

#[test]
fn discovery_lists_where_the_answers_came_from() {
    let printed = [("", ANSWERS), ("--json", ANSWERS), ("--timeout 0.1", &[])]
        .map(|(options, answers)| discover(&Sandbox::new(), options, answers));
    assert_snapshot!(printed.join("\n"));
}

#[test]
fn discovery_gives_a_barco_toml_that_loads() {
    let sandbox = Sandbox::new();
    let entries = discover(&sandbox, "--toml", ANSWERS);
    assert_snapshot!(entries);
    sandbox.write("barco.toml", entries);
    let encoded = sandbox.run("-t stage-left encode shutter close");
    assert_eq!(encoded.to_string(), "fe 00 23 42 00 65 ff\n");
}

#[test]
fn ports_are_listed_as_targets() {
    let outcome = Sandbox::new().run("ports --json").exits(0);
    let ports = outcome.objects();
    assert!(ports.iter().all(|port| port["target"].is_string()), "{outcome}");
    assert_eq!(ports.is_empty(), outcome.stderr.contains("no serial ports"), "{outcome}");
}

/// Serves two projectors, and checks that each keeps its own values from one client to the next.
fn serves_two(options: &str) {
    let sandbox = Sandbox::new();
    let mut simulator = sandbox.start(&format!("sim slm --count 2 {options}"));
    let targets = [(simulator.stdout.line(), 10), (simulator.stdout.line(), 20)];
    for (target, value) in &targets {
        sandbox.run(&format!("-t {target} --timeout 60 set contrast {value}")).exits(0);
    }
    for (target, value) in &targets {
        let read = sandbox.run(&format!("-t {target} --timeout 60 get contrast"));
        assert_eq!(read.to_string(), format!("{value}\n"));
    }
}

#[test]
fn sim_serves_on_tcp() {
    serves_two("--listen 127.0.0.1:0");
}

#[cfg(unix)]
#[test]
fn sim_serves_on_pseudo_terminals() {
    serves_two("--pty");
}

#[test]
fn sim_says_when_its_port_is_taken() {
    let taken = Peer::new(Link::Tcp);
    let outcome = Sandbox::new().run(&format!("sim flm --listen {}", taken.target)).exits(4);
    assert!(outcome.stderr.starts_with(&format!("error: cannot listen on {}", taken.target)));
}
