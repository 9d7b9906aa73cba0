//! Expected replies are in the forms of the PJLink specification, version 2.00, section 4.

use std::{
    io::{ErrorKind, Read, Write},
    net::TcpStream,
    time::Duration,
};

use barco_gateway::Service;
use barco_projector::Model;
use barco_sim::{Fault, Line, Simulator};

use crate::harness::{NEVER, Rig, eventually, member, serve, writes};

#[test]
fn every_model_answers_what_controllers_need_on_and_in_standby() {
    for &model in Model::ALL {
        let left = Simulator::new(model).with_cool_down(Duration::ZERO);
        let rig = Rig::new(&[&left], |_| {});
        let mut pjlink = rig.pjlink();
        let always = format!(
            "%1CLSS ? -> 2\n%1NAME ? -> left\n%1INF1 ? -> Barco\n%1INF2 ? -> {}",
            model.title()
        );
        pjlink.converse(&always);
        pjlink.converse(
            "%1POWR ? -> 1\n%1POWR 1 -> OK\n%1ERST ? -> 000000\n%2FILT ? -> 0\n%2MVOL 1 -> ERR1",
        );
        for input in pjlink.ask("%1INST ?").strip_prefix("%1INST=").unwrap().split(' ') {
            if input != "49" {
                pjlink.converse(&format!("%1INPT {input} -> OK\n%1INPT ? -> {input}"));
            }
            assert!(!pjlink.ask(&format!("%2INNM ?{input}")).contains("ERR"), "{model}");
        }
        pjlink.converse("%1INPT 59 -> ERR2");
        pjlink.converse(match model {
            Model::Bd5000 | Model::Bd5000Lc | Model::Bd8000 | Model::Bd8000Lc => {
                "%1AVMT 31 -> ERR1\n%1AVMT ? -> 30"
            }
            _ => "%1AVMT 31 -> OK\n%1AVMT ? -> 31\n%1AVMT 30 -> OK\n%1AVMT ? -> 30",
        });
        for query in ["%1LAMP", "%1INFO", "%2SNUM", "%2SVER", "%2IRES", "%2RLMP", "%2RFIL"] {
            let reply = pjlink.ask(&format!("{query} ?"));
            assert!(reply.starts_with(query) && !reply.contains("ERR"), "{model}: {reply}");
        }

        pjlink.converse("%1POWR 0 -> OK");
        eventually("it is in standby", || pjlink.ask("%1POWR ?") == "%1POWR=0");
        pjlink.converse(&always);
        pjlink.converse("%1POWR 0 -> OK\n%1INPT ? -> ERR3\n%1POWR 1 -> OK");
        assert!(["%1POWR=3", "%1POWR=1"].contains(&pjlink.ask("%1POWR ?").as_str()), "{model}");
        // Home Assistant would show it as off.
        for query in ["%1INPT ?", "%1AVMT ?"] {
            assert!(!pjlink.ask(query).contains("ERR"), "{model}: {query}");
        }
    }
}

#[test]
fn inputs_are_sorted_by_kind_where_the_model_names_them() {
    for (model, list, code, write) in [
        (Model::RlmW14, "11 12 21 31 32 33 34", "33", "set input SDI"),
        (Model::Rlm, "11 12 13 21 22 31 32 33 49", "22", "set input S-Video"),
        (Model::Pgwu, "11 12 21 31 32", "32", "set input DVI"),
        (Model::Bd3000, "11 12 13", "13", "set input 3"),
        (Model::Flm, "11 12 13 14 15 16 17 18 19", "19", "set input 9"),
    ] {
        let (rig, left) = Rig::of(model);
        rig.pjlink()
            .converse(&format!("%1INST ? -> {list}\n%2INST ? -> {list}\n%2INPT {code} -> OK"));
        assert_eq!(writes(&left), [write]);
    }
}

#[test]
fn the_venues_names_for_inputs_are_used_and_reach_past_the_ninth() {
    let left = Simulator::new(Model::Slm);
    let server = serve(&left);
    let mut member = member("left", &server, Model::Slm);
    member.options = member.options.input("laptop", "2").input("stage", "12");
    Rig::with_members(vec![member], |_| {}).pjlink().converse(
        "%2INNM ?11 -> Input 1
         %2INNM ?12 -> laptop
         %2INNM ?1B -> ERR2
         %2INST ? -> 11 12 13 14 15 16 17 18 19 1C
         %2INPT 1C -> OK
         %2INPT ? -> 1C
         %1INPT ? -> 49",
    );
    assert_eq!(writes(&left), ["set input 12"]);
}

#[test]
fn sound_is_never_the_shutter() {
    let (rig, left) = Rig::of(Model::Hdx);
    rig.pjlink().converse("%1AVMT 21 -> ERR2\n%2SVOL 1 -> ERR1\n%1AVMT 11 -> OK\n%1AVMT ? -> 31");
    assert_eq!(writes(&left), ["set shutter closed"]);

    let (rig, left) = Rig::of(Model::LcdDlp);
    rig.pjlink().converse(
        "%1AVMT 21 -> OK
         %1AVMT ? -> 21
         %1AVMT 11 -> OK
         %1AVMT ? -> 31
         %1AVMT 20 -> OK
         %1AVMT ? -> 11
         %2SVOL 0 -> OK",
    );
    assert_eq!(
        writes(&left),
        ["set audio-mute on", "set shutter closed", "set audio-mute off", "dec volume"]
    );
}

#[test]
fn freezing_is_read_back_wherever_the_model_keeps_it() {
    for model in [Model::Bd8100, Model::Slm, Model::Rlm, Model::Hdx, Model::Xlm, Model::Pgwu] {
        let (rig, left) = Rig::of(model);
        let mut pjlink = rig.pjlink();
        pjlink.converse("%2FREZ ? -> 0\n%2FREZ 1 -> OK\n%2FREZ ? -> 1");
        left.store("freeze", &[], &["off"]).unwrap();
        rig.clock.turn(Duration::from_secs(1));
        eventually("it is seen to have ended", || pjlink.ask("%2FREZ ?") == "%2FREZ=0");
    }
    Rig::of(Model::RlmW14).0.pjlink().converse("%2FREZ ? -> ERR1\n%2FREZ 1 -> ERR1");
}

#[test]
fn what_a_model_cannot_tell_is_not_made_up() {
    let (rig, left) = Rig::of(Model::Rlm);
    rig.pjlink()
        .converse("%1INPT ? -> 49\n%2INNM ?49 -> Unknown\n%1INPT 49 -> OK\n%2RRES ? -> ERR3");
    assert_eq!(writes(&left), [""; 0]);
    Rig::of(Model::Flm).0.pjlink().converse("%2FREZ ? -> ERR3\n%2FREZ 1 -> OK\n%2FREZ ? -> 1");
    let (rig, left) = Rig::of(Model::Dp2k);
    rig.pjlink()
        .converse("%1LAMP ? -> 0 1\n%2SNUM ? ->\n%2IRES ? -> *\n%1INST ? -> 11\n%1INPT 11 -> OK");
    assert_eq!(writes(&left), [""; 0]);
}

#[test]
fn each_lamp_and_the_signal_are_told() {
    let left = Simulator::new(Model::RlmW14);
    left.store("lamp-mode", &[], &["single"]).unwrap();
    left.store("lamp2-status", &[], &["off"]).unwrap();
    left.set_signal(false);
    Rig::new(&[&left], |_| {})
        .pjlink()
        .converse("%1LAMP ? -> 420 1 385 0\n%2IRES ? -> -\n%2SNUM ? -> 1234567");
}

#[test]
fn a_fault_is_put_down_to_its_part() {
    for (fault, digits) in [
        ("fan3-rotation-fault", "200000"),
        ("lamp-did-not-light", "020000"),
        ("lamp1-too-hot", "002000"),
        ("interlock-open", "000200"),
        ("EDID-failed", "000002"),
    ] {
        let left = Simulator::new(Model::RlmW14);
        left.store("status", &[], &["fault"]).unwrap();
        left.store("error-code", &[], &[fault]).unwrap();
        Rig::new(&[&left], |_| {})
            .pjlink()
            .converse(&format!("%1ERST ? -> {digits}\n%1POWR ? -> ERR4"));
    }
}

#[test]
fn queries_of_the_state_ask_the_projector_nothing() {
    let left = Simulator::new(Model::Hdx);
    let rig = Rig::new(&[&left], |settings| settings.interval = NEVER);
    let (asked, mut pjlink) = (left.history().len(), rig.pjlink());
    pjlink.write("%1POWR ?\r%1SOURCE?\r%1INPT ?\r\n%1avmt ?\r%1LAMP ?\r");
    let replies = [(); 4].map(|()| pjlink.until(b'\r'));
    assert_eq!(replies, ["%1POWR=1", "%1INPT=11", "%1AVMT=30", "%1LAMP=420 1"]);
    assert_eq!(left.history().len(), asked);
}

#[test]
fn the_lines_of_a_controller_that_has_left_are_carried_out() {
    let (rig, left) = Rig::of(Model::Hdx);
    rig.connect(Service::Pjlink).write("%1AVMT 31\r\n%1INPT 12\r\n%1AVMT 30\r\n");
    eventually("all are played", || {
        writes(&left) == ["set shutter closed", "set input 2", "set shutter open"]
    });
    rig.logs("Z pjlink 127.0.0.1:");
}

#[test]
fn a_unit_without_its_optional_shutter_mutes_the_picture() {
    let left = Simulator::new(Model::Bd8100);
    // The third read of a poll is the shutter's.
    [Fault::Split, Fault::Split, Fault::Refuse].into_iter().for_each(|fault| left.inject(fault));
    let rig = Rig::new(&[&left], |settings| settings.interval = NEVER);
    assert!(rig.state()["shutter"].is_null());
    let mut pjlink = rig.pjlink();
    pjlink.converse("%1AVMT ? -> 30");
    left.inject(Fault::Refuse);
    pjlink.converse("%1AVMT 31 -> OK");
    assert_eq!(writes(&left), ["set picture-mute on"]);
}

#[test]
fn a_slow_projector_does_not_delay_the_reply_and_a_dropped_command_stops_showing() {
    let left = Simulator::new(Model::Hdx);
    let server = serve(&left);
    let mut member = member("left", &server, Model::Hdx);
    member.options.timeout = Some(NEVER);
    let rig = Rig::with_members(vec![member], |settings| settings.interval = NEVER);
    eventually("it is polled", || rig.state()["power"] == "on");
    left.inject(Fault::Delay(NEVER));
    rig.osc().send("/left/inc/contrast", &[]);
    eventually("it is busy", || !writes(&left).is_empty());

    let mut pjlink = rig.pjlink();
    pjlink.converse("%1AVMT 31 -> OK\n%1AVMT ? -> 31");
    assert_eq!(rig.state()["shutter"], "open");
    rig.clock.turn(Duration::from_secs(5));
    rig.logs("left shutter close: `shutter close` could not be sent");
    eventually("it reads as it is", || pjlink.ask("%1AVMT ?") == "%1AVMT=30");
}

#[test]
fn a_command_that_is_answered_err4_for_silence_is_not_sent() {
    let left = Simulator::new(Model::Hdx);
    let server = serve(&left);
    let mut member = member("left", &server, Model::Hdx);
    member.options.timeout = Some(Duration::from_millis(300));
    let rig = Rig::with_members(vec![member], |_| {});
    eventually("it is on", || rig.state()["power"] == "on");
    let mut pjlink = rig.pjlink();
    (0..100).for_each(|_| left.inject(Fault::Drop));
    rig.logs("left: no answer");
    pjlink.converse("%1POWR 0 -> ERR4");
    rig.logs("left power off: not sent");
    // A read is behind every cue of its own, and goes out whether or not the projector answers.
    assert_eq!(rig.call("GET /api/left/get/contrast").status, 502);
    assert_eq!(writes(&left), [""; 0]);
}

#[test]
fn a_command_finds_that_a_silent_projector_is_back_however_long_the_interval() {
    let left = Simulator::new(Model::Hdx);
    left.inject(Fault::Drop);
    let server = serve(&left);
    let rig =
        Rig::with_members(vec![member("left", &server, Model::Hdx)], |it| it.interval = NEVER);
    rig.in_time("it is missed", || rig.log().contains("left: no answer"));
    rig.connect(Service::Pjlink).write("%1AVMT 31\r");
    eventually("it is played once", || writes(&left) == ["set shutter closed"]);
}

#[test]
fn a_peripherals_source_is_listed_only_if_named_and_is_always_taken_in_words() {
    let left = Simulator::new(Model::Bd3000);
    let server = serve(&left);
    let mut member = member("left", &server, Model::Bd3000);
    member.options = member.options.input("desk", "7");
    let rig = Rig::with_members(vec![member], |_| {});
    assert_eq!(rig.call("POST /api/left/input/42").status, 200);
    rig.pjlink()
        .converse("%1INPT ? -> 49\n%1INST ? -> 11 12 13 17\n%1INPT 14 -> ERR2\n%1INPT 17 -> OK");
    eventually("both are played", || writes(&left) == ["set input 42", "set input 7"]);
    assert_eq!(rig.call("GET /page/bd3000.json").json()["inputs"].as_array().unwrap().len(), 3);
}

#[test]
fn a_new_connection_is_reset_until_the_projector_has_mains() {
    let left = Simulator::new(Model::Hdx);
    let server = serve(&left);
    let (member, address) = (member("left", &server, Model::Hdx), server.target().parse().unwrap());
    drop(server);
    let rig = Rig::with_members(vec![member], |_| {});
    for line in ["", "%1POWR 1\r"] {
        let mut stream = TcpStream::connect(rig.address(Service::Pjlink)).unwrap();
        stream.write_all(line.as_bytes()).unwrap();
        assert_eq!(stream.read(&mut [0]).unwrap_err().kind(), ErrorKind::ConnectionReset);
    }
    rig.logs("left: not sent");
    assert_eq!(rig.log().matches("not sent").count(), 1);

    let _server = Line::from(left.clone()).serve_tcp(address).unwrap();
    eventually("it is back", || rig.state()["power"] == "on");
    rig.pjlink().converse("%1POWR ? -> 1");
    assert_eq!(writes(&left), [""; 0]);
}

#[test]
fn a_line_that_gets_no_reply_is_logged_with_its_cause() {
    let (rig, left) = Rig::of(Model::Hdx);
    let mut pjlink = rig.pjlink();
    pjlink.write("%1LAMP?\r\n");
    rig.logs("a line is no PJLink command");
    assert!(!rig.log().contains("LF"));
    pjlink.write("%1AVMT 31\n");
    rig.logs("a line ends in LF");
    assert_eq!(writes(&left), [""; 0]);
}
