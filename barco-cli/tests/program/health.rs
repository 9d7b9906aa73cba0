//! Warnings, and `check`.

use barco_sim::{Fault, Model, Simulator};
use serde_json::json;

use crate::harness::{Sandbox, serve};

#[test]
fn a_lamp_is_out_or_worn_only_if_the_projector_says_so() {
    // What is stored: a row, perhaps its argument after a colon, and its value.
    for (model, stored, entry, warnings) in [
        (Model::RlmW14, "lamp2-status off", "", "lamp2-out"),
        (Model::RlmW8, "lamp-status off", "", "lamp1-out"),
        (Model::Rlm, "lamp-status dual lamp2", "", "lamp1-out"),
        (Model::RlmW14, "lamp-mode single", "", ""),
        (Model::RlmW14, "lamp-mode single, lamp-status off, lamp2-status on", "", ""),
        (Model::RlmW14, "lamp-mode single, lamp-status off", "", "lamp1-out"),
        (Model::RlmW14, "status standby", "", ""),
        (Model::RlmW14, "status warming", "", ""),
        (Model::RlmW14, "status standby", "lamp_limit = 420", "lamp1-worn"),
        (Model::RlmW14, "lamp2-status off", "lamp_limit = 385", "lamp2-out lamp1-worn lamp2-worn"),
        (Model::Slm, "lamp-hours 1469", "", ""),
        (Model::Slm, "lamp-hours 1470", "", "lamp1-worn"),
        (Model::Slm, "lamp-hours 1470", "lamp_limit = 2000", ""),
        (Model::Xlm, "lamp-warning-hours 0, lamp-max-hours 400", "", "lamp1-worn"),
        (Model::Pgwu, "lamp-max-hours:1 420", "", "lamp1-worn"),
        // R5976884, page 65.
        (Model::Rlm, "lamp-warning-hours 30", "", ""),
    ] {
        let (sandbox, simulator) = (Sandbox::new(), Simulator::new(model));
        for words in stored.split(", ").map(|row| Vec::from_iter(row.split(' '))) {
            let row = Vec::from_iter(words[0].split(':'));
            simulator.store(row[0], &row[1..], &words[1..]).unwrap();
        }
        let server = serve([&simulator]);
        let (target, name) = (server.target(), model.name());
        sandbox.write(
            "barco.toml",
            format!("[projectors.left]\ntarget = '{target}'\nmodel = '{name}'\n{entry}"),
        );
        let (status, warnings) =
            (sandbox.run("--json -t left status").exits(0), warnings.split_whitespace());
        assert_eq!(
            status.objects()[0]["warnings"],
            json!(Vec::from_iter(warnings.clone())),
            "{model}: {stored}"
        );
        let lines = String::from_iter(warnings.map(|it| format!("left: warning: {it}\n")));
        assert_eq!(sandbox.run("check").exits(if lines.is_empty() { 0 } else { 6 }).stdout, lines);
    }
}

#[test]
fn a_read_that_is_refused_costs_only_its_warning() {
    let (sandbox, simulator) = (Sandbox::new(), Simulator::new(Model::RlmW8));
    ["lamp-status", "lamp2-status"]
        .iter()
        .for_each(|row| simulator.store(row, &[], &["off"]).unwrap());
    // The power, the mute, the input and two lamps' hours go before the first lamp's state.
    [Fault::Split; 5].into_iter().chain([Fault::Refuse]).for_each(|fault| simulator.inject(fault));
    let server = serve([&simulator]);
    let status = sandbox.run(&format!("--json -m rlm-w8 -t {} status", server.target())).exits(0);
    assert_eq!(status.objects()[0]["warnings"], json!(["lamp2-out"]));
}

#[test]
fn check_names_each_trouble_and_silence_decides_its_status() {
    let (sandbox, simulator) = (Sandbox::new(), Simulator::new(Model::RlmW8));
    simulator.store("status", &[], &["fault"]).unwrap();
    simulator.store("error-code", &[], &["20"]).unwrap();
    let server = serve([&simulator]);
    let file = format!(
        "projectors.left = {{ target = '{}', model = 'rlm-w8', lamp_limit = 400 }}
         projectors.well = {{ target = 'sim:hdx' }}
         projectors.dead = {{ target = '127.0.0.1:1', model = 'slm', timeout = 0.1 }}",
        server.target()
    );
    sandbox.write("barco.toml", file);
    let lines = "left: fault: interlock-open\nleft: warning: lamp1-worn\n";
    assert_eq!(sandbox.run("-t left,well check").exits(6).stdout, lines);
    assert!(
        sandbox.run("check").exits(4).stdout.starts_with(&format!("{lines}dead: error: no link"))
    );
    assert_eq!(sandbox.run("--json -t left,well check").exits(6).objects().len(), 1);
    assert!(
        sandbox.run("-t left status --csv").stdout.ends_with(",interlock-open,,lamp1-worn\r\n")
    );
    assert!(
        sandbox.run("-t left,well status").stdout.contains("interlock-open; warning: lamp1-worn")
    );
}

#[test]
fn check_does_not_take_what_it_cannot_tell_for_health() {
    let (sandbox, simulator) = (Sandbox::new(), Simulator::new(Model::RlmW14));
    let server = serve([&simulator]);
    let check = || sandbox.run(&format!("-m rlm-w14 -t {} check", server.target())).exits(6).stdout;
    simulator.inject(Fault::Refuse);
    assert!(check().ends_with("note: it does not tell its power state\n"));
    // The status takes six reads, and the lamps' follow.
    [Fault::Split; 6].into_iter().chain([Fault::HangUp; 2]).for_each(|it| simulator.inject(it));
    assert!(check().contains("note: cannot read the lamps: "));
    simulator.store("lamp-mode", &[], &["7"]).unwrap();
    assert!(check().ends_with("note: cannot read the answer to `get lamp-mode`: \"7\"\n"));
}
