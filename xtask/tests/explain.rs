//! `barco decode` against the sources' worked exchanges.

use barco_catalog::{Dialect, Model, dynamic::Command};
use barco_cli::{explain::explain, notation::Notation};
use barco_codec::{Decoder, Growing};
use serde_json::{Value, json};
use xtask::fixtures::{self, Fixture};

fn objects(input: &[u8], model: Option<Model>) -> Vec<Value> {
    let mut out = Vec::new();
    explain(input, model, true, &mut out).unwrap();
    serde_json::Deserializer::from_slice(&out).into_iter().map(Result::unwrap).collect()
}

/// The other fixtures are wrong on purpose, or were seen only in part.
fn calls() -> impl Iterator<Item = Fixture> {
    fixtures::load().into_iter().filter(|fixture| fixture.call.is_some())
}

fn body(wire: &[u8]) -> Vec<u8> {
    Decoder::<Growing>::new().feed(&mut &*wire).unwrap().unwrap().body.into()
}

/// The fixture's value, from its words.
fn value(fixture: &Fixture) -> Option<Value> {
    let command = fixture.command().unwrap()?;
    let data = command.write_reply(fixture.value.as_ref()?).unwrap();
    Some(json!(command.read_reply(&data).unwrap()))
}

#[test]
fn every_exchange_explains_to_its_call_and_value() {
    for fixture in calls() {
        let Fixture { name, model, request, answers, .. } = &fixture;
        let capture = [request.clone(), answers.concat()].concat();
        let found = objects(&capture, Some(*model));
        assert_eq!(
            found,
            objects(Notation::Hex.format(&capture).as_bytes(), Some(*model)),
            "{name}"
        );
        assert_eq!(found.len(), 1 + answers.len(), "{name}: {found:?}");
        let call = fixture.call.as_ref().unwrap();
        assert_eq!(found[0]["call"], json!(call), "{name}");
        assert_eq!(found[0]["address"], json!(fixture.address), "{name}");
        let is_answer = |object: &Value| object["kind"] != "request" && object["kind"] != "error";
        assert!(found[1..].iter().all(is_answer), "{name}: {found:?}");
        if let Some(value) = value(&fixture) {
            let reply = found.last().unwrap();
            assert_eq!((&reply["name"], &reply["value"]), (&json!(call[1]), &value), "{name}");
        }
    }
}

#[test]
fn a_reply_marked_as_one_is_named_without_its_request() {
    for fixture in fixtures::load() {
        let (Some(value), Some(reply)) = (value(&fixture), fixture.answers.last()) else {
            continue;
        };
        let line = format!("< {}", Notation::Hex.format(reply));
        let found = objects(line.as_bytes(), Some(fixture.model));
        let name = json!(fixture.call.unwrap()[1]);
        assert_eq!((&found[0]["name"], &found[0]["value"]), (&name, &value), "{}", fixture.name);
    }
}

#[test]
fn without_a_model_a_request_has_the_meaning_that_each_model_gives_it() {
    let binary = |model: &Model| model.dialect() == Dialect::Binary;
    for Fixture { name, request, .. } in calls().filter(|f| binary(&f.model)) {
        let found = objects(&request, None).remove(0);
        let meanings = found["meanings"].as_array().cloned().unwrap_or_default();
        for &model in Model::ALL.iter().filter(|model| binary(model)) {
            let expected =
                Command::recognize(model, &body(&request)).ok().map(|c| json!(c.words()));
            let lists_it =
                |m: &&Value| m["models"].as_array().unwrap().contains(&model.name().into());
            let call = meanings.iter().find(lists_it).map(|meaning| meaning["call"].clone());
            assert_eq!(call, expected, "{name} on {model}");
        }
    }
}

#[test]
fn a_spoiled_request_is_corrected_to_the_original() {
    for Fixture { name, model, request, .. } in calls() {
        if model.dialect() != Dialect::Binary {
            continue;
        }
        let end = request.len() - 1;
        let mut spoiled = vec![request[1..].to_vec(), request[..end].to_vec()];
        if request[end - 2] != 0x80 {
            let wrong = if request[end - 1] == 0x55 { 0x56 } else { 0x55 };
            spoiled.push([&request[..end - 1], &[wrong, 0xff]].concat());
        }
        if request.contains(&0x80) {
            let body = body(&request);
            let sum = body.iter().fold(request[1], |sum, byte| sum.wrapping_add(*byte));
            spoiled.push([&request[..2], &body, &[sum, 0xff]].concat());
        }
        for wire in spoiled {
            let text = Notation::Hex.format(&wire);
            let found = objects(text.as_bytes(), Some(model));
            let original = json!(Notation::Hex.format(&request));
            let [error] = &found[..] else { panic!("{name}: {text}: {found:?}") };
            let offered = error["candidates"].as_array().is_some_and(|all| all.contains(&original));
            assert!(error["corrected"] == original || offered, "{name}: {text}: {error}");
        }
    }
}
