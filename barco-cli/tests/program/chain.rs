//! Projectors that share a line, and programs that share a port.

use std::time::Duration;

use barco_sim::{Model, Simulator};

use crate::harness::{Link, Peer, Sandbox, eventually, serve};

/// A venue with these entries at one target, all in the group `all`.
fn venue(target: &str, entries: &[(&str, &str)]) -> Sandbox {
    let entry =
        |(name, keys): &(_, _)| format!("[projectors.{name}]\ntarget = '{target}'\n{keys}\n");
    let names: Vec<_> = entries.iter().map(|(name, _)| name).collect();
    let (sandbox, entries) = (Sandbox::new(), entries.iter().map(entry).collect::<String>());
    sandbox.write("barco.toml", format!("{entries}[groups]\nall = {names:?}"));
    sandbox
}

#[test]
fn a_chain_takes_turns_on_one_connection() {
    let rlm = Simulator::new(Model::Rlm);
    let barcodata = Simulator::new(Model::Bd8100).at_address(2);
    let server = serve([&rlm, &barcodata]);
    let entries = [("two", "model = 'bd8100'\naddress = 2\ngap = 0.01"), ("one", "model = 'rlm'")];
    let outcome = venue(&server.target(), &entries).run("-t all --timeout 60 input 1");
    assert_eq!(outcome.to_string(), "two: ok\none: ok\n");
    assert_eq!([rlm.history(), barcodata.history()], [["set input BNC"], ["set input 1"]]);
}

#[test]
fn a_cue_goes_out_while_dead_projectors_are_still_listened_for() {
    for model in ["model = 'rlm'", ""] {
        let live = Simulator::new(Model::Rlm).at_address(3);
        let server = serve([&live]);
        let keys = [1, 2, 3].map(|address| format!("address = {address}\n{model}"));
        let sandbox = venue(&server.target(), &[("a", &keys[0]), ("b", &keys[1]), ("c", &keys[2])]);
        let mut program = sandbox.start("-t all --timeout 600 shutter close");
        eventually("the cue", || {
            live.history().contains(&"set shutter closed".into()).then_some(())
        });
        assert!(!program.has_ended());
    }
}

#[test]
fn all_are_switched_on_before_any_is_waited_for() {
    let unit = |address| {
        let unit = Simulator::new(Model::Pgwu).at_address(address);
        unit.in_standby().with_warm_up(Duration::from_secs(600))
    };
    let units = [1, 2, 3].map(unit);
    let server = serve(units.each_ref());
    let keys = [1, 2, 3].map(|address| format!("address = {address}\nmodel = 'pgwu'"));
    let sandbox = venue(&server.target(), &[("a", &keys[0]), ("b", &keys[1]), ("c", &keys[2])]);
    let mut program = sandbox.start("-t all --timeout 600 power on --wait");
    let has_started = |unit: &Simulator| unit.history().iter().any(|done| !done.starts_with("get"));
    eventually("all to start", || units.iter().all(has_started).then_some(()));
    assert!(!program.has_ended());
}

#[test]
fn a_wait_limit_outlasts_a_short_time_out_and_ends_the_wait() {
    let (sandbox, mut peer) = (Sandbox::new(), Peer::new(Link::Tcp));
    let line = format!("-t {} -m rlm-w14 --timeout 1 power on --wait-limit 600", peer.target);
    let mut program = sandbox.start(&line);
    peer.play(&mut program, "> 'op power.on' CR < 'OP POWER.ON' CR");
    // The pauses between these polls add up to more than the time-out.
    for state in [1, 1, 1, 1, 1, 2] {
        peer.play(&mut program, &format!("> 'op status ?' CR < 'OP STATUS = {state}' CR"));
    }
    peer.finish(&mut program).exits(0);

    let warming = Simulator::new(Model::RlmW14).in_standby().with_warm_up(Duration::from_secs(600));
    let server = serve([&warming]);
    let line = format!("-t {} -m rlm-w14 --timeout 600 power on --wait-limit 0.2", server.target());
    let outcome = sandbox.run(&line).exits(4);
    assert!(outcome.stderr.contains("its power state is warming"), "{outcome}");
}

#[test]
fn a_projector_with_two_names_gets_once_what_is_not_safe_to_repeat() {
    for (model, line) in [
        (Model::Slm, "inc contrast"),
        (Model::Slm, "shutter toggle"),
        (Model::Slm, "lens zoom in"),
        (Model::Slm, "raw 01"),
        (Model::Slm, "run key enter"),
        (Model::Pgwu, "run factory-reset --yes"),
        (Model::RlmW14, "inc contrast"),
    ] {
        let projector = Simulator::new(model);
        let server = serve([&projector]);
        let named = format!("model = '{}'\ntimeout = 60", model.name());
        let sandbox = venue(&server.target(), &[("unknown", ""), ("known", &named)]);
        let outcome = sandbox.run(&format!("-t all --json {line}")).exits(0);
        let writes = projector.history().into_iter().filter(|done| !done.starts_with("get"));
        assert_eq!(writes.count(), 1, "{line}: {:?}", projector.history());
        assert_eq!(outcome.stderr, "note: `known` is `unknown`, and is called once\n");
        assert!(
            matches!(&outcome.objects()[..], [only] if only["target"] == "unknown"),
            "{outcome}"
        );
    }
}

#[test]
fn a_projector_with_two_names_is_restored_once() {
    let projector = Simulator::new(Model::Rlm);
    let server = serve([&projector]);
    let sandbox = venue(&server.target(), &[("a", "model = 'rlm'"), ("b", "address = 1")]);
    projector.store("contrast", &[], &["48"]).unwrap();
    sandbox.run("-t a --timeout 60 backup a.toml").exits(0);
    projector.store("contrast", &[], &["7"]).unwrap();
    let outcome = sandbox.run("-t all --timeout 60 restore a.toml").exits(0);
    assert_eq!(outcome.stdout, "contrast: 7 -> 48\n");
    assert_eq!(projector.history().iter().filter(|done| done.starts_with("set")).count(), 1);
}

#[cfg(unix)]
#[test]
fn a_command_waits_for_a_port_that_another_has() {
    let (sandbox, mut peer) = (Sandbox::new(), Peer::new(Link::Pty));
    let start = |verb| sandbox.start(&format!("-t {} -m rlm --timeout 60 {verb}", peer.target));
    let (mut first, mut second) = (start("power on"), start("power on"));
    for _ in 0..2 {
        let waiting = if first.has_ended() { &mut second } else { &mut first };
        peer.play(waiting, "> fe 01 65 66 ff pause < ACK");
        eventually("one to end", || (first.has_ended() || second.has_ended()).then_some(()));
    }
    first.finish().exits(0);
    second.finish().exits(0);
}
