//! `watch` into a pipe. A DP is the model, as a poll of it is only two reads.

use serde_json::{Value, json};

use crate::harness::{Link, Peer, Running, Sandbox};

const OPEN: &str = "
    > fe 01 76 9a 11 ff < ACK fe 01 76 9a 01 12 ff
    > fe 01 21 42 64 ff < ACK fe 01 21 42 01 65 ff
";
const CLOSED: &str = "
    > fe 01 76 9a 11 ff < ACK fe 01 76 9a 01 12 ff
    > fe 01 21 42 64 ff < ACK fe 01 21 42 00 64 ff
";

fn watch(sandbox: &Sandbox, options: &str, polls: &[&str]) -> (Peer, Running) {
    let mut peer = Peer::new(Link::TcpAtZero);
    sandbox.write("barco.toml", format!("projectors.booth.target = '{}'", peer.target));
    let line =
        format!("--config barco.toml -t booth -m dp --timeout 60 watch --interval 0.01 {options}");
    let mut program = sandbox.start(&line);
    peer.play(&mut program, &polls.join(" "));
    (peer, program)
}

/// The next line, without its date and time.
fn change(program: &mut Running) -> String {
    let line = program.stdout.line();
    let (time, change) = line.split_once(' ').unwrap();
    assert_eq!(time.replace(|c: char| c.is_ascii_digit(), "0"), "0000-00-00T00:00:00Z");
    assert!(humantime::parse_rfc3339(time).unwrap().elapsed().unwrap().as_secs() < 3600, "{time}");
    change.into()
}

#[test]
fn only_changes_are_printed() {
    let (peer, mut program) = watch(&Sandbox::new(), "", &[OPEN, OPEN, CLOSED, CLOSED, OPEN]);
    for shutter in ["open", "closed", "open"] {
        assert_eq!(change(&mut program), format!("booth: power on; shutter {shutter}"));
    }
    assert_eq!(peer.connections, 1);
}

#[test]
fn json_gives_an_object_for_each_change() {
    let (_peer, mut program) = watch(&Sandbox::new(), "--json", &[OPEN, OPEN, CLOSED]);
    for shutter in ["open", "closed"] {
        let mut object: Value = program.stdout.line().parse().unwrap();
        assert!(object["time"].take().is_u64());
        let expected = json!({
            "target": "booth", "model": "dp", "serial_number": null, "power": "on", "shutter": shutter,
            "input": null, "lamp_hours": [], "faults": null, "warnings": [], "time": null,
        });
        assert_eq!(object, expected);
    }
}

#[test]
fn a_lost_projector_is_reported_and_recovers() {
    // The first hang-up only makes it connect again. Without a byte before it, the second would too.
    let hang_up = "> fe 01 76 9a 11 ff < 00 hang-up";
    let (_peer, mut program) = watch(&Sandbox::new(), "", &[OPEN, hang_up, hang_up, OPEN]);
    assert_eq!(change(&mut program), "booth: power on; shutter open");
    assert!(change(&mut program).starts_with("booth: error: no link to 127.0.0.1:"));
    assert_eq!(change(&mut program), "booth: power on; shutter open");
}

#[test]
fn a_projector_that_is_slow_to_answer_is_noted() {
    let sandbox = Sandbox::new();
    let (mut peer, mut program) = watch(&sandbox, "", &[]);
    assert_eq!(program.stderr.line(), "note: booth has not yet answered");
    peer.play(&mut program, OPEN);
    assert_eq!(change(&mut program), "booth: power on; shutter open");
}

#[test]
fn release_lets_go_between_polls() {
    let (peer, _program) = watch(&Sandbox::new(), "--release", &[OPEN, "closed", OPEN, "closed"]);
    assert_eq!(peer.connections, 2);
}

/// Windows tells of a closed pipe only at the next write.
#[cfg(unix)]
#[test]
fn a_closed_pipe_ends_it_with_no_change_pending() {
    use std::io::{BufRead, BufReader};
    let (sandbox, (reader, writer)) = (Sandbox::new(), std::io::pipe().unwrap());
    let mut command = sandbox.command("-t sim:dp watch --interval 3600");
    command.stdout(writer);
    let mut program = Running::start(command);
    let first = BufReader::new(reader).lines().next().unwrap().unwrap();
    assert!(first.ends_with("sim:dp: power on; shutter open"), "{first}");
    assert_eq!(program.finish().to_string(), "");
}
