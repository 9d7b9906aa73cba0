//! The example of a bridge, between a controller's lines and simulated projectors.

#[path = "../examples/bridge/bridge.rs"]
mod bridge;

use std::time::Duration;

use barco_pjlink::Connection;
use barco_sim::{Fault, Model, SimLink, Simulator, Value};
use bridge::Bridge;

fn bridge_to(simulator: &Simulator) -> Bridge<SimLink> {
    Bridge::new(simulator.link(), simulator.model())
}

/// What follows the `=` in the reply to a Class 1 command.
fn ask(bridge: &mut Bridge<SimLink>, command: &str) -> String {
    let (mut connection, mut reply) = (Connection::without_password().0, Vec::new());
    bridge.serve(&mut connection, format!("%1{command}\r").as_bytes(), |line| reply.extend(line));
    String::from_utf8(reply).unwrap()["%1POWR=".len()..].trim_end().into()
}

#[test]
fn a_controller_switches_and_shutters_every_family() {
    use Model::{Bd8100, Dp2k, Flm, Pgwu, Rlm, RlmW14, Slm};
    for model in [Bd8100, Slm, Rlm, Flm, Dp2k, Pgwu, RlmW14] {
        let simulator = Simulator::new(model).in_standby().with_warm_up(Duration::ZERO);
        let bridge = &mut bridge_to(&simulator);
        let replies = ["POWR ?", "POWR 1", "POWR ?", "AVMT 31", "AVMT ?", "AVMT 21", "ERST ?"]
            .map(|command| ask(bridge, command));
        assert_eq!(replies, ["0", "OK", "1", "OK", "31", "ERR2", "000000"], "{model}");
        let (row, value) = match model {
            Pgwu | RlmW14 => ("picture-mute", "on"),
            _ => ("shutter", "closed"),
        };
        assert_eq!(simulator.value(row, &[]), Some(Value::Name(value)), "{model}");
    }
}

#[test]
fn inputs_are_listed_and_selected_in_the_models_order() {
    let hdx = Simulator::new(Model::Hdx);
    let bridge = &mut bridge_to(&hdx);
    let replies = ["INST ?", "INPT 13", "INPT ?", "INPT 15"].map(|command| ask(bridge, command));
    assert_eq!(replies, ["11 12 13 14", "OK", "13", "ERR2"]);
    assert_eq!(hdx.value("input", &[]), Some(Value::Number(3)));

    // An RLM cannot be asked for its input.
    let bridge = &mut bridge_to(&Simulator::new(Model::Rlm));
    let replies = ["INPT ?", "INPT 12", "INPT ?"].map(|command| ask(bridge, command));
    assert_eq!(replies, ["ERR3", "OK", "12"]);
}

#[test]
fn lamp_hours_and_faults_are_the_projectors() {
    let w14 = Simulator::new(Model::RlmW14);
    w14.store("lamp-hours", &[], &["1234"]).unwrap();
    w14.store("lamp2-hours", &[], &["56"]).unwrap();
    let bridge = &mut bridge_to(&w14);
    assert_eq!(ask(bridge, "LAMP ?"), "1234 1 56 1");
    w14.store("status", &[], &["fault"]).unwrap();
    assert_eq!(ask(bridge, "ERST ?"), "000002");
}

#[test]
fn a_silent_projector_is_a_failure_until_it_answers_again() {
    let simulator = Simulator::new(Model::Slm);
    let bridge = &mut bridge_to(&simulator);
    assert_eq!(ask(bridge, "AVMT ?"), "30");
    simulator.inject(Fault::Drop);
    assert_eq!(ask(bridge, "AVMT ?"), "ERR4");
    assert_eq!(ask(bridge, "AVMT ?"), "30");
}
