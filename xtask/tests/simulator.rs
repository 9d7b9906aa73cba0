//! Replays every fixture against the simulator: the source's request must bring the source's answers.

use std::time::Duration;

use barco_catalog::{Dialect, Model, Verb, dynamic::Command};
use barco_codec::{Frame, Link, Millis, frame::START};
use barco_sim::Simulator;
use xtask::{
    captures,
    fixtures::{self, Fixture},
    root,
};

fn strs(words: &[String]) -> Vec<&str> {
    words.iter().map(String::as_str).collect()
}

/// A projector in the state that the example takes for granted.
fn projector_for(fixture: &Fixture, command: Option<&Command>) -> Simulator {
    let simulator = Simulator::new(fixture.model)
        .at_address(fixture.address.unwrap_or(1))
        .with_warm_up(Duration::ZERO);
    let Some(command) = command else { return simulator };
    let (verb, name) = (command.operation().verb(), command.entry().name);
    let arguments = command.arguments().words();
    let store = |name: &str, arguments: &[&str], words: &[&str]| {
        let stored = simulator.store(name, arguments, words);
        stored.unwrap_or_else(|error| panic!("{}: {error}", fixture.name));
    };
    match (verb, name, &fixture.value) {
        (Verb::Get, _, Some(value)) => store(name, &strs(&arguments), &strs(value)),
        (Verb::Min | Verb::Max, _, Some(value)) => {
            store(&format!("{verb} {name}"), &strs(&arguments), &strs(value));
        }
        // An `op` step answers with the value after it.
        (Verb::Inc | Verb::Dec, _, Some(value)) => {
            let step = if verb == Verb::Inc { 1 } else { -1 };
            store(name, &[], &[&(value[0].parse::<i32>().unwrap() - step).to_string()]);
        }
        (_, "file-load", _) => store("file", &[&arguments[0]], &["hex:"]),
        (_, "pip-rename-layout" | "pip-remove-layout", _) => {
            store("pip-layout", &[&arguments[0]], &["hex:"])
        }
        (_, "pip-remove-window", _) => {
            let select =
                Command::new(Model::Rlm, Verb::Run, "pip-select-layout", &["Inset"]).unwrap();
            let frame = Frame::new(simulator.address(), select.body());
            exchange(&simulator, frame.encode(&mut [0; 32]).unwrap());
        }
        _ => {}
    }
    simulator
}

fn exchange(simulator: &Simulator, request: &[u8]) -> Vec<u8> {
    let (mut link, mut answer, mut chunk) = (simulator.link(), Vec::new(), [0; 256]);
    link.write(request).unwrap();
    while let count @ 1.. = link.read(&mut chunk, Millis(0)).unwrap() {
        answer.extend(&chunk[..count]);
    }
    answer
}

#[test]
fn every_fixture_gets_the_answers_that_its_source_prints() {
    let mut failures = Vec::new();
    // Of some requests only the end was seen, and there is nothing to send.
    let is_whole =
        |fixture: &Fixture| fixture.call.is_some() || fixture.request.starts_with(&[START]);
    let captures = captures::read(&root().join("fixtures/captured")).unwrap();
    for fixture in fixtures::load().into_iter().chain(captures::quoted(&captures)).filter(is_whole)
    {
        let command = fixture.command().unwrap();
        let simulator = projector_for(&fixture, command.as_ref());
        let earlier = simulator.history().len();
        let answer = exchange(&simulator, &fixture.request);

        let printed = fixture.answers.concat();
        let expected = match fixture.model.dialect() {
            Dialect::Binary => printed,
            // The manual shows neither the echo nor how a reply ends. The fixtures end it with a CR.
            Dialect::Op => [&fixture.request, &printed, &b"\n"[..]].concat(),
        };
        // Some sources print no answer, or break off before the reply.
        let has_reply = command.as_ref().is_some_and(|c| c.operation().verb().is_read());
        let is_cut = fixture.answers.is_empty() || (has_reply && fixture.value.is_none());
        if !(answer == expected || (is_cut && answer.starts_with(&expected))) {
            failures.push(format!("{}: {answer:02x?}, not {expected:02x?}", fixture.name));
        }

        let done = simulator.history().split_off(earlier);
        if done != Vec::from_iter(command.as_ref().map(Command::to_string)) {
            failures.push(format!("{}: carried out {done:?}", fixture.name));
        }
    }
    assert!(failures.is_empty(), "{}", failures.join("\n"));
}
