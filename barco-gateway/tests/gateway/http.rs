use barco_projector::Model;
use barco_sim::Simulator;
use serde_json::json;

use crate::harness::{NEVER, Rig, eventually, writes};

#[test]
fn the_path_is_the_command_lines_words() {
    let (rig, left) = Rig::of(Model::Rlm);
    let value = json!([{ "target": "left", "name": "contrast", "value": 48 }]);
    for request in [
        "POST /api/left/set/contrast/48",
        "GET /api/left/get/contrast",
        "POST /api/%6Ceft/get/contrast/",
    ] {
        let answer = rig.call(request);
        assert_eq!((answer.status, answer.json()), (200, value.clone()), "{request}");
        assert!(answer.headers.contains("content-type: application/json"));
    }
    assert_eq!(rig.call("POST /api/left/inc/contrast/steps/2").status, 200);
    assert_eq!(writes(&left), ["set contrast 48", "inc contrast", "inc contrast"]);
    rig.logs(" left set contrast 48: ok\n");
    assert!(rig.log().contains("Z http 127.0.0.1:"));
}

#[test]
fn what_is_wrong_or_not_offered_has_its_status_and_sends_nothing() {
    let (rig, left) = Rig::of(Model::Slm);
    for (status, request) in [
        (400, "POST /api/left"),
        (400, "POST /api/left/shutter/clsoe"),
        (400, "POST /api/left/set/contrast/9999"),
        (400, "POST /api/left/set/nonsense/1"),
        (400, "POST /api/left/set/contrast/%ff"),
        (400, "POST /api/left/inc/contrast?steps=5"),
        (400, "POST /api/left/inc/contrast/steps/101"),
        (403, "POST /api/left/raw/65"),
        (403, "POST /api/left/backup/file.toml"),
        (403, "POST /api/left/restore/file.toml"),
        (403, "POST /api/left/run/lamp-reset/0000000"),
        (403, "POST /api/left/run/lamp-reset"),
        (403, "POST /api/left/set/address/2"),
        (403, "GET /api/left/get/file/a.c01/%2Ftmp%2Fcopy"),
        (404, "POST /api/sim:rlm/power/on"),
        (404, "POST /api/127.0.0.1:1/power/on"),
        (404, "GET /nothing"),
        (405, "GET /api/left/power/off"),
        (405, "GET /api/left/shutter/toggle"),
        (405, "PUT /api/left/power/off"),
        (405, "POST /api/status"),
    ] {
        let answer = rig.call(request);
        assert_eq!(answer.status, status, "{request}: {}", answer.body);
        assert!(answer.json()[0]["error"].is_string(), "{request}");
    }
    assert_eq!(writes(&left), [""; 0]);
}

#[test]
fn a_wireless_networks_key_is_not_told() {
    let (rig, _) = Rig::of(Model::Hdx);
    assert_eq!(rig.call("GET /api/left/get/Wireless-Security").status, 403);
    assert_eq!(rig.call("GET /api/left/get/wireless-name").status, 200);
}

#[test]
fn a_refusal_is_409_and_mixed_results_are_502() {
    let (left, right) = (Simulator::new(Model::RlmW14).in_standby(), Simulator::new(Model::Rlm));
    let rig = Rig::new(&[&left, &right], |_| {});
    assert_eq!(rig.call("POST /api/left/set/contrast/48").status, 409);
    let answer = rig.call("POST /api/stage/set/contrast/48");
    assert_eq!(answer.status, 502);
    assert!(answer.json()[0]["error"].as_str().unwrap().contains("refused"));
    assert_eq!(answer.json()[1], json!({ "target": "right", "name": "contrast", "value": 48 }));
}

#[test]
fn a_cue_from_a_script_that_has_left_is_played() {
    let (rig, left) = Rig::of(Model::Rlm);
    rig.http().request("POST /api/left/shutter/close", &[]);
    eventually("it is played", || writes(&left) == ["set shutter closed"]);
}

#[test]
fn events_are_the_whole_state_and_then_only_changes() {
    let (left, right) = (Simulator::new(Model::Rlm), Simulator::new(Model::Hdx));
    let rig = Rig::new(&[&left, &right], |_| {});
    let mut events = rig.http();
    assert!(events.send("GET /api/events", &[]).headers.contains("text/event-stream"));
    assert_eq!(
        [events.event()["target"].take(), events.event()["target"].take()],
        ["left", "right"]
    );

    let polls = left.history().len();
    eventually("it is polled again", || left.history().len() > polls + 20);
    right.store("shutter", &[], &["closed"]).unwrap();
    let event = events.event();
    assert_eq!((&event["target"], &event["shutter"]), (&json!("right"), &json!("closed")));
    assert!(event["time"].is_u64());
}

#[test]
fn status_comes_from_the_latest_poll_with_its_age() {
    let left = Simulator::new(Model::RlmW14);
    let rig = Rig::new(&[&left], |settings| settings.interval = NEVER);
    let asked = left.history().len();
    eventually("it has aged", || rig.state()["age"].as_f64().unwrap() > 0.2);
    let state = rig.call("GET /api/left/status").json()[0].take();
    let keys: Vec<_> = state.as_object().unwrap().keys().map(String::as_str).collect();
    assert_eq!(
        keys.join(" "),
        "target model serial_number power shutter input lamp_hours faults warnings time age"
    );
    assert_eq!(left.history().len(), asked);
}

#[test]
fn words_cannot_forge_a_line_of_the_log() {
    let (rig, _left) = Rig::of(Model::Rlm);
    rig.call("POST /api/left/set/contrast/1%0Aforged%1B%5B2J");
    rig.logs("contrast 1\\x0aforged\\x1b[2J");
    assert_eq!(rig.log().lines().count(), 1);
}
