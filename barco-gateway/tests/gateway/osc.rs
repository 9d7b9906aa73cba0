use barco_projector::Model;
use barco_sim::Simulator;
use rosc::{OscBundle, OscPacket, OscType};

use crate::harness::{Osc, Rig, eventually, member, serve, writes};

/// What an SLM is told when it is sent each of `messages` in turn.
fn played(messages: &[(&str, &[OscType])]) -> Vec<String> {
    let (rig, left) = Rig::of(Model::Slm);
    let osc = rig.osc();
    for (address, arguments) in messages {
        osc.send(address, arguments);
        osc.settle();
    }
    writes(&left)
}

#[test]
fn the_bytes_of_the_specification_set_and_get() {
    let (rig, _left) = Rig::of(Model::Rlm);
    let (osc, mut reply) = (rig.osc(), [0; 64]);
    osc.0.send(b"/left/set/contrast\0\0,i\0\0\0\0\0\x30").unwrap();
    osc.0.send(b"/left/get/contrast\0\0,\0\0\0").unwrap();
    let length = osc.0.recv(&mut reply).unwrap();
    assert_eq!(&reply[..length], b"/left/get/contrast\0\0,i\0\0\0\0\0\x30");
}

#[test]
fn a_value_may_be_of_any_type() {
    let values: [OscType; 6] =
        [1.into(), 2i64.into(), 2.6f32.into(), 4.2f64.into(), "5".into(), (-0.2f32).into()];
    let messages =
        values.each_ref().map(|value| ("/left/set/contrast", std::slice::from_ref(value)));
    assert_eq!(played(&messages), [1, 2, 3, 4, 5, 0].map(|value| format!("set contrast {value}")));

    let switches: [OscType; 4] = [true.into(), false.into(), 1.0f32.into(), "off".into()];
    let messages =
        switches.each_ref().map(|value| ("/left/set/freeze", std::slice::from_ref(value)));
    assert_eq!(
        played(&messages),
        ["on", "off", "on", "off"].map(|word| format!("set freeze {word}"))
    );
    assert_eq!(
        played(&[("/left/shutter", &["close".into()]), ("/left/input", &[2.0f32.into()])]),
        ["set shutter closed", "set input 2"]
    );
}

#[test]
fn a_button_acts_when_pressed_and_not_when_released() {
    for (address, write) in [
        ("/left/shutter/toggle", "set shutter closed"),
        ("/left/inc/contrast", "inc contrast"),
        ("/left/input/2", "set input 2"),
        ("/left/set/contrast/9", "set contrast 9"),
        ("/left/run/lens-zoom/in", "run lens-zoom in"),
    ] {
        for (press, release) in
            [(1.0f32.into(), 0.0f32.into()), (true.into(), false.into()), (0.3f64.into(), 0.into())]
        {
            assert_eq!(played(&[(address, &[press]), (address, &[release])]), [write], "{address}");
        }
    }
    assert_eq!(played(&[("/left/inc/contrast/steps", &[2.into()])]), ["inc contrast"; 2]);
}

#[test]
fn zero_is_a_value_where_one_is_missing() {
    let (rig, left) = Rig::of(Model::RlmW6);
    rig.osc().send("/left/input", &[0.into()]);
    eventually("it is selected", || writes(&left) == ["set input 0"]);
}

#[test]
fn a_bundle_is_played_at_once_and_in_order() {
    let (rig, left) = Rig::of(Model::Slm);
    let bundle = |content| OscPacket::Bundle(OscBundle { timetag: (u32::MAX, 0).into(), content });
    let [close, input, open] = ["/left/shutter/close", "/left/input/2", "/left/shutter/open"]
        .map(|it| Osc::message(it, &[]));
    let osc = rig.osc();
    osc.send_packet(&bundle(vec![close, bundle(vec![input]), open]));
    osc.settle();
    assert_eq!(writes(&left), ["set shutter closed", "set input 2", "set shutter open"]);
}

#[test]
fn a_group_or_a_pattern_reaches_each_projector_once_and_each_answers() {
    let (left, right) = (Simulator::new(Model::Slm), Simulator::new(Model::Rlm));
    let rig = Rig::new(&[&left, &right], |_| {});
    let osc = rig.osc();
    osc.send("/*/inc/contrast", &[]);
    osc.send("/{l,x}eft/set/contrast", &[7.into()]);
    osc.send("/r*/set/contrast", &[8.into()]);
    osc.send("/stage/get/contrast", &[]);
    let replies = [osc.receive(), osc.receive()];
    assert!(replies.contains(&Osc::message("/left/get/contrast", &[7.into()])));
    assert!(replies.contains(&Osc::message("/right/get/contrast", &[8.into()])));
    assert_eq!(writes(&left), ["inc contrast", "set contrast 7"]);
}

#[test]
fn a_mistake_is_answered_and_sends_nothing() {
    let (rig, left) = Rig::of(Model::Slm);
    let osc = rig.osc();
    osc.send("/left/error", &["is never answered".into()]);
    for (address, argument, words) in [
        ("/left/set/contrast", OscType::Float(f32::NAN), "must be a number"),
        ("/left/set/contrast", 1e30f32.into(), "contrast"),
        ("/left/raw", "65".into(), "not offered"),
        ("/left/run/lamp-reset", "0000000".into(), "disruptive"),
        ("/left/shutter", 1.into(), "send the word `open`, `close` or `toggle`"),
        ("/left/power", 0.4f32.into(), "power"),
        ("/nobody/power/on", 1.into(), "no such projector"),
    ] {
        osc.send(address, &[argument]);
        let OscPacket::Message(reply) = osc.receive() else { panic!("a bundle") };
        assert!(reply.addr.ends_with("/error") && reply.args[0] == address.into());
        assert!(format!("{:?}", reply.args[1]).contains(words), "{reply:?}");
    }
    assert_eq!(writes(&left), [""; 0]);
}

#[test]
fn the_feedback_address_hears_of_state_on_the_addresses_that_set_it() {
    let (left, surface) = (Simulator::new(Model::Slm), Osc::new());
    let rig = Rig::new(&[&left], |settings| settings.osc_feedback = surface.0.local_addr().ok());
    let hears = |address, value: OscType| {
        let wanted = Osc::message(address, &[value]);
        while surface.receive() != wanted {}
    };
    hears("/left/power", "on".into());
    rig.call("POST /api/left/shutter/close");
    hears("/left/shutter", "closed".into());
    rig.osc().send("/left/set/contrast", &[9.into()]);
    hears("/left/set/contrast", 9.into());
}

#[test]
fn a_toggle_button_switches_the_power() {
    let (rig, _left) = Rig::of(Model::Slm);
    let (osc, mut wanted) = (rig.osc(), Vec::new());
    let states: [OscType; 6] =
        [0.into(), 1.into(), false.into(), true.into(), 0f32.into(), 1f32.into()];
    for (state, word) in states.into_iter().zip(["off", "on"].into_iter().cycle()) {
        osc.send("/left/power", &[state]);
        wanted.push(word.to_string());
        eventually("it is played", || {
            let log = rig.log();
            let orders =
                log.lines().filter_map(|line| line.split_once(" left power ")?.1.split(':').next());
            orders.eq(&wanted)
        });
    }
}

#[test]
fn case_counts_only_where_two_names_need_it_and_in_a_pattern() {
    let simulators = [(); 3].map(|()| Simulator::new(Model::Slm));
    let servers = simulators.each_ref().map(serve);
    let names = ["Left", "p1", "P1"].into_iter().zip(&servers);
    let rig =
        Rig::with_members(names.map(|(name, it)| member(name, it, Model::Slm)).collect(), |_| {});
    let osc = rig.osc();
    for (asked, own) in [("LEFT", "Left"), ("left", "Left"), ("p1", "p1"), ("P1", "P1")] {
        assert_eq!(rig.call(&format!("GET /api/{asked}/get/contrast")).json()[0]["target"], own);
        osc.send(&format!("/{asked}/get/contrast"), &[]);
        let address = format!("/{own}/get/contrast");
        assert!(matches!(osc.receive(), OscPacket::Message(it) if it.addr == address));
    }
    assert_eq!(rig.call("POST /api/STAGE/shutter/close").status, 200);
    osc.send("/l*/status", &[]);
    assert!(matches!(osc.receive(), OscPacket::Message(it) if it.addr.ends_with("/error")));
}

#[test]
fn status_has_all_the_feedback_sent_again() {
    let (left, feedback) = (Simulator::new(Model::Hdx), Osc::new());
    let rig = Rig::new(&[&left], |settings| settings.osc_feedback = feedback.0.local_addr().ok());
    let first = [(); 3].map(|()| feedback.receive());
    rig.osc().send("/*/status", &[]);
    assert_eq!([(); 3].map(|()| feedback.receive()), first);
}

#[test]
fn a_type_that_is_not_taken_is_named() {
    let (rig, _left) = Rig::of(Model::Hdx);
    rig.osc().0.send(b"/left/shutter\0\0\0,S\0\0open\0\0\0\0").unwrap();
    rig.logs("the OSC type `S` is not taken");
}
