//! `fixtures/captured/`, and surveys in a temporary copy of it.

mod common;

use std::fs;

use barco_catalog::Model;
use barco_cli::survey::{Outcome, Reader, Survey};
use barco_projector::{Member, Options};
use barco_sim::{Line, Simulator};
use common::copy;
use tempfile::TempDir;
use xtask::{
    captures::{self, Capture},
    docs, root,
};

fn survey(target: &str, model: Model) -> String {
    let options = Options::new().model(model).timeout(std::time::Duration::from_secs(60));
    let member = Member::new("unit", target.parse().unwrap(), options);
    let reader = Reader::open(&member, |_, _| {}).unwrap();
    let mut survey = Survey::new(&member, &reader);
    reader.run(|step| survey.add(step)).unwrap();
    survey.to_toml()
}

/// Over TCP, a survey cannot tell a simulator from a unit.
fn served(simulator: Simulator) -> String {
    let model = simulator.model();
    let server = Line::from(simulator).serve_tcp(([127, 0, 0, 1], 0).into()).unwrap();
    survey(&server.target(), model)
}

fn workspace_with(survey: &str) -> TempDir {
    let copy = copy();
    fs::create_dir(copy.path().join("fixtures/captured")).unwrap();
    fs::write(copy.path().join("fixtures/captured/unit.toml"), survey).unwrap();
    copy
}

fn capture(survey: &str) -> Capture {
    let folder = TempDir::new().unwrap();
    fs::write(folder.path().join("unit.toml"), survey).unwrap();
    captures::read(folder.path()).unwrap().remove(0)
}

/// Whether nine in ten of its reads go as on a simulator that has just started. A unit's hours and limits differ, and
/// it refuses what it lacks.
fn is_like_the_simulator(unit: &Capture) -> bool {
    let own = capture(&served(Simulator::new(unit.model))).exchanges;
    let alike = unit.exchanges.iter().filter(|one| {
        own.iter().any(|other| {
            (&one.call, one.outcome, &one.value) == (&other.call, other.outcome, &other.value)
        })
    });
    unit.barco.is_some() && alike.count() * 10 >= unit.exchanges.len() * 9
}

#[test]
fn every_capture_replays_and_none_is_of_a_simulator() {
    let all = captures::read(&root().join("fixtures/captured")).unwrap();
    assert!(!all.is_empty());
    captures::replay_all(&all).unwrap_or_else(|error| panic!("{error}"));
    for capture in &all {
        assert!(!is_like_the_simulator(capture), "{} seems to be of a simulator", capture.name);
    }
}

#[test]
fn a_survey_of_a_simulator_is_refused() {
    let workspace = workspace_with(&survey("sim:dp", Model::Dp));
    let error = docs::write(workspace.path()).unwrap_err().to_string();
    assert!(error.contains("unit.toml: it is a survey of a simulator"), "{error}");

    let simulator = Simulator::new(Model::Rlm);
    simulator.store("contrast", &[], &["7"]).unwrap();
    assert!(is_like_the_simulator(&capture(&served(simulator))));
}

#[test]
fn every_models_survey_replays_with_no_reply_left_out() {
    for &model in Model::ALL {
        let capture = capture(&served(Simulator::new(model)));
        for exchange in &capture.exchanges {
            let is_whole = match exchange.outcome.unwrap() {
                Outcome::Answered => exchange.value.is_some(),
                outcome => outcome == Outcome::Refused,
            };
            assert!(is_whole, "{model}: {exchange:?}");
        }
        captures::replay_all(&[capture]).unwrap_or_else(|error| panic!("{model}: {error}"));
    }
}

#[test]
fn the_pages_mark_and_count_what_a_unit_answered_as_expected() {
    let simulator = Simulator::new(Model::Bd5000);
    simulator.store("contrast", &[], &["200"]).unwrap();
    let survey = served(simulator);
    let reads = capture(&survey).exchanges.len();
    let workspace = workspace_with(&survey);
    docs::write(workspace.path()).unwrap();

    let page = |name| fs::read_to_string(workspace.path().join("docs/catalog").join(name)).unwrap();
    let (index, family) = (page("README.md"), page("lcd.md"));
    let line =
        |page: &str, start: &str| page.lines().find(|l| l.starts_with(start)).unwrap().to_owned();
    assert!(line(&family, "| `get brightness`").contains("confirmed on a unit: BD5000"));
    assert!(!line(&family, "| `get contrast`").contains("confirmed"));
    assert!(!line(&family, "| `set brightness").contains("confirmed"));
    assert!(line(&index, "| `bd5000` ").ends_with(&format!("| {} |", reads - 1)), "{index}");
    assert!(line(&index, "| `bd5000lc` ").ends_with("| 0 |"));
}

#[test]
fn a_capture_that_the_client_reads_otherwise_fails_with_its_name() {
    let survey = served(Simulator::new(Model::Dp));
    for (old, new) in
        [("value = [\"open\"]", "value = [\"closed\"]"), ("\"answered\"", "\"refused\"")]
    {
        let error = captures::replay_all(&[capture(&survey.replace(old, new))]).unwrap_err();
        assert!(
            error.to_string().contains("unit.toml: \"get shutter\": the client gets"),
            "{error}"
        );
    }
}

#[test]
fn only_a_note_that_bytes_were_altered_excuses_another_outcome() {
    let mut capture = capture(&served(Simulator::new(Model::Bd5000)));
    capture.exchanges.retain(|exchange| exchange.name == "get serial-number");
    capture.exchanges[0].outcome = Some(Outcome::Refused);
    captures::replay_all(std::slice::from_ref(&capture)).unwrap();
    capture.exchanges[0].note = Some("The lamp was off.".into());
    captures::replay_all(&[capture]).unwrap_err();
}
