use barco_pjlink::{
    Event, Health, Input, InputKind, InputKind::*, Lamp, Mute, Power, Refusal, Request,
    Request as R, Resolution, Severity, Signal, Step,
};

use crate::{read, request, text};

/// `command` must give a request like `pattern`, and `line` must then be `expected` and CR.
macro_rules! check {
    ($command:expr, $pattern:pat $(if $guard:expr)? => $line:expr, $expected:expr) => {
        match request($command) {
            $pattern $(if $guard)? => assert_eq!(text(&$line), format!("{}\r", $expected)),
            other => panic!("{} gave {other:?}", $command),
        }
    };
}

fn input(kind: InputKind, number: u8) -> Input {
    Input::new(kind, number).unwrap()
}

fn assert_sends(command: &str, expected: &str) {
    match &read(format!("{command}\r"))[..] {
        [Event::Send(line)] => assert_eq!(text(line), format!("{expected}\r")),
        other => panic!("{command} gave {other:?}"),
    }
}

#[test]
fn each_setting_is_read_and_accepted() {
    check!("%1POWR 1", R::SetPower(true, r) => r.accept(), "%1POWR=OK");
    check!("%1POWR 0", R::SetPower(false, r) => r.accept(), "%1POWR=OK");
    check!("%1INPT 32", R::SetInput(i, r) if i == input(Digital, 2) => r.accept(), "%1INPT=OK");
    check!("%2INPT 6Z", R::SetInput(i, r) if i == input(Internal, 35) => r.accept(), "%2INPT=OK");
    check!("%1AVMT 11", R::SetMute(Mute::Video, true, r) => r.accept(), "%1AVMT=OK");
    check!("%1AVMT 20", R::SetMute(Mute::Audio, false, r) => r.accept(), "%1AVMT=OK");
    check!("%1AVMT 31", R::SetMute(Mute::Both, true, r) => r.accept(), "%1AVMT=OK");
    check!("%2FREZ 1", R::SetFreeze(true, r) => r.accept(), "%2FREZ=OK");
    check!("%2SVOL 1", R::StepSpeaker(Step::Up, r) => r.accept(), "%2SVOL=OK");
    check!("%2MVOL 0", R::StepMicrophone(Step::Down, r) => r.accept(), "%2MVOL=OK");
}

#[test]
fn each_state_has_its_code() {
    for (power, code) in [Power::Standby, Power::On, Power::Cooling, Power::Warming].iter().zip(0..)
    {
        check!("%1POWR ?", R::Power(r) => r.answer(*power), format!("%1POWR={code}"));
    }
    for (kind, code) in [Rgb, Video, Digital, Storage, Network, Internal].into_iter().zip(1..) {
        check!("%2INPT ?", R::Input(r) => r.answer(input(kind, 10)), format!("%2INPT={code}A"));
    }
    check!("%1AVMT ?", R::Mute(r) => r.answer(Some(Mute::Video)), "%1AVMT=11");
    check!("%1AVMT ?", R::Mute(r) => r.answer(Some(Mute::Audio)), "%1AVMT=21");
    check!("%1AVMT ?", R::Mute(r) => r.answer(Some(Mute::Both)), "%1AVMT=31");
    check!("%1AVMT ?", R::Mute(r) => r.answer(None), "%1AVMT=30");
    check!("%2FREZ ?", R::Freeze(r) => r.answer(true), "%2FREZ=1");
    check!("%2FREZ ?", R::Freeze(r) => r.answer(false), "%2FREZ=0");
}

#[test]
fn health_is_fan_lamp_temperature_cover_filter_other() {
    let (fine, warning, error) = (Health::default(), Severity::Warning, Severity::Error);
    for (health, digits) in [
        (Health { fan: warning, lamp: error, ..fine }, "120000"),
        (Health { temperature: warning, cover: error, ..fine }, "001200"),
        (Health { filter: warning, other: error, ..fine }, "000012"),
    ] {
        check!("%1ERST ?", R::Health(r) => r.answer(health), format!("%1ERST={digits}"));
    }
}

#[test]
fn sizes_are_width_by_height() {
    let size = Resolution { width: 1920, height: 1080 };
    check!("%2RRES ?", R::RecommendedResolution(r) => r.answer(size), "%2RRES=1920x1080");
    check!("%2IRES ?", R::Signal(r) => r.answer(Signal::Present(size)), "%2IRES=1920x1080");
    check!("%2IRES ?", R::Signal(r) => r.answer(Signal::Absent), "%2IRES=-");
    check!("%2IRES ?", R::Signal(r) => r.answer(Signal::Unknown), "%2IRES=*");
}

#[test]
fn hours_and_lamps_stay_within_their_limits() {
    let lamps = [Lamp { hours: 420, lit: true }, Lamp { hours: 385, lit: false }];
    check!("%1LAMP ?", R::Lamps(r) => r.answer(lamps), "%1LAMP=420 1 385 0");
    check!("%1LAMP ?", R::Lamps(r) => r.answer([]), "%1LAMP=ERR1");
    let (old, most) = ([Lamp { hours: u32::MAX, lit: true }; 9], ["99999 1"; 8].join(" "));
    check!("%1LAMP ?", R::Lamps(r) => r.answer(old), format!("%1LAMP={most}"));
    check!("%2FILT ?", R::FilterHours(r) => r.answer(0), "%2FILT=0");
    check!("%2FILT ?", R::FilterHours(r) => r.answer(100_000), "%2FILT=99999");
}

#[test]
fn class_1_is_told_only_of_inputs_that_it_can_name() {
    let all = [input(Rgb, 1), input(Digital, 10), input(Digital, 9), input(Internal, 1)];
    check!("%1INST ?", R::Inputs(r) => r.answer(all), "%1INST=11 39");
    check!("%2INST ?", R::Inputs(r) => r.answer(all), "%2INST=11 3A 39 61");
    check!("%1INST ?", R::Inputs(r) => r.answer([all[3]]), "%1INST=ERR3");
    check!("%1INPT ?", R::Input(r) => r.answer(all[0]), "%1INPT=11");
    check!("%1INPT ?", R::Input(r) => r.answer(all[1]), "%1INPT=ERR3");
}

#[test]
fn a_list_of_inputs_ends_at_95_bytes() {
    let Request::Inputs(reply) = request("%2INST ?") else { panic!() };
    let line = reply.answer((0..=u8::MAX).filter_map(|number| Input::new(Video, number)));
    assert_eq!(line.as_bytes().len(), "%2INST=\r".len() + 95);
    assert!(text(&line).starts_with("%2INST=21 22") && text(&line).ends_with("2V 2W\r"));
}

#[test]
fn each_text_has_its_request() {
    check!("%1NAME ?", R::Name(r) => r.answer(""), "%1NAME=");
    check!("%1INF1 ?", R::Maker(r) => r.answer("a"), "%1INF1=a");
    check!("%1INF2 ?", R::Product(r) => r.answer("a"), "%1INF2=a");
    check!("%1INFO ?", R::Info(r) => r.answer("a"), "%1INFO=a");
    check!("%2SNUM ?", R::SerialNumber(r) => r.answer("a"), "%2SNUM=a");
    check!("%2SVER ?", R::SoftwareVersion(r) => r.answer("a"), "%2SVER=a");
    check!("%2RLMP ?", R::LampParts(r) => r.answer("a b"), "%2RLMP=a b");
    check!("%2RFIL ?", R::FilterParts(r) => r.answer("a b"), "%2RFIL=a b");
    check!("%2INNM ?31", R::InputName(i, r) if i == input(Digital, 1) => r.answer("a"), "%2INNM=a");
}

#[test]
fn a_refusal_repeats_the_class_and_name() {
    assert_eq!(text(&request("%2FREZ ?").refuse(Refusal::Unsupported)), "%2FREZ=ERR1\r");
    assert_eq!(text(&request("%2INPT 31").refuse(Refusal::OutOfRange)), "%2INPT=ERR2\r");
    assert_eq!(text(&request("%1inpt 31").refuse(Refusal::Unavailable)), "%1INPT=ERR3\r");
    assert_eq!(text(&request("%1POWR ?").refuse(Refusal::Failure)), "%1POWR=ERR4\r");
}

#[test]
fn the_class_is_2() {
    assert_sends("%1CLSS ?", "%1CLSS=2");
}

#[test]
fn an_unknown_command_or_class_gets_err1() {
    for command in ["%1MUTE ON", "%2POWR ?", "%1SNUM ?", "%3INPT ?"] {
        assert_sends(command, &format!("{}=ERR1", &command[..6]));
    }
}

#[test]
fn a_bad_parameter_gets_err2() {
    let commands = "%1POWR 2,%1POWR ,%1POWR 11,%1POWR ??,%1INPT 10,%1INPT 61,%1INPT 3A,%2INPT 71,\
                    %1AVMT 41,%1AVMT 3,%1AVMT 311,%1NAME x,%1CLSS 1,%2SVOL ?,%2INNM ?,%2INNM 31";
    for command in commands.split(',') {
        assert_sends(command, &format!("{}=ERR2", &command[..6]));
    }
}

#[test]
fn a_request_can_be_answered_on_another_thread_after_its_connection_has_gone() {
    let request = request("%1NAME ?");
    let line = std::thread::spawn(move || request.refuse(Refusal::Unavailable)).join().unwrap();
    assert_eq!(text(&line), "%1NAME=ERR3\r");
}
