//! Input: a piece size, a model (255 for none), and what `barco decode` is given.

#![no_main]

use std::io::Read;

use barco_cli::explain::explain;
use serde_json::Value;

libfuzzer_sys::fuzz_target!(|input: &[u8]| {
    let [size, model, ref text @ ..] = *input else { return };
    let model = (model != u8::MAX).then(|| barco_fuzz::model(model));
    let run = |input: &mut dyn Read, json| {
        let mut out = Vec::new();
        let summary = explain(input, model, json, &mut out).unwrap();
        (String::from_utf8(out).unwrap(), summary)
    };

    let (json, summary) = run(&mut &*text, true);
    let records: Vec<Value> =
        json.lines().map(|line| serde_json::from_str(line).unwrap()).collect();
    assert!(records.iter().all(|record| record["kind"].is_string()), "{json}");
    let has_errors = records.iter().any(|record| record.get("error").is_some());
    assert_eq!(has_errors, summary.errors > 0, "{json}");

    let (first, second) = text.split_at(usize::from(size).min(text.len()));
    let (prose, in_two_reads) = run(&mut first.chain(second), false);
    assert_eq!(in_two_reads, summary);
    assert!(!prose.chars().any(|c| c.is_control() && c != '\n'), "{prose:?}");
});
