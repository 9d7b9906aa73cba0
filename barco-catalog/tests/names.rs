//! Models and values as text and as JSON.

use barco_catalog::{
    Model,
    data::{LcdStatus, Orientation, Scalar},
    dynamic::Value,
};
use serde_json::json;

#[test]
fn a_model_is_parsed_from_its_name_and_from_what_it_displays_as() {
    for &model in Model::ALL {
        assert_eq!(model.name().parse(), Ok(model));
        assert_eq!(model.to_string().parse(), Ok(model));
        assert_eq!(json!(model), model.name());
        assert_eq!(serde_json::from_value::<Model>(json!(model)).unwrap(), model);
    }
}

#[test]
fn an_unknown_name_is_answered_with_the_known_ones() {
    let error = serde_json::from_value::<Model>(json!("toaster")).unwrap_err().to_string();
    assert!(error.starts_with(r#"unknown model "toaster", expected one of bd2100, "#), "{error}");
    for word in ["sideways", "", "256", "-1"] {
        assert_eq!(
            word.parse::<Orientation>().unwrap_err().to_string(),
            "expected one of front-table, front-ceiling, rear-table, rear-ceiling"
        );
    }
}

#[test]
fn a_named_value_is_its_name_or_else_its_number() {
    assert_eq!(format!("{:>12}", Orientation::RearTable), "  rear-table");
    assert_eq!("Front Ceiling".parse(), Ok(Orientation::FrontCeiling));
    assert_eq!(json!([Orientation::RearTable, Orientation::Other(7)]), json!(["rear-table", 7]));
    for value in (0..=255).map(Orientation::from_wire) {
        assert_eq!(value.to_string().parse(), Ok(value));
    }
}

#[test]
fn flags_are_their_names_and_then_the_bits_that_have_none() {
    assert_eq!(LcdStatus::default().to_string(), "none");
    assert_eq!(LcdStatus::from_wire(0xc9).to_string(), "on,freeze,0xc0");
    assert_eq!(json!(LcdStatus::default()), json!([]));
    assert_eq!(json!(LcdStatus::from_wire(0xc9)), json!(["on", "freeze", "0xc0"]));
}

#[test]
fn a_value_keeps_its_structure_its_order_and_its_text() {
    let value = Value::Record(vec![
        ("text", Value::Text("a\n".into())),
        ("list", Value::List(vec![Value::Number(-3), Value::Name("on"), Value::Nothing])),
        ("flags", Value::Flags(vec!["freeze".into()])),
        ("file", Value::Contents(vec![0x0a, 0xff])),
    ]);
    assert_eq!(
        serde_json::to_string(&value).unwrap(),
        r#"{"text":"a\n","list":[-3,"on",null],"flags":["freeze"],"file":"hex:0aff"}"#
    );
}

#[test]
fn the_name_on_the_chassis_gives_the_model() {
    use Model::*;
    for &model in Model::ALL {
        assert!(!model.chassis_names().is_empty(), "{model}");
        for name in model.chassis_names() {
            assert_eq!((name.parse(), Model::why_unsupported(name)), (Ok(model), None), "{name}");
        }
    }
    for (name, model) in [
        ("Barco RLM R6+ Performer", Rlm),
        ("rlm-g5", Rlm),
        ("RLM\u{2011}W8", RlmW8),
        ("hdx-w20 flex", Hdx),
        ("BARCODATA 8100 LC", Bd8100Lc),
        ("Barco Graphics 8100", Bg8100),
        ("BarcoGraphics 6400", LcdDlp),
        ("BarcoVision 9300", LcdDlp),
        ("ELM R18 Director", LcdDlp),
        ("SIM6 Ultra HB", LcdDlp),
        ("SLM Executive", Slm),
        ("iQ Pro R300", Iq),
        ("dp 1500", Dp),
    ] {
        assert_eq!(Model::from_name(name), Some(model), "{name}");
    }
    for name in ["", "Barco", "BarcoData 801", "BarcoGraphics 1209", "RLM W16", "Galaxy NW-12"] {
        assert_eq!(Model::from_name(name), None, "{name}");
    }
}

#[test]
fn a_close_relative_is_told_why_it_has_no_model() {
    for (name, why) in [
        ("HDX 4K", "Pulse"),
        ("Barco HDX-4K20 FLEX", "Pulse"),
        ("udx-4k32", "Pulse"),
        ("F80-Q9", "Pulse"),
        ("UDM-W22", "its own PJLink or Companion's module"),
        ("G60-W10", "its own PJLink or Companion's module"),
        ("G100", "the G series"),
        ("Barco G62-W14", "the G series"),
        ("SP4K-40", "cinema series 4"),
        ("sp2k-9", "cinema series 4"),
        ("HDF W30 FLEX", "lamp and shutter"),
        ("HDQ-2K40", "R5905446"),
        ("CLM HD6", "other parameters"),
        ("PGWX-61B", "R5905745"),
        ("iCon H250", "other data"),
        ("iD R600+", "no source"),
    ] {
        let error = name.parse::<Model>().unwrap_err().to_string();
        assert!(error.contains("not supported") && error.contains(why), "{name}: {error}");
    }
}
