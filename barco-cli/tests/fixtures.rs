//! Every worked exchange of the sources, through the built program's `encode` and `decode`.

use std::{fs, path::Path, process::Command};

use serde_json::{Value, json};

fn barco(options: &[&str], words: &[&str]) -> String {
    let mut program = Command::new(env!("CARGO_BIN_EXE_barco"));
    program.env_remove("BARCO_TARGET").env_remove("BARCO_MODEL");
    let output = program.args(options).args(words).output().unwrap();
    let complaint = String::from_utf8_lossy(&output.stderr);
    assert!(output.status.success(), "{options:?} {words:?}: {complaint}");
    String::from_utf8(output.stdout).unwrap()
}

/// The exchanges that have a call.
fn calls() -> Vec<Value> {
    let folder = Path::new(env!("CARGO_MANIFEST_DIR")).join("../fixtures");
    let paths = fs::read_dir(folder).unwrap().map(|entry| entry.unwrap().path());
    let mut calls = Vec::new();
    for path in paths.filter(|path| path.extension() == Some("toml".as_ref())) {
        let file: Value = toml::from_str(&fs::read_to_string(path).unwrap()).unwrap();
        let exchanges = file["exchange"].as_array().into_iter().flatten();
        calls.extend(exchanges.filter(|exchange| exchange["call"].is_array()).cloned());
    }
    assert!(calls.len() > 400, "only {} fixtures were found", calls.len());
    calls
}

fn text(value: &Value) -> &str {
    value.as_str().unwrap()
}

#[test]
fn every_call_encodes_to_its_request() {
    for fixture in calls() {
        let address = fixture["address"].as_u64().unwrap_or(1).to_string();
        let call: Vec<_> = fixture["call"].as_array().unwrap().iter().map(text).collect();
        let printed = barco(&["-m", text(&fixture["model"]), "-a", &address, "encode"], &call);
        assert_eq!(printed.trim_end(), fixture["request"], "{}", fixture["name"]);
    }
}

#[test]
fn every_request_decodes_to_its_call() {
    for fixture in calls() {
        let options = ["-m", text(&fixture["model"]), "--json", "decode"];
        let decoded: Value = barco(&options, &[text(&fixture["request"])]).parse().unwrap();
        assert_eq!(
            [&decoded["kind"], &decoded["address"], &decoded["call"]],
            [&json!("request"), &fixture["address"], &fixture["call"]],
            "{}",
            fixture["name"]
        );
    }
}
