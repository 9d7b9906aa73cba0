//! Trouble shows in the state, the log, PJLink and the metrics.

use std::time::Duration;

use barco_projector::Model;
use barco_sim::Simulator;
use serde_json::json;

use crate::harness::{NEVER, Rig, eventually};

#[test]
fn a_lamp_that_goes_out_shows_everywhere_within_15_s_and_is_seldom_asked_for() {
    let (rig, left) = Rig::of(Model::RlmW14);
    let count = |read: &str| left.history().iter().filter(|it| *it == read).count();
    eventually("it is polled again and again", || count("get status") > 5);
    assert!(count("get lamp2-status") * 3 < count("get status"));
    assert_eq!(rig.state()["warnings"], json!([]));

    left.store("lamp2-status", &[], &["off"]).unwrap();
    rig.clock.turn(Duration::from_secs(10));
    let polls = count("get status");
    eventually("it is polled again", || count("get status") > polls + 3);
    assert_eq!(rig.state()["warnings"], json!(["lamp2-out"]));
    rig.logs("left: warning: lamp2-out");
    rig.pjlink().converse("%1ERST ? -> 010000");
    assert!(
        rig.call("GET /metrics")
            .body
            .contains("barco_warning{target=\"left\",warning=\"lamp2-out\"} 1\n")
    );

    assert_eq!(rig.call("POST /api/left/power/off").status, 200);
    assert_eq!(rig.state()["warnings"], json!([]));
    rig.logs("left: warning gone: lamp2-out");
}

#[test]
fn the_log_tells_power_and_faults_and_whether_a_cue_switched_it_off() {
    let left =
        Simulator::new(Model::RlmW14).with_warm_up(Duration::ZERO).with_cool_down(Duration::ZERO);
    let rig = Rig::new(&[&left], |_| {});
    rig.call("POST /api/left/power/off");
    rig.logs("left: power off\n");
    let asked = left.history().len();
    eventually("it is polled again", || left.history().len() > asked + 12);
    left.store("status", &[], &["on"]).unwrap();
    rig.logs("left: power on\n");
    assert!(!rig.log().contains("no cue"));

    left.store("status", &[], &["standby"]).unwrap();
    rig.logs("left: power off, with no cue from this gateway");
    left.store("error-code", &[], &["interlock-open"]).unwrap();
    left.store("status", &[], &["fault"]).unwrap();
    rig.logs("left: fault: interlock-open");
    left.store("status", &[], &["standby"]).unwrap();
    rig.logs("left: fault gone: interlock-open");
}

#[test]
fn metrics_count_cues_and_ask_the_projector_nothing() {
    let left = Simulator::new(Model::Rlm);
    let rig = Rig::new(&[&left], |settings| settings.interval = NEVER);
    rig.call("GET /api/left/get/contrast");
    rig.call("POST /api/left/set/contrast/9999");
    let (asked, metrics) = (left.history().len(), rig.call("GET /metrics").body);
    for sample in [
        r#"barco_up{target="left"} 1"#,
        r#"barco_lamp_hours{target="left",lamp="2"} 420"#,
        r#"barco_cues_total{target="left",outcome="ok"} 1"#,
        r#"barco_cues_total{target="left",outcome="failed"} 1"#,
    ] {
        assert!(metrics.lines().any(|line| line == sample), "{sample} in {metrics}");
    }
    // An RLM cannot tell its faults, which is not the same as having none.
    assert!(!metrics.contains("barco_faults{"));
    assert_eq!(left.history().len(), asked);
}
