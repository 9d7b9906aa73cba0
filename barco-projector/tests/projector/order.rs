use barco_projector::{Error, Model, Options, Order, OrderError, Outcome, Value};
use barco_sim::Simulator;

use crate::{attach, attach_with, writes};

fn order(words: &str) -> Order {
    Order::parse(words.split('/')).unwrap()
}

fn command(model: Model, words: &str) -> Result<String, OrderError> {
    Ok(order(words).command(model, &Options::new())?.unwrap().to_string())
}

#[test]
fn words_become_the_models_own_command() {
    for (model, words, sent) in [
        (Model::Rlm, "shutter/close", "set shutter closed"),
        (Model::Rlm, "Shutter/CLOSED", "set shutter closed"),
        (Model::RlmW14, "shutter/close", "set picture-mute on"),
        (Model::Slm, "SET/contrast/48", "set contrast 48"),
        (Model::Slm, "lens/shift/up", "run lens-shift up"),
        (Model::Slm, "power/off", "set power off"),
        (Model::Slm, "input", "get input"),
    ] {
        assert_eq!(command(model, words).unwrap(), sent);
    }
}

#[test]
fn a_muted_w14_tells_its_input_by_every_way() {
    let mut projector = attach(&Simulator::new(Model::RlmW14));
    order("shutter/close").run(&mut projector).unwrap();
    for words in ["input", "get/input", "get/input.sel"] {
        let outcome = order(words).run(&mut projector).unwrap();
        assert!(matches!(outcome, Outcome::Reply(_, Value::Name("HDMI"))), "{outcome:?}");
    }
}

#[test]
fn only_reads_are_reads() {
    for words in ["status", "input", "get/contrast", "min/contrast", "max/contrast"] {
        assert!(order(words).is_read(), "{words}");
    }
    for words in ["input/1", "shutter/toggle", "power/on", "inc/contrast", "run/x", "lens/zoom/in"]
    {
        assert!(!order(words).is_read(), "{words}");
    }
}

#[test]
fn wrong_words_get_the_right_ones() {
    for (words, hint) in [
        ("on", "`power on`?"),
        ("off", "`power off`?"),
        ("mute", "`shutter close`?"),
        ("blank off", "`shutter open`?"),
        ("power status", "`status`?"),
        ("power of", "`power off`?"),
        ("shuter close", "`shutter close`?"),
        ("source HDMI", "`input HDMI`?"),
        ("zoom in", "`lens zoom in`?"),
        ("lens zoom in 5", "`lens zoom in --steps 5`?"),
        ("contrast 48", "`set contrast 48`?"),
        ("power on now", "`power on`?"),
        ("lens shift", "takes: up, down, left, right"),
        ("input a b", "one name"),
        ("inc contrast steps 0", "1 to 65535"),
        ("inc contrast --steps", "1 to 65535"),
        ("get", "`get contrast`"),
        ("raw 65", "begin with one of: status, power, shutter, lens, input, preset, get"),
        ("", "begin with"),
    ] {
        let error = Order::parse(words.split_whitespace()).unwrap_err();
        assert!(error.hint().unwrap().contains(hint), "{words}: {error:?}");
    }
    let error = command(Model::Rlm, "get/contrst").unwrap_err();
    assert_eq!(error.hint().unwrap(), "did you mean `contrast`?");
}

#[test]
fn an_error_quotes_little_and_no_control_character() {
    let error = Order::parse(["\x1b[2J".repeat(1000)]).unwrap_err().to_string();
    assert!(error.len() < 200 && !error.contains('\x1b'), "{error}");
}

#[test]
fn a_path_is_never_taken_for_a_local_file() {
    for words in ["get/file/ntsc.c01/Cargo.toml", "set/file/ntsc.c01/Cargo.toml"] {
        assert!(matches!(command(Model::Slm, words), Err(OrderError::BadCommand(_))));
    }
}

#[test]
fn steps_repeat_the_command() {
    for (words, sent) in [
        ("inc/contrast/steps/3", "inc contrast"),
        ("dec/contrast/--steps/3", "dec contrast"),
        ("lens/zoom/in/--steps=3", "run lens-zoom in"),
    ] {
        let simulator = Simulator::new(Model::Slm);
        order(words).run(&mut attach(&simulator)).unwrap();
        assert_eq!(writes(&simulator), [sent; 3]);
    }
}

#[test]
fn a_plus_sign_is_refused_where_a_value_is_never_negative() {
    let hint = |words| command(Model::Slm, words).unwrap_err().hint().unwrap();
    assert_eq!(
        hint("set/contrast/+5"),
        "use `inc contrast --steps 5` to raise it, or `set contrast 5`"
    );
    assert!(hint("set/programmable-blanking/hole-circle/+9/0/1").contains("leave out the sign"));
    assert!(hint("input/+1").contains("leave out the sign"));
    assert_eq!(command(Model::Slm, "set/balance/+5").unwrap(), "set balance 5");
}

#[test]
fn toggling_moves_the_shutter_there_and_back_on_every_model_that_has_one() {
    let toggle = order("shutter/toggle");
    for &model in Model::ALL {
        let mut projector = attach(&Simulator::new(model));
        if projector.open_shutter().is_err() {
            assert!(matches!(toggle.run(&mut projector), Err(OrderError::BadCommand(_))));
            continue;
        }
        for position in ["closed", "open"] {
            toggle.run(&mut projector).unwrap_or_else(|error| panic!("{model}: {error}"));
            assert_eq!(projector.status().unwrap().shutter, Some(Value::Name(position)), "{model}");
        }
    }
}

#[test]
fn an_input_goes_by_its_name_in_the_options() {
    let simulator = Simulator::new(Model::RlmW14);
    let options = Options::new().input("laptop", "VGA").input("desk", "SDI");
    let mut projector = attach_with(&simulator, options.clone());
    projector.select_input("laptop").unwrap();
    order("set/input/Desk").run(&mut projector).unwrap();
    let outcome = order("input/laptop").run(&mut projector).unwrap();
    assert!(matches!(outcome, Outcome::Reply(sent, _) if sent.value().is("VGA")));
    assert_eq!(writes(&simulator), ["set input VGA", "set input SDI", "set input VGA"]);

    let slip = order("input/laptp").command(Model::RlmW14, &options).unwrap_err();
    assert_eq!(slip.hint().unwrap(), "did you mean `laptop`?");
}

#[test]
fn a_refusal_is_told_from_bad_words() {
    let mut projector = attach(&Simulator::new(Model::RlmW14));
    projector.power_and_wait(false).unwrap();
    let error = order("inc/contrast/steps/2").run(&mut projector).unwrap_err();
    assert!(matches!(error, OrderError::Failed { error: Error::Refused(_), steps_made: 0, .. }));
}

#[test]
fn an_outcome_serializes_as_the_program_prints_it() {
    let mut projector = attach(&Simulator::new(Model::Slm));
    let mut json =
        |words| serde_json::to_string(&order(words).run(&mut projector).unwrap()).unwrap();
    assert_eq!(json("set/contrast/48"), r#"{"name":"contrast","value":48}"#);
    assert_eq!(json("get/contrast"), r#"{"name":"contrast","value":48}"#);
    assert_eq!(json("inc/contrast"), r#"{"name":"contrast","value":null}"#);
    assert!(json("status").starts_with(r#"{"model":"slm","serial_number":"#));
}
