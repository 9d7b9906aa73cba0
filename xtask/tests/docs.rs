//! `cargo xtask docs`, on the workspace and on spoiled copies of its fixtures.

mod common;

use std::fs;

use common::copy;
use xtask::{docs, root};

/// The error once the first `old` in the family's file is `new`.
fn spoiled(family: &str, old: &str, new: &str) -> String {
    let copy = copy();
    let path = copy.path().join(format!("fixtures/{family}.toml"));
    let text = fs::read_to_string(&path).unwrap();
    assert!(text.contains(old), "{old} is not in {family}");
    fs::write(path, text.replacen(old, new, 1)).unwrap();

    let error = docs::write(copy.path()).unwrap_err().to_string();
    assert!(!copy.path().join("docs").exists(), "pages were written from a spoiled fixture");
    error
}

#[test]
fn the_catalog_agrees_with_every_fixture_and_the_pages_are_current() {
    docs::check(root()).unwrap_or_else(|error| panic!("{error}"));
}

#[test]
fn a_rows_rustdoc_has_its_verbs_models_and_pages() {
    let copy = copy();
    docs::write(copy.path()).unwrap();
    let path = copy.path().join("barco-catalog/src/families/rlm/summaries.rs");
    let summaries = fs::read_to_string(path).unwrap();
    let line = summaries.lines().find(|line| line.contains("(INPUT_MODE)")).unwrap();
    assert!(
        line.contains("`set` (page 46): RLM (manual); iQ (inferred). Source: R5976884"),
        "{line}"
    );
}

#[test]
fn a_corrupted_fixture_fails_with_its_name() {
    let (set, get) = ("\"set contrast 48, page 159\"", "\"get contrast, page 157\"");
    for (old, new, name, problem) in [
        ("fe 01 20 01 30 52 ff", "fe 01 20 01 31 53 ff", set, "the call's request"),
        (r#""set", "contrast", "48""#, r#""set", "contrast", "0x30""#, set, "the request's call"),
        (r#""set", "contrast", "48""#, r#""set", "contrust", "48""#, set, "contrust"),
        (r#"call = ["set", "contrast", "48"]"#, "", set, "no `note`"),
        ("fe 01 21 01 30 53 ff", "fe 01 21 01 31 54 ff", get, "the reply's value"),
        ("fe 01 21 01 30 53 ff", "fe 01 21 01 30 54 ff", get, "checksum is 54, expected 53"),
        ("fe 01 21 01 30 53 ff", "fe 01 21 02 30 54 ff", get, "does not expect the reply"),
        ("fe 01 21 01 30 53 ff", "fe 02 21 01 30 54 ff", get, "the address is not 1"),
        (r#"value = ["48"]"#, "", get, "the reply's value"),
    ] {
        let error = spoiled("lcd-dlp", old, new);
        assert!(error.contains(name) && error.contains(problem), "{new}: {error}");
        assert_eq!(error.lines().count(), 2, "{error}");
    }
}

#[test]
fn a_corrupted_op_line_fails_with_its_name() {
    let error = spoiled("rlm-w", "3d 20 31 30 30 0d", "3d 20 31 30 39 0d");
    assert!(error.contains("\"get brightness\": the reply's value"), "{error}");
}

#[test]
fn a_malformed_file_fails_with_its_name() {
    for (old, new, problem) in [
        ("fe 01 65 66 ff", "fe 01 6566 ff", "`6566` is not two lower-case hex digits"),
        ("page = 15", "pgae = 15", "unknown field `pgae`"),
        ("model = \"rlm\"", "model = \"slm\"", "SLM is of another family"),
        ("get contrast, page 23", "inc contrast, page 21", "two exchanges are called"),
    ] {
        let error = spoiled("rlm", old, new);
        assert!(error.contains("rlm.toml") && error.contains(problem), "{new}: {error}");
    }
}

#[test]
fn check_names_changed_missing_and_stale_pages_and_write_mends_them() {
    let copy = copy();
    let page = |name| copy.path().join("docs/catalog").join(name);
    docs::write(copy.path()).unwrap();
    fs::write(page("rlm.md"), "edited").unwrap();
    fs::remove_file(page("errata.md")).unwrap();
    fs::write(page("old.md"), "").unwrap();

    let error = docs::check(copy.path()).unwrap_err().to_string();
    for fault in ["rlm.md differs", "errata.md is missing", "old.md is stale"] {
        assert!(error.contains(fault), "{error}");
    }
    assert_eq!(fs::read_to_string(page("rlm.md")).unwrap(), "edited");

    docs::write(copy.path()).unwrap();
    docs::check(copy.path()).unwrap();
}
