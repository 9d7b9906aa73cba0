//! What `-t` takes, and what it says of a name that it cannot find.

use barco_sim::{Model, Simulator};
use serde_json::json;

use crate::harness::{Sandbox, serve};

const VENUE: &str = r#"
projectors.left = { target = "sim:rlm", inputs = { laptop = "DVI" } }
projectors.right = { target = "sim:rlm-w14", inputs = { laptop = "HDMI" } }
projectors.Twin.target = "sim:rlm"
projectors.TWIN.target = "sim:slm"
projectors."left,twin".target = "sim:flm"
groups = { stage = ["left", "right"], all = ["stage", "Twin", "left"] }
"#;

/// Too long for a DNS label, so the resolver gives up without asking anyone.
const NO_HOST: &str = "a-name-that-is-longer-than-the-sixty-three-bytes-that-dns-allows-for-it";

fn venue() -> Sandbox {
    let sandbox = Sandbox::new();
    sandbox.write("barco.toml", VENUE);
    sandbox
}

#[test]
fn names_may_have_commas_between_them_and_any_case() {
    let sandbox = venue();
    for (words, names) in [
        ("left,right", &["left", "right"][..]),
        ("'right, LEFT,'", &["right", "left"]),
        ("Stage", &["left", "right"]),
        ("all,sim:dp", &["left", "right", "Twin", "sim:dp"]),
        ("TWIN", &["TWIN"]),
        ("left,twin", &["left,twin"]),
    ] {
        let results = sandbox.run(&format!("-t {words} get shutter --json")).objects();
        assert_eq!(Vec::from_iter(results.iter().map(|result| &result["target"])), names);
    }
    assert!(sandbox.run("-t twin status").exits(2).stderr.contains("did you mean"));
    sandbox.write("barco.toml", "nonsense");
    sandbox.run("-t sim:rlm,sim:flm status").exits(0);
}

#[test]
fn a_named_input_is_each_members_own() {
    let (rlm, w14) = (Simulator::new(Model::Rlm), Simulator::new(Model::RlmW14));
    let servers = [serve([&rlm]), serve([&w14])];
    let sandbox = Sandbox::new();
    let entry =
        |server: &barco_sim::Server, model| format!("'{}', model = '{model}'", server.target());
    let text = VENUE.replace("\"sim:rlm\",", &(entry(&servers[0], "rlm") + ","));
    sandbox.write("barco.toml", text.replace("\"sim:rlm-w14\"", &entry(&servers[1], "rlm-w14")));
    sandbox.run("-t stage --timeout 60 input laptop").exits(0);
    assert_eq!(
        [rlm.history().pop(), w14.history().pop()].map(Option::unwrap),
        ["set input DVI", "set input HDMI"]
    );
}

#[test]
fn encode_labels_each_members_bytes_where_they_differ() {
    let sandbox = venue();
    let printed = |line| sandbox.run(line).stdout;
    let op = "6f 70 20 70 6f 77 65 72 2e 6f 6e 0d";
    assert_eq!(printed("-t stage encode power on"), format!("left: fe 01 65 66 ff\nright: {op}\n"));
    assert_eq!(printed("-t left,Twin encode power on"), "fe 01 65 66 ff\n");
    let objects = sandbox.run("-t stage encode input HDMI --json").exits(1).objects();
    assert_eq!((objects[0]["error"].is_string(), &objects[1]["target"]), (true, &json!("right")));
    assert_eq!(sandbox.run("-t stage describe contrast --json").objects().len(), 2);
}

#[test]
fn an_unknown_name_is_told_where_it_was_looked_for() {
    let sandbox = Sandbox::new();
    let told = |verb| sandbox.run(&format!("-t {NO_HOST} --timeout 60 {verb}")).stderr;
    for verb in ["status", "encode power on"] {
        assert!(told(verb).contains("there is none at"), "{}", told(verb));
    }
    sandbox.write("barco.toml", "");
    assert!(told("status").contains("barco.toml, which has no projectors"));
    sandbox.write("barco.toml", VENUE);
    assert!(told("status").contains("right, all, stage"), "{}", told("status"));
    assert!(sandbox.run("-t 'main hall' status").exits(2).stderr.contains("`main hall` is not in"));
}

#[test]
fn a_serial_port_without_its_folder_is_pointed_to() {
    let told = Sandbox::new().run("-t ttyUSB0 encode power on").exits(2).stderr;
    assert!(told.contains("did you mean `/dev/ttyUSB0`?"), "{told}");
}

#[test]
fn the_environment_may_name_the_file() {
    let sandbox = venue();
    sandbox.write("other.toml", "projectors.left.target = 'sim:slm'");
    let model = |line: &str| {
        sandbox.run(&format!("{line} -t left status --json")).objects()[0]["model"].clone()
    };
    assert_eq!(model("BARCO_CONFIG=other.toml"), "slm");
    assert_eq!(model("BARCO_CONFIG=other.toml --config barco.toml"), "rlm");
    assert_eq!(model("BARCO_CONFIG="), "rlm");
    let told = sandbox.run("BARCO_CONFIG=gone.toml -t left status").exits(2).stderr;
    assert!(told.contains("gone.toml"), "{told}");
}
