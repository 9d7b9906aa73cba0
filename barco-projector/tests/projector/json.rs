//! The `serde` feature.

use barco_projector::{Model, Power};
use barco_sim::Simulator;
use serde_json::json;

use crate::attach;

#[test]
fn a_status_has_every_field_even_if_the_model_cannot_tell_it() {
    let mut status = attach(&Simulator::new(Model::RlmW14)).status().unwrap();
    (status.serial_number, status.power, status.input) = (None, Some(Power::Cooling), None);
    (status.shutter, status.lamp_hours) = (Some(barco_projector::Value::Name("open")), vec![7, 9]);
    assert_eq!(
        serde_json::to_string(&status).unwrap(),
        r#"{"model":"rlm-w14","serial_number":null,"power":"cooling","shutter":"open","input":null,"lamp_hours":[7,9],"faults":[],"warnings":[]}"#
    );
}

#[test]
fn a_power_state_is_read_back_from_its_word() {
    for power in [Power::Off, Power::Warming, Power::On, Power::Cooling, Power::Fault] {
        assert_eq!(serde_json::from_value::<Power>(json!(power)).unwrap(), power);
    }
    let error = serde_json::from_value::<Power>(json!("lit")).unwrap_err().to_string();
    assert!(error.contains("`lit`") && error.contains("`warming`"), "{error}");
}
