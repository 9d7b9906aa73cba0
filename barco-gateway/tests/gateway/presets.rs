//! Presets, by HTTP and OSC.

use std::time::Duration;

use barco_projector::{Model, Venue};
use barco_sim::Simulator;
use serde_json::json;

use crate::harness::{NEVER, Osc, Rig, eventually, serve, writes};

/// `left` and `right`. The text of `presets` begins on the file's second line.
fn rig(simulators: [&Simulator; 2], presets: &str) -> Rig {
    let (servers, file) = (simulators.map(serve), tempfile::tempdir().unwrap());
    let mut text = format!("[presets]\n{presets}\n");
    for ((name, server), it) in ["left", "right"].into_iter().zip(&servers).zip(simulators) {
        text += &format!(
            "[projectors.{name}]\ntarget = '{}'\nmodel = '{}'\n",
            server.target(),
            it.model().name()
        );
    }
    let path = file.path().join("barco.toml");
    std::fs::write(&path, text).unwrap();
    let members = Venue::load(path).unwrap().projectors().cloned().collect();
    let mut rig = Rig::with_members(members, |settings| settings.interval = NEVER);
    rig.servers = servers.into();
    eventually("both are polled", || !rig.call("GET /api/status").body.contains("error"));
    rig
}

#[test]
fn a_preset_reaches_each_model_in_its_own_bytes_and_is_listed() {
    let (left, right) = (Simulator::new(Model::Slm), Simulator::new(Model::RlmW14));
    let rig = rig(
        [&left, &right],
        "film = ['set contrast 48', 'shutter close']\nday = ['inc contrast steps 2']",
    );
    let answer = rig.call("POST /api/stage/preset/film").json();
    assert_eq!(answer[1], json!({ "target": "right", "name": "preset", "value": "film" }));
    assert_eq!(writes(&left), ["set contrast 48", "set shutter closed"]);
    assert_eq!(writes(&right), ["set contrast 48", "set picture-mute on"]);
    assert_eq!(rig.state()["shutter"], "closed");
    assert_eq!(rig.call("GET /api/left/preset").json()[0]["value"], json!(["day", "film"]));
    assert_eq!(rig.call("GET /api/left/preset/film").status, 405);

    let osc = rig.osc();
    [1.0_f32, 0.0].into_iter().for_each(|button| osc.send("/left/preset/day", &[button.into()]));
    osc.settle();
    assert_eq!(writes(&left)[2..], ["inc contrast"; 2]);
    osc.send("/left/preset", &[]);
    assert_eq!(osc.receive(), Osc::message("/left/preset", &["day".into(), "film".into()]));
}

#[test]
fn a_mistake_sends_nothing_and_a_refusal_sends_nothing_more() {
    let (left, right) = (Simulator::new(Model::Slm), Simulator::new(Model::RlmW14));
    let presets = "wipe = ['shutter close', 'run factory-reset']\nfilm = ['shutter close', 'input HDMI', 'shutter open']";
    let rig = rig([&left, &right], presets);
    let error = |request| rig.call(request).json()[0]["error"].as_str().unwrap().to_owned();
    assert!(
        error("POST /api/right/preset/wipe")
            .starts_with("barco.toml:2: `run factory-reset`: it is disruptive")
    );
    assert!(error("POST /api/left/preset/film").starts_with("barco.toml:3: `input HDMI`: "));
    assert!(error("POST /api/left/preset/flim").contains("did you mean `film`?"));
    assert_eq!([writes(&left), writes(&right)].concat(), [""; 0]);

    // A W14 refuses to change its input while it is muted.
    assert!(error("POST /api/right/preset/film").starts_with("the preset ended at `input HDMI`: "));
    assert_eq!(writes(&right), ["set picture-mute on"]);
}

#[test]
fn a_blackout_during_a_preset_goes_at_once_and_stays() {
    for is_same_controller in [true, false] {
        let left = Simulator::new(Model::Slm).with_latency(Duration::from_millis(20));
        let rig = rig(
            [&left, &Simulator::new(Model::Slm)],
            "film = ['lens zoom in steps 60', 'shutter open', 'set contrast 48']",
        );
        let osc = rig.osc();
        osc.send("/left/preset/film", &[]);
        osc.send("/left/inc/tint", &[]);
        eventually("it has begun", || !writes(&left).is_empty());
        match is_same_controller {
            true => osc.send("/left/shutter/close", &[]),
            false => drop(rig.call("POST /api/left/shutter/close")),
        }
        rig.logs("left inc tint: ok");
        assert!(writes(&left).contains(&"set shutter closed".into()));
        assert_eq!(writes(&left)[60..], ["run lens-zoom in", "set contrast 48", "inc tint"]);
        rig.logs("`shutter open` is left out");
    }
}
