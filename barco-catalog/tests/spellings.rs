//! Where families name one thing differently, either name gives the model's own command.

use barco_catalog::{
    Model::{self, *},
    Verb,
    dynamic::Command,
};

fn own(model: Model, line: &str) -> String {
    let words: Vec<&str> = line.split(' ').collect();
    match Command::new(model, Verb::from_name(words[0]).unwrap(), words[1], &words[2..]) {
        Ok(command) => command.to_string(),
        Err(error) => error.to_string(),
    }
}

#[test]
fn each_of_two_spellings_works_on_the_others_model() {
    for (one, line, other, other_line) in [
        (Rlm, "set keystone -5", Slm, "set horizontal-keystone -5"),
        (Rlm, "get keystone", RlmW14, "get horizontal-keystone"),
        (Rlm, "inc clamp-position", Slm, "inc clamp-delay"),
        (Dp2k, "set sleep on", Hdx, "set standby on"),
        (Rlm, "get lamp-hours 2", RlmW14, "get lamp2-hours"),
        (Pgwu, "get lamp-hours 1", RlmW14, "get lamp-hours"),
        (Pgwu, "get lamp-max-hours 1", Slm, "get lamp-max-hours"),
        (Rlm, "get lamp-serial-number 1", Slm, "get lamp-serial-number"),
        (Pgwu, "get lamp 1", RlmW14, "get lamp-status"),
        (Pgwu, "get lamp 2", RlmW14, "get lamp2-status"),
        (Dp2k, "get lamp", RlmW14, "get lamp-status"),
        (Slm, "set soft-edge-size left 200", RlmW14, "set soft-edge-left 200"),
        (Slm, "get soft-edge-size top", RlmW14, "get soft-edge-top"),
        (Slm, "set soft-edge-black-level red 5", RlmW14, "set soft-edge-black-level-red 5"),
    ] {
        assert_eq!([own(one, other_line), own(one, line)], [line; 2], "{one}");
        assert_eq!([own(other, line), own(other, other_line)], [other_line; 2], "{other}");
    }
    assert_eq!(own(Hdx, "run pip-select-layout Main"), "set pip-layout Main");
    assert_eq!(own(RlmW14, "get Soft_Edge_Size LEFT"), "get soft-edge-left");
}

#[test]
fn a_models_own_meaning_of_a_name_comes_first() {
    for (model, line) in [(Rlm, "get lamp-status"), (RlmW14, "set soft-edge-black-level 5")] {
        assert_eq!(own(model, line), line);
    }
    // On an RLM this writes a layout's contents, and is not taken for selecting one.
    assert!(own(Rlm, "set pip-layout Main").starts_with("pip-layout needs its value"));
}

#[test]
fn no_spelling_gives_a_model_what_it_lacks() {
    for (model, line, error) in [
        (Slm, "get lamp2-hours", "an SLM has no command `lamp2-hours`"),
        (Slm, "get lamp-hours 2", "lamp-hours has no use for `2`"),
        (Pgwu, "get keystone", "a PGWU has no command `keystone`"),
        (Hdx, "set lamp-status on", "an HDX has no command `lamp-status`"),
        (Slm, "set soft-edge-left 256", "soft-edge-size 256 is out of range on an SLM (0 to 255)"),
    ] {
        assert_eq!(own(model, line), error);
    }
}

#[test]
fn a_row_is_found_by_its_other_name_only_on_request() {
    assert!(Rlm.entry("lamp2-hours").is_none());
    assert_eq!(Rlm.entry_in_any_spelling("lamp2-hours").unwrap().name, "lamp-hours");
    assert!(Slm.entry_in_any_spelling("lamp2-hours").is_none());
}
