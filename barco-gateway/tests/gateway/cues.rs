//! Cues are played in order, once, and in time or not at all.

use std::time::Duration;

use barco_projector::Model;
use barco_sim::{Fault, Simulator};

use crate::harness::{NEVER, Rig, eventually, member, serve, writes};

/// A projector that takes `time` over its next answer, and is not polled meanwhile.
fn slow_once(time: Duration) -> (Rig, Simulator) {
    let left = Simulator::new(Model::Slm);
    let server = serve(&left);
    let mut member = member("left", &server, Model::Slm);
    member.options.timeout = Some(NEVER);
    let mut rig = Rig::with_members(vec![member], |settings| settings.interval = NEVER);
    rig.servers.push(server);
    eventually("it is polled", || rig.state()["power"] == "on");
    left.inject(Fault::Delay(time));
    rig.osc().send("/left/inc/tint", &[]);
    eventually("it is busy", || writes(&left) == ["inc tint"]);
    (rig, left)
}

#[test]
fn a_cue_that_cannot_be_sent_in_time_is_dropped_and_reported() {
    let (rig, left) = slow_once(Duration::from_secs(9));
    let (osc, mut pjlink) = (rig.osc(), rig.pjlink());
    osc.send("/left/power/off", &[]);
    pjlink.write("%1INPT 12\r");
    let answer = rig.call("POST /api/left/shutter/close");
    assert_eq!(answer.status, 502);
    assert!(answer.body.contains("`shutter close` could not be sent within 5 s, and was dropped"));
    assert!(format!("{:?}", osc.receive()).contains("`power off` could not be sent"));
    rig.logs("left input 2: `input 2` could not be sent");

    rig.logs("left inc tint: ok");
    osc.settle();
    assert_eq!(writes(&left), ["inc tint"]);
}

#[test]
fn a_stream_of_values_keeps_only_the_newest() {
    let (rig, left) = slow_once(Duration::from_secs(2));
    let osc = rig.osc();
    for value in 1..=50 {
        osc.send("/left/set/contrast", &[value.into()]);
        osc.send("/left/set/brightness", &[value.into()]);
    }
    osc.settle();
    assert_eq!(writes(&left), ["inc tint", "set contrast 50", "set brightness 50"]);
    rig.logs("left set contrast 49: replaced by a newer value");
}

#[test]
fn a_level_does_not_pass_a_change_of_input() {
    let (rig, left) = slow_once(Duration::from_secs(2));
    let osc = rig.osc();
    for order in ["contrast/10", "input-mode/2/0", "contrast/20"] {
        osc.send(&format!("/left/set/{order}"), &[]);
    }
    osc.settle();
    assert_eq!(writes(&left)[1..], ["set contrast 10", "set input-mode 2 0", "set contrast 20"]);
}

#[test]
fn a_request_whose_value_was_replaced_is_told_the_one_that_was_sent() {
    let (rig, _left) = slow_once(Duration::from_secs(2));
    let mut clients = [1, 2].map(|value| {
        let mut client = rig.http();
        client.request(&format!("POST /api/left/set/contrast/{value}"), &[]);
        client
    });
    let [first, second] = clients.each_mut().map(|client| client.answer());
    assert_eq!((first.status, first.body), (200, second.body));
}

#[test]
fn a_full_queue_refuses_the_flood_and_takes_anothers_cue_first() {
    let (rig, left) = slow_once(Duration::from_secs(2));
    let osc = rig.osc();
    (0..70).for_each(|_| osc.send("/left/inc/contrast", &[]));
    assert!(format!("{:?}", osc.receive()).contains("too many cues are waiting"));
    assert_eq!(rig.call("POST /api/left/shutter/close").status, 200);
    assert_eq!(writes(&left)[..3], ["inc tint", "inc contrast", "set shutter closed"]);
}

#[test]
fn a_projector_with_two_names_gets_a_step_once() {
    let left = Simulator::new(Model::Slm);
    let server = serve(&left);
    let members = ["left", "again"].map(|name| member(name, &server, Model::Slm));
    let rig = Rig::with_members(members.into(), |_| {});
    for request in ["POST /api/stage/shutter/toggle", "POST /api/stage/inc/contrast"] {
        let answer = rig.call(request);
        assert_eq!((answer.status, answer.json().as_array().unwrap().len()), (200, 1));
    }
    assert_eq!(writes(&left), ["set shutter closed", "inc contrast"]);
}

#[test]
fn a_dead_projector_does_not_hold_up_the_rest_of_its_group() {
    let (left, right) = (Simulator::new(Model::Slm), Simulator::new(Model::Slm));
    let rig = Rig::new(&[&left, &right], |settings| settings.interval = NEVER);
    left.inject(Fault::Delay(NEVER));
    rig.osc().send("/stage/shutter/close", &[]);
    rig.logs("right shutter close: ok");
    assert!(!rig.log().contains("left"));
}

#[test]
fn stopping_lets_an_accepted_cue_out_and_frees_the_ports() {
    let (rig, left) = slow_once(Duration::from_millis(300));
    let osc = rig.osc();
    osc.send("/left/set/contrast", &[7.into()]);
    osc.send("/left/status", &[]);
    osc.receive();
    let address = rig.address(barco_gateway::Service::Http);
    drop(rig.gateway);
    assert!(writes(&left).contains(&"set contrast 7".into()));
    assert!(std::net::TcpStream::connect(address).is_err());
}
