//! What each row holds before anything is written. The values are made up, but valid and of a likely size.

use barco_catalog::{
    Family, Model, Verb,
    shape::{Field, Naming, Number, Shape, TextForm},
};

use super::{
    Words,
    row::{Row, code, word},
    words,
};

const XML_ROWS: [&str; 6] =
    ["notifications", "temperatures", "fan-speeds", "voltages", "access-points", "warp-file-list"];

/// What it answers when asked for its type.
pub(crate) fn type_name(model: Model) -> String {
    let title = model.title();
    match (model, title.split_at(2)) {
        (_, ("BD", number)) => format!("BARCODATA {number}"),
        (_, ("BG", number)) => format!("BARCOGRAPHICS {number}"),
        (Model::LcdDlp, _) => "BARCOGRAPHICS 9200".into(),
        (Model::Slm, _) => "BARCO SLM R6".into(),
        (Model::Flm, _) => "BARCO FLM H18".into(),
        (Model::Clm, _) => "BARCO CLM R10+".into(),
        (Model::Xlm, _) => "BARCO XLM H25".into(),
        (Model::Hdx, _) => "BARCO HDX W20".into(),
        (Model::Pgwu, _) => "PGWU-61B".into(),
        _ => title.to_uppercase(),
    }
}

pub(super) fn value(row: &Row) -> Words {
    match row.verb {
        Verb::Get => named(row.model, row.name(), row.shape()),
        verb => limit(row.model, verb, row.shape()),
    }
}

/// The starting value of a row or a field.
pub(super) fn named(model: Model, name: &str, shape: &Shape) -> Words {
    if name == "type" {
        return words([type_name(model)]);
    }
    if XML_ROWS.contains(&name) && matches!(shape, Shape::Text(_)) {
        // The elements are not documented, so it has none that a client could come to rely on.
        return words(["<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n<simulated/>"]);
    }
    let fields = |fields: &[Field]| -> Words {
        fields.iter().flat_map(|field| named(model, field.name, &field.shape)).collect()
    };
    let hint = likely(model, name);
    match shape {
        Shape::Number(number) => {
            let mut codes = hint.split(", ").filter_map(|word| code(number, word));
            let code = codes.find(|&code| number.allows(model, code));
            match (code, number.naming) {
                (None, Naming::Flags(_)) => words(["none"]),
                _ => words([word(number, code.unwrap_or_else(|| typical(model, number)))]),
            }
        }
        _ if !hint.is_empty() => words(hint.split(' ')),
        Shape::Record(own) => fields(own),
        Shape::Choice([first, ..]) => [words([first.name]), fields(first.fields)].concat(),
        Shape::Optional(shape) | Shape::Either(shape, _) => named(model, name, shape),
        Shape::After(_, shape) | Shape::MaybeAfter(_, shape) => named(model, name, shape),
        Shape::Many(_) => Words::new(),
        Shape::Text(TextForm::C(_)) => words([""]),
        _ => shape.example(model),
    }
}

/// Where there are several, a number takes the first that the model allows.
fn likely(model: Model, name: &str) -> &'static str {
    match (name, model.family()) {
        ("serial-number", Family::Pgwu) => "1234567890",
        ("serial-number", _) => "1234567",
        ("software-version", Family::RlmW) => "MD09-GD08",
        ("software-version", _) if model == Model::Xlm => "2 10",
        ("software-version", _) => "2.10",
        ("software-type", _) => "Standard",
        ("software-language", _) => "English",
        ("type-code", _) => "XLM",
        ("model", _) => "PGWU-61B",
        ("firmware" | "versions", _) => "2 10",
        ("customer-id", _) => "SIMULATOR",
        ("moca-version", _) => "1.00",
        ("date-time", _) => "2020.01.01-12:00",
        ("panel-size", Family::Events) => "1920 1200",
        ("panel-size", _) => "1024 768",
        ("resolution", _) => "1920 1200",
        ("projector-hours", _) => "1250",

        ("lamp-hours", _) => "420",
        ("lamp2-hours", _) => "385",
        ("lamp-max-hours", _) => "1500",
        ("lamp-warning-hours", _) => "1470",
        ("lamp-message-hours", _) => "1400",
        ("lamp-strikes", _) => "96",
        ("lamp-serial-number" | "lamp-chip-serial-number", _) => "7654321",
        ("lamp-article-number", _) => "R9840000",
        ("lamp-history", Family::Rlm) => "1 7654320 830",
        ("lamp-history", _) => "7654320 830",
        ("lamp-mode", _) => "dual",
        ("lamp-power", _) => "standard",

        ("shutter" | "slow-shutter", _) => "open",
        ("text" | "air_flow" | "water_flow" | "water_level", _) => "on",
        ("input", _) => "HDMI, 1",
        ("slot" | "source", _) => "1",
        ("mode", _) => "0",
        ("pip-input", _) => "VGA, 2",
        ("aspect-ratio", _) => "16:10",
        ("color-temperature", _) if model == Model::Hdx => "6500",
        ("color-temperature", _) => "6500K",
        ("gamma" | "gamma-name", _) => "2.2",
        ("search-mode", _) => "F2",
        ("color-balance-red" | "color-balance-blue", _) => "100",
        ("digital-zoom", Family::Rlm) => "100 0",
        ("digital-zoom-x" | "digital-zoom-y", _) => "50 0",
        ("desktop-area", _) => "1 1 768 1024",
        ("viewport-area", _) => "0 0 10000 10000",
        ("pip-layout", Family::Events) => "Main",
        ("active-file", _) => "xga_60",
        ("file-permissions", _) => "rw",
        ("warp", _) => "off",
        ("input-lock", Family::Events) => "main",
        ("input-lock-rate", _) => "manual 600000",
        ("contrast-enhancement", _) => "low",
        ("wireless-security", _) => "open",
        ("pip-window-shown" | "adjustment-available", _) => "on",
        ("pip-window", _) if model == Model::Hdx => "0 0 1920 1200",
        ("pip-window", _) => "off 640 480 320 240",
        ("lcd-format", _) => "24 2",
        ("lcd-cursor", _) => "0 0 off off",
        ("last-macro" | "button-macro", _) => "FLAT",

        ("signal", _) => "1920X1080_60HZ",
        ("pixel-clock", _) => "148.50",
        ("horizontal-frequency", _) => "67.50",
        ("vertical-frequency" | "vertical_frequency", _) => "60",
        ("total-pixels", _) => "1344",
        ("active-pixels", _) => "1024",
        ("total-lines", _) => "806",
        ("active-lines", _) => "768",
        ("horizontal-period", _) => "20677",
        ("sync", _) => "separate",
        ("mask" | "subnet-mask", _) => "255.255.255.0",
        ("gateway", _) => "192.0.2.1",

        // These spoil the picture, and on a W14 they exclude each other.
        _ if name.starts_with("blanking") || name.starts_with("soft-edge") => "0",
        ("digital-zoom" | "standby-timer", _) => "0",
        _ => "",
    }
}

/// The first named value, or a usual reading in its unit, or the middle of a short range, or else the nearest to zero.
fn typical(model: Model, number: &Number) -> i64 {
    let (lowest, highest) = number.range(model);
    let named = number.names.iter().filter(|(name, _)| *name != "invalid").map(|&(_, code)| code);
    let usual = match number.unit {
        Some("°C") => Some(35),
        Some("rpm") => Some(3000),
        Some("mV") => Some(12_000),
        _ => (lowest >= 0 && highest < 1000).then_some((lowest + highest + 1) / 2),
    };
    let allowed = named.chain(usual).find(|&code| number.allows(model, code));
    allowed.unwrap_or(0.clamp(lowest, highest))
}

/// The end of the range that the catalog gives.
fn limit(model: Model, verb: Verb, shape: &Shape) -> Words {
    match shape {
        Shape::Number(number) => {
            let (lowest, highest) = number.range(model);
            let named = number.names.iter().map(|&(_, code)| code);
            let code = match (verb, number.naming) {
                (Verb::Min, Naming::Closed) => named.min().unwrap_or(lowest),
                (Verb::Min, _) => lowest,
                (_, Naming::Closed) => named.max().unwrap_or(highest),
                _ => highest,
            };
            words([word(number, code)])
        }
        Shape::Record(fields) => fields.iter().flat_map(|f| limit(model, verb, &f.shape)).collect(),
        Shape::Optional(shape) => limit(model, verb, shape),
        _ => shape.example(model),
    }
}
