//! Every fixture, replayed against the real clients.

use std::collections::HashSet;

use barco_ascii::{AnyClient, everyday::Lens};
use barco_catalog::{Dialect, dynamic::Command};
use barco_codec::{Error, Expect};
use xtask::{
    fixtures::{self, Fixture},
    replay::{self, Reply, Script},
};

/// The client's outcome, after checking that it sent exactly the fixture's request.
fn replay(fixture: &Fixture, command: &Command, answers: &[Vec<u8>], chunk: usize) -> Reply {
    let (sent, reply) = replay::run(fixture, command, answers, chunk);
    assert_eq!(sent, fixture.request, "{}", fixture.name);
    reply
}

fn calls() -> Vec<(Fixture, Command)> {
    let with_command = |fixture: Fixture| match fixture.command() {
        Ok(command) => Some((fixture, command?)),
        Err(error) => panic!("{}: {error}", fixture.name),
    };
    fixtures::load().into_iter().filter_map(with_command).collect()
}

/// The source's answers if they end the exchange, with an ACK for a write that has none printed.
fn whole_answers(fixture: &Fixture, command: &Command) -> Option<Vec<Vec<u8>>> {
    match (fixture.address, command.request().expect, fixture.answers.len()) {
        (Some(address), Expect::Ack, 0) => {
            Some(vec![vec![0xfe, address, 0x00, 0x06, address + 0x06, 0xff]])
        }
        (Some(_), Expect::Ack, 1) | (Some(_), _, 2) | (None, _, 1) => Some(fixture.answers.clone()),
        _ => None,
    }
}

fn assert_value(fixture: &Fixture, command: &Command, outcome: Reply) {
    let data = outcome.unwrap_or_else(|error| panic!("{}: {error}", fixture.name));
    let words = command.read_reply(&data).map(|value| value.words());
    assert_eq!(words, Ok(fixture.value.clone().unwrap_or_default()), "{}", fixture.name);
}

#[test]
fn the_manuals_answers_give_the_manuals_values_whole_or_byte_by_byte() {
    let mut replayed = 0;
    for (fixture, command) in calls() {
        let Some(answers) = whole_answers(&fixture, &command) else { continue };
        for chunk in [1, usize::MAX] {
            assert_value(&fixture, &command, replay(&fixture, &command, &answers, chunk));
        }
        replayed += 1;
    }
    assert!(replayed > 400, "only {replayed} fixtures were replayed");
}

#[test]
fn a_request_whose_reply_the_source_lacks_is_sent_right_and_gets_no_value() {
    let mut unfinished = calls();
    unfinished.retain(|(fixture, command)| whole_answers(fixture, command).is_none());
    assert!(!unfinished.is_empty());
    for (fixture, command) in unfinished {
        let outcome = replay(&fixture, &command, &fixture.answers, usize::MAX);
        let lost = matches!(outcome, Err(Error::NoAnswer(_) | Error::OutcomeUnknown(_)));
        assert!(lost, "{}: {outcome:?}", fixture.name);
    }
}

#[test]
fn an_op_reply_is_found_behind_its_echo() {
    let mut lines = calls();
    lines.retain(|(fixture, _)| fixture.model.dialect() == Dialect::Op);
    assert!(!lines.is_empty());
    for (fixture, command) in lines {
        let answers = [fixture.request.clone(), fixture.answers.concat()];
        assert_value(&fixture, &command, replay(&fixture, &command, &answers, 1));
    }
}

#[test]
fn the_manuals_nack_is_a_refusal() {
    let all = fixtures::load();
    let named = |name| all.iter().find(|fixture| fixture.name == name).unwrap();
    // The client cannot send this wrong checksum, so the NACK answers the same request made right.
    let (right, wrong) = (named("get type, page 5"), named("a wrong checksum, page 6"));
    let command = right.command().unwrap().unwrap();
    assert_eq!(replay(right, &command, &wrong.answers, 1), Err(Error::Refused));
}

#[test]
fn the_result_of_a_write_is_taken_as_the_manual_prints_it() {
    let all = calls();
    let (fixture, command) =
        all.iter().find(|(one, _)| one.name == "set brightness 0 --wait, page 12").unwrap();
    let printed = &fixture.misprint.as_ref().unwrap().answers;
    assert_eq!(replay(fixture, command, printed, 1), Ok(Vec::new()));
}

/// What the any-model client makes of the fixture's call, in the fixture's words, if that is an everyday one.
fn everyday(
    client: &mut AnyClient<&mut Script<'_>>,
    call: &[&str],
) -> Option<Result<String, Error>> {
    fn word(value: Result<impl ToString, Error>) -> Result<String, Error> {
        value.map(|value| value.to_string())
    }
    let done = |outcome: Result<(), Error>| outcome.map(|()| String::new());
    let by_lamp = client.model().entry("power").is_none();
    Some(match *call {
        ["set", "power", "on"] => done(client.power_on()),
        ["set", "power", "off"] => done(client.power_off()),
        ["set", "lamp", "on", "--wait"] if by_lamp => done(client.power_on()),
        ["set", "lamp", "off", "--wait"] if by_lamp => done(client.power_off()),
        ["set", "shutter", "open"] => done(client.open_shutter()),
        ["set", "shutter", "closed"] => done(client.close_shutter()),
        ["set", "input", number] => done(client.select_input(number.parse().ok()?)),
        ["set", "contrast", level] => done(client.set_contrast(level.parse().ok()?)),
        ["set", "brightness", level] => done(client.set_brightness(level.parse().ok()?)),
        ["run", "lens-shift", "up"] => done(client.move_lens(Lens::ShiftUp)),
        ["run", "lens-zoom", "in"] => done(client.move_lens(Lens::ZoomIn)),
        ["run", "lens-focus", "near"] => done(client.move_lens(Lens::FocusNear)),
        ["get", "shutter"] => word(client.shutter()),
        ["get", "input"] => word(client.input()),
        ["get", "contrast"] => word(client.contrast()),
        ["get", "brightness"] => word(client.brightness()),
        ["get", "lamp-hours"] => word(client.lamp_hours(1)),
        ["get", "lamp-hours", lamp] => word(client.lamp_hours(lamp.parse().ok()?)),
        ["get", "serial-number"] => word(client.serial_number()),
        _ => return None,
    })
}

#[test]
fn the_any_model_client_sends_the_manuals_requests_and_reads_their_values() {
    let mut families = HashSet::new();
    for (fixture, command) in calls() {
        let whole = whole_answers(&fixture, &command);
        let mut link = Script::new(&fixture, whole.as_ref().unwrap_or(&fixture.answers), 1);
        let client = AnyClient::new(&mut link, fixture.model);
        let call: Vec<_> = fixture.call.iter().flatten().map(String::as_str).collect();
        let Some(outcome) = everyday(&mut client.at_address(fixture.address.unwrap_or(1)), &call)
        else {
            continue;
        };
        assert_eq!(link.heard, fixture.request, "{}", fixture.name);
        if whole.is_some() {
            let value = fixture.value.iter().flatten().filter(|_| call[0] == "get");
            assert_eq!(outcome, Ok(value.cloned().collect()), "{}", fixture.name);
        }
        families.insert(fixture.model.family());
    }
    assert!(families.len() >= 6, "only {families:?} have an everyday fixture");
}
