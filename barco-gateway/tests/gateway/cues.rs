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
    // What comes in the moment of waking counts as old too.
    eventually("it plays again", || rig.call("GET /api/left/get/tint").status == 200);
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

#[test]
fn cues_keep_their_order_under_two_names() {
    let left = Simulator::new(Model::Slm).with_latency(Duration::from_millis(5));
    let server = serve(&left);
    let members = ["left", "screen"].map(|name| member(name, &server, Model::Slm));
    let rig = Rig::with_members(members.into(), |_| {});
    eventually("both are polled", || !rig.call("GET /api/status").body.contains("error"));
    let osc = rig.osc();
    for order in ["left/inc/tint", "left/inc/tint", "left/shutter/close", "screen/inc/contrast"] {
        osc.send(&format!("/{order}"), &[]);
    }
    rig.logs("screen inc contrast: ok");
    assert_eq!(writes(&left), ["inc tint", "inc tint", "set shutter closed", "inc contrast"]);
}

/// A projector whose lens has begun to make 100 slow steps.
fn zooming() -> (Rig, Simulator) {
    let left = Simulator::new(Model::Slm).with_latency(Duration::from_millis(45));
    let rig = Rig::new(&[&left], |settings| settings.interval = NEVER);
    rig.osc().send("/left/lens/zoom/in/steps/100", &[]);
    eventually("it moves", || !writes(&left).is_empty());
    (rig, left)
}

#[test]
fn a_blackout_gets_between_the_steps_of_a_lens_move() {
    let (rig, left) = zooming();
    assert_eq!(rig.call("POST /api/left/shutter/close").status, 200);
    eventually("it moves on", || writes(&left).last().unwrap() == "run lens-zoom in");
}

#[test]
fn a_lens_move_that_the_end_cuts_short_is_logged() {
    let (Rig { gateway, log, servers: _servers, .. }, _left) = zooming();
    drop(gateway);
    let log = log.text();
    assert!(log.contains("steps 100: the gateway is stopping, after "), "{log}");
}

#[test]
fn a_write_whose_answer_is_lost_has_an_unknown_outcome_and_an_unsent_one_has_not() {
    let left = Simulator::new(Model::Hdx);
    let mut rig = Rig::new(&[&left], |settings| settings.interval = NEVER);
    let close = |rig: &Rig| {
        thread::scope(|scope| {
            let call = scope.spawn(|| rig.call("POST /api/left/shutter/close").json()[0].take());
            eventually("it has been sent once", || !writes(&left).is_empty());
            rig.in_time("it fails", || call.is_finished());
            call.join().unwrap()
        })
    };
    left.inject(Fault::Drop);
    assert_eq!(close(&rig)["outcome"], "unknown");
    rig.servers.clear();
    let unsent = close(&rig);
    assert!(unsent["error"].is_string() && unsent.get("outcome").is_none(), "{unsent}");
}

#[test]
fn a_projector_that_is_silent_while_its_lamp_strikes_is_warming() {
    let left = Simulator::new(Model::Slm).in_standby().with_warm_up(NEVER);
    let rig = Rig::new(&[&left], |_| {});
    assert_eq!(rig.call("POST /api/left/power/on").status, 200);
    (0..2).for_each(|_| left.inject(Fault::Drop));
    let started = rig.clock.now();
    rig.in_time("two polls have failed", || {
        assert_eq!(rig.state()["power"], "warming");
        rig.clock.now() - started > Duration::from_secs(7)
    });
    assert!(!rig.log().contains("no answer"), "{}", rig.log());
}

#[test]
fn power_on_shows_as_soon_as_it_is_accepted_and_holds_up_no_other_cue() {
    let left = Simulator::new(Model::Hdx).in_standby().with_warm_up(NEVER);
    let server = serve(&left);
    let mut member = member("left", &server, Model::Hdx);
    // It would listen for a refusal for ever.
    member.options.timeout = Some(NEVER);
    let rig = Rig::with_members(vec![member], |_| {});
    eventually("it is off", || rig.state()["power"] == "off");
    rig.osc().send("/left/power/on", &[]);
    eventually("it is warming", || rig.state()["power"] == "warming");
    rig.osc().send("/left/shutter/close", &[]);
    rig.logs("left power on: ok");
}

#[test]
fn a_cue_waits_for_as_long_as_a_lamp_strikes() {
    let left = Simulator::new(Model::Slm).in_standby().with_warm_up(Duration::ZERO);
    let rig = Rig::new(&[&left], |settings| settings.interval = NEVER);
    assert_eq!(rig.call("POST /api/left/power/on").status, 200);
    let osc = rig.osc();
    (0..1000).for_each(|_| left.inject(Fault::Drop));
    osc.send("/left/shutter/close", &[]);
    osc.send("/left/set/contrast/7", &[]);
    osc.arrive();
    let started = rig.clock.now();
    rig.in_time("the second is dropped", || rig.log().contains("set contrast 7"));
    assert!(rig.clock.now() - started > Duration::from_secs(10));
}

#[test]
fn the_time_of_a_suspend_counts() {
    let (rig, left) = held_up(MOMENT);
    let osc = rig.osc();
    osc.send("/left/power/off", &[]);
    osc.arrive();
    rig.clock.turn(10 * MOMENT);
    rig.logs("`power off` could not be sent");
    assert_eq!(writes(&left), ["inc tint"]);
}

#[test]
fn a_slow_cue_does_not_make_a_lamp_that_has_just_lit_warming_again() {
    let left = Simulator::new(Model::RlmW14).in_standby().with_warm_up(Duration::ZERO);
    let rig = Rig::new(&[&left], |settings| settings.interval = NEVER);
    assert_eq!(rig.call("POST /api/left/power/on").status, 200);
    eventually("it is on", || rig.state()["power"] == "on");
    left.inject(Fault::Delay(Duration::from_millis(1200)));
    assert_eq!(rig.call("GET /api/left/get/contrast").status, 200);
    assert_eq!(rig.state()["power"], "on");
}
