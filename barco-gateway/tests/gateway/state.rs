//! It shows what it was told, and nothing else.

use std::time::Duration;

use barco_projector::{Member, Model, Options};
use barco_sim::{Fault, Line, Simulator};
use serde_json::Value::Null;

use crate::harness::{NEVER, Osc, Rig, eventually, member, serve, writes};

#[test]
fn an_accepted_command_shows_at_once() {
    for model in [Model::Bd8100, Model::Slm, Model::Hdx, Model::Pgwu, Model::RlmW14] {
        let left = Simulator::new(model);
        let rig = Rig::new(&[&left], |settings| settings.interval = NEVER);
        let input = if matches!(model, Model::Pgwu | Model::RlmW14) { "VGA" } else { "2" };
        assert_eq!(rig.call(&format!("POST /api/left/input/{input}")).status, 200);
        assert_eq!(rig.state()["input"].to_string().trim_matches('"'), input, "{model}");
        assert_eq!(rig.call("POST /api/left/shutter/toggle").status, 200);
        assert_eq!(rig.state()["shutter"], "closed", "{model}");
        let told = rig.call("GET /api/left/input").json()[0]["value"].to_string();
        assert_eq!(told.trim_matches('"'), input, "{model}");
    }
}

#[test]
fn a_refused_command_does_not_show() {
    let left = Simulator::new(Model::RlmW14).in_standby();
    let rig = Rig::new(&[&left], |settings| settings.interval = NEVER);
    assert_eq!(rig.call("POST /api/left/input/VGA").status, 409);
    assert_eq!(rig.state()["input"], Null);
}

#[test]
fn a_later_poll_overrules_an_accepted_command() {
    let (rig, left) = Rig::of(Model::Hdx);
    rig.call("POST /api/left/shutter/close");
    left.store("shutter", &[], &["open"]).unwrap();
    eventually("it shows as open", || rig.state()["shutter"] == "open");
}

#[test]
fn a_lamp_that_is_not_lit_yet_shows_as_warming() {
    let left = Simulator::new(Model::Hdx).in_standby().with_warm_up(NEVER);
    let rig = Rig::new(&[&left], |_| {});
    assert_eq!(rig.state()["power"], "off");
    rig.call("POST /api/left/power/on");
    let asked = left.history().len();
    eventually("it is polled again", || left.history().len() > asked + 12);
    assert_eq!(rig.state()["power"], "warming");
    left.store("lamp", &[], &["on"]).unwrap();
    eventually("it is on", || rig.state()["power"] == "on");
    left.store("lamp", &[], &["off"]).unwrap();
    eventually("it is off", || rig.state()["power"] == "off");
}

#[test]
fn a_lamp_is_followed_however_long_the_interval() {
    let left = Simulator::new(Model::RlmW14).with_cool_down(Duration::from_millis(1500));
    let rig = Rig::new(&[&left], |settings| settings.interval = NEVER);
    rig.call("POST /api/left/power/off");
    assert_ne!(rig.state()["power"], "on");
    eventually("it is off", || rig.state()["power"] == "off");
}

#[test]
fn a_projector_that_stops_answering_shows_so_everywhere_and_comes_back() {
    let left = Simulator::new(Model::Hdx);
    let server = serve(&left);
    let address = server.target().parse().unwrap();
    let mut member = member("left", &server, Model::Hdx);
    member.options.timeout = Some(Duration::from_millis(500));
    let rig = Rig::with_members(vec![member], |_| {});
    eventually("it is on", || rig.state()["power"] == "on");
    let mut pjlink = rig.pjlink();

    drop(server);
    eventually("it is missed", || rig.state()["error"].is_string());
    assert_eq!(rig.state()["power"], Null);
    assert_eq!(rig.call("GET /api/left/status").status, 502);
    assert_eq!(rig.call("POST /api/left/shutter/close").status, 502);
    pjlink.converse(
        "%1POWR ? -> ERR4
         %1AVMT ? -> ERR4
         %1LAMP ? -> ERR4
         %1ERST ? -> 000002
         %1POWR 0 -> ERR4
         %1NAME ? -> left
         %1INF2 ? -> HDX
         %1INST ? -> 11 12 13 14",
    );
    let osc = rig.osc();
    osc.send("/left/status", &[]);
    assert!(matches!(osc.receive(), rosc::OscPacket::Message(it) if it.addr == "/left/error"));
    // A read that has failed was behind every cue above.
    assert_eq!(rig.call("GET /api/left/get/contrast").status, 502);

    let _server = Line::from(left.clone()).serve_tcp(address).unwrap();
    eventually("it is back", || rig.state()["power"] == "on");
    rig.logs("left: answers again");
    assert_eq!(writes(&left), [""; 0]);
    osc.send("/left/status", &[]);
    assert_eq!(
        osc.receive(),
        Osc::message("/left/status", &["on".into(), "open".into(), 1.into()])
    );
}

#[test]
fn a_cue_waits_for_the_model_to_be_detected() {
    let left = Simulator::new(Model::Rlm).with_latency(Duration::from_millis(20));
    let server = serve(&left);
    let unknown = Member::new("left", server.target().parse().unwrap(), Options::new().address(1));
    let rig = Rig::with_members(vec![unknown], |_| {});
    assert_eq!(rig.call("POST /api/left/run/lamp-reset/0").status / 100, 4);
    assert_eq!(rig.call("POST /api/left/shutter/close").status, 200);
    assert_eq!(writes(&left), ["set shutter closed"]);
}

#[test]
fn release_lets_go_of_the_connection_between_polls() {
    let left = Simulator::new(Model::Hdx);
    let rig = Rig::new(&[&left], |settings| settings.release = true);
    eventually("it has connected again and again", || rig.servers[0].connections() > 2);
    assert_eq!(rig.call("POST /api/left/shutter/close").status, 200);
}

#[test]
fn a_stream_of_cues_does_not_hide_that_a_projector_is_silent() {
    let left = Simulator::new(Model::Slm);
    let server = serve(&left);
    let mut member = member("left", &server, Model::Slm);
    member.options.timeout = Some(Duration::from_millis(500));
    let rig = Rig::with_members(vec![member], |_| {});
    eventually("it is on", || rig.state()["power"] == "on");
    (0..1000).for_each(|_| left.inject(Fault::Drop));
    let fader = rig.osc();
    eventually("it is missed", || {
        fader.send("/left/set/contrast", &[1.into()]);
        rig.state()["error"].is_string()
    });
}

#[test]
fn an_input_that_cannot_be_read_is_known_only_until_standby() {
    let (rig, left) = Rig::of(Model::Rlm);
    assert_eq!(rig.state()["input"], Null);
    rig.call("POST /api/left/input/DVI");
    let asked = left.history().len();
    eventually("it is polled again", || left.history().len() > asked + 12);
    assert_eq!(rig.state()["input"], "DVI");
    rig.call("POST /api/left/set/input-mode/composite-on-video");
    assert_eq!(rig.state()["input"], "composite");
    rig.call("POST /api/left/power/off");
    eventually("it is forgotten", || rig.state()["input"] == Null);
}

#[test]
fn a_write_under_one_name_shows_under_the_other_and_has_it_polled() {
    let left = Simulator::new(Model::Hdx);
    let server = serve(&left);
    let names = ["a", "b"].map(|name| member(name, &server, Model::Hdx));
    let rig = Rig::with_members(names.into(), |settings| settings.interval = NEVER);
    let both = |key: &str, value: &str| {
        let states = rig.call("GET /api/status").json();
        [0, 1].iter().all(|&at| states[at][key].to_string().trim_matches('"') == value)
    };
    eventually("both are polled", || both("shutter", "open"));
    for (name, shutter, input) in [("stage", "closed", "2"), ("a", "open", "3")] {
        // Only a poll can tell this.
        left.store("input", &[], &[input]).unwrap();
        assert_eq!(rig.call(&format!("POST /api/{name}/shutter/toggle")).status, 200);
        eventually("both show it", || both("shutter", shutter) && both("input", input));
    }
}

#[test]
fn a_poll_gives_up_after_3_s_unless_told_otherwise_and_a_cue_waits_longer() {
    let left = Simulator::new(Model::RlmW14);
    let rig = Rig::new(&[&left], |settings| settings.interval = NEVER);
    left.inject(Fault::Drop);
    rig.osc().send("/left/get/contrast", &[]);
    eventually("it has been sent", || left.history().contains(&"get contrast".into()));
    rig.in_time("the cue fails", || rig.log().contains("within 10 s"));

    for (timeout, words) in [(None, "within 3 s"), (Some(Duration::from_secs(4)), "within 4 s")] {
        let dead = Simulator::new(Model::RlmW14);
        (0..100).for_each(|_| dead.inject(Fault::Drop));
        let server = serve(&dead);
        let mut member = member("left", &server, Model::RlmW14);
        member.options.timeout = timeout;
        let rig = Rig::with_members(vec![member], |_| {});
        rig.in_time("the poll fails", || rig.log().contains(words));
    }
}

#[test]
fn a_projector_that_is_swapped_at_once_is_detected_again() {
    let server = serve(&Simulator::new(Model::Rlm));
    let (target, options) = (server.target().to_owned(), Options::new().address(1));
    let rig =
        Rig::with_members(vec![Member::new("left", target.parse().unwrap(), options)], |_| {});
    eventually("it is an RLM", || rig.state()["model"] == "rlm");
    drop(server);
    let _server =
        Line::from(Simulator::new(Model::Bd8100)).serve_tcp(target.parse().unwrap()).unwrap();
    eventually("it is seen", || rig.state()["model"] == "bd8100" && rig.state()["power"] == "on");
}

#[test]
fn a_state_that_has_not_been_polled_for_long_is_an_error() {
    let left = Simulator::new(Model::RlmW14);
    let rig = Rig::new(&[&left], |settings| settings.interval = NEVER);
    (0..100).for_each(|_| left.inject(Fault::Drop));
    eventually("it has aged", || rig.state()["age"].as_f64() > Some(0.1));
    rig.clock.turn(5 * NEVER);
    let state = rig.state();
    assert!(state["error"].is_string() && state["power"].is_null(), "{state}");
}

#[test]
fn a_fader_does_not_keep_polls_out() {
    let left = Simulator::new(Model::Slm).with_latency(Duration::from_millis(20));
    let rig = Rig::new(&[&left], |_| {});
    let (fader, mut levels) = (rig.osc(), (1..100).cycle());
    eventually("the lamp is seen to be out", || {
        fader.send("/left/set/contrast", &[levels.next().unwrap().into()]);
        if writes(&left).len() > 5 {
            left.store("power", &[], &["off"]).unwrap();
        }
        rig.state()["power"] == "off"
    });
}

#[test]
fn off_and_then_on_between_two_polls_is_warming() {
    let left = Simulator::new(Model::Slm).with_warm_up(NEVER);
    let rig = Rig::new(&[&left], |settings| settings.interval = NEVER);
    rig.call("POST /api/left/power/off");
    rig.call("POST /api/left/power/on");
    assert_eq!(rig.state()["power"], "warming");
}
