//! Cues are played in order, once, and in time or not at all.

use std::{thread, time::Duration};

use barco_projector::Model;
use barco_sim::{Fault, Simulator};

use crate::harness::{NEVER, Osc, Rig, eventually, member, serve, writes};

const MOMENT: Duration = Duration::from_secs(2);

/// A projector whose answer to a step is lost, which holds up its cues for `time` by the rig's clock. It is not polled.
fn held_up(time: Duration) -> (Rig, Simulator) {
    let left = Simulator::new(Model::Slm);
    let server = serve(&left);
    let mut member = member("left", &server, Model::Slm);
    member.options.timeout = Some(time);
    let mut rig = Rig::with_members(vec![member], |settings| settings.interval = NEVER);
    rig.servers.push(server);
    eventually("it is polled", || rig.state()["power"] == "on");
    left.inject(Fault::Drop);
    rig.osc().send("/left/inc/tint", &[]);
    eventually("it is busy", || writes(&left) == ["inc tint"]);
    (rig, left)
}

/// Lets the cues go that `osc` has sent to a projector that is [`held_up`] for a moment, and waits for them.
fn let_go(rig: &Rig, osc: &Osc) {
    osc.arrive();
    rig.clock.turn(MOMENT);
    osc.settle();
}

#[test]
fn a_cue_that_cannot_be_sent_in_time_is_dropped_and_reported() {
    let (rig, left) = held_up(NEVER);
    let (osc, mut pjlink) = (rig.osc(), rig.pjlink());
    osc.send("/left/power/off", &[]);
    pjlink.write("%1INPT 12\r");
    let answer = thread::scope(|scope| {
        let call = scope.spawn(|| rig.call("POST /api/left/shutter/close"));
        rig.in_time("all three are dropped", || rig.log().matches("was dropped").count() == 3);
        call.join().unwrap()
    });
    assert_eq!(answer.status, 502);
    assert!(answer.body.contains("`shutter close` could not be sent within 5 s, and was dropped"));
    assert!(format!("{:?}", osc.receive()).contains("`power off` could not be sent"));
    rig.logs("left input 2: `input 2` could not be sent");

    rig.clock.turn(NEVER);
    rig.logs("left inc tint: outcome unknown");
    osc.settle();
    assert_eq!(writes(&left), ["inc tint"]);
}

#[test]
fn a_stream_of_values_keeps_only_the_newest() {
    let (rig, left) = held_up(MOMENT);
    let osc = rig.osc();
    for value in 1..=50 {
        osc.send("/left/set/contrast", &[value.into()]);
        osc.send("/left/set/brightness", &[value.into()]);
    }
    let_go(&rig, &osc);
    assert_eq!(writes(&left), ["inc tint", "set contrast 50", "set brightness 50"]);
    rig.logs("left set contrast 49: replaced by a newer value");
}

#[test]
fn a_level_does_not_pass_a_change_of_input() {
    let (rig, left) = held_up(MOMENT);
    let osc = rig.osc();
    for order in ["contrast/10", "input-mode/2/0", "contrast/20"] {
        osc.send(&format!("/left/set/{order}"), &[]);
    }
    let_go(&rig, &osc);
    assert_eq!(writes(&left)[1..], ["set contrast 10", "set input-mode 2 0", "set contrast 20"]);
}

#[test]
fn a_request_whose_value_was_replaced_is_told_the_one_that_was_sent() {
    let (rig, _left) = held_up(MOMENT);
    let mut clients = [1, 2].map(|value| {
        let mut client = rig.http();
        client.request(&format!("POST /api/left/set/contrast/{value}"), &[]);
        client
    });
    rig.logs("replaced by a newer value");
    rig.clock.turn(MOMENT);
    let [first, second] = clients.each_mut().map(|client| client.answer());
    assert_eq!((first.status, first.body), (200, second.body));
}

#[test]
fn a_full_queue_refuses_the_flood_and_takes_anothers_cue_first() {
    let (rig, left) = held_up(MOMENT);
    let osc = rig.osc();
    (0..70).for_each(|_| osc.send("/left/inc/contrast", &[]));
    assert!(format!("{:?}", osc.receive()).contains("too many cues are waiting"));
    let mut client = rig.http();
    client.request("POST /api/left/shutter/close", &[]);
    // One thread serves HTTP, so it has taken the cue by now.
    rig.state();
    rig.clock.turn(MOMENT);
    assert_eq!(client.answer().status, 200);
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
    let (rig, left) = held_up(Duration::from_millis(300));
    let osc = rig.osc();
    osc.send("/left/set/contrast", &[7.into()]);
    osc.arrive();
    let address = rig.address(barco_gateway::Service::Http);
    drop(rig.gateway);
    assert!(writes(&left).contains(&"set contrast 7".into()));
    assert!(std::net::TcpStream::connect(address).is_err());
}
