//! The calls that are the same on every model.

use barco_projector::{Error, Model, ShutterPosition, Value, everyday::Task};
use barco_sim::Simulator;

use crate::{attach, writes};

#[test]
fn the_readmes_example_works_on_every_model_that_has_contrast() {
    let example = "projector.power_on()?;\nprojector.set_contrast(48)?;\n";
    assert!(include_str!("../../README.md").replace('\r', "").contains(example));

    for &model in Model::ALL {
        let simulator = Simulator::new(model);
        let mut projector = attach(&simulator);
        let outcome = projector.power_on().and_then(|()| projector.set_contrast(48));
        if model.entry("contrast").is_none() {
            let error = outcome.unwrap_err().to_string();
            assert!(error.ends_with(&format!("{model} has no command `contrast`")), "{error}");
            continue;
        }
        outcome.unwrap_or_else(|error| panic!("{model}: {error}"));
        assert_eq!(simulator.value("contrast", &[]), Some(Value::Number(48)), "{model}");
        assert_eq!(projector.contrast().unwrap(), 48, "{model}");
    }
}

#[test]
fn a_level_is_held_to_the_models_own_range() {
    let simulator = Simulator::new(Model::Bd8100);
    let mut projector = attach(&simulator);
    let error = projector.set_brightness(64).unwrap_err().to_string();
    assert!(error.starts_with("brightness 64 is out of range on a BD8100"), "{error}");
    projector.set_brightness(63).unwrap();
    assert_eq!(projector.brightness().unwrap(), 63);
    assert_eq!(writes(&simulator), ["set brightness 63"]);
}

#[test]
fn the_shutter_is_read_back_on_every_model_that_has_one_or_a_mute() {
    for &model in Model::ALL.iter().filter(|&&model| Task::shutter().is_offered_by(model)) {
        let mut projector = attach(&Simulator::new(model));
        projector.close_shutter().unwrap();
        assert_eq!(projector.shutter().unwrap(), ShutterPosition::Closed, "{model}");
        projector.open_shutter().unwrap();
        assert_eq!(projector.shutter().unwrap(), ShutterPosition::Open, "{model}");
    }
}

#[test]
fn the_input_is_a_name_or_a_number_even_behind_a_muted_picture() {
    let mut w14 = attach(&Simulator::new(Model::RlmW14));
    w14.select_input("SDI").unwrap();
    w14.close_shutter().unwrap();
    assert_eq!(w14.input().unwrap(), Value::Name("SDI"));

    let mut hdx = attach(&Simulator::new(Model::Hdx));
    hdx.select_input("3").unwrap();
    assert_eq!(hdx.input().unwrap(), Value::Number(3));

    assert!(matches!(attach(&Simulator::new(Model::Rlm)).input(), Err(Error::BadCommand(_))));
}
