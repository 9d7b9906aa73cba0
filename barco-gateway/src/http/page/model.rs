//! What a model has, as the page's `Model` type.

use barco_catalog::everyday;
use barco_projector::{Model, Options, Order};
use serde_json::{Value as Json, json};

use super::setting;

/// Where no source counts the inputs, hundreds can be sent. Those past this one are chosen among the settings.
const LAST_LISTED_INPUT: u8 = 9;

pub fn describe(model: Model) -> Json {
    let row_for = |words: &str| {
        let order = Order::parse(words.split(' ')).ok()?;
        Some(order.command(model, &Options::new()).ok()??.entry().name)
    };
    let (power, shutter) = (row_for("power off"), row_for("shutter close"));
    let lens = Order::phrases().filter_map(|it| Some((it.strip_prefix("lens ")?, row_for(it)?)));
    let (lens, mut taken): (Vec<_>, Vec<_>) = lens.unzip();

    // These have controls of their own.
    taken.extend(power.into_iter().chain(shutter));
    let topics = model.family().topics().iter().filter_map(|topic| {
        let entries = topic.entries.iter().filter(|entry| !taken.contains(&entry.name));
        let settings: Vec<_> = entries.flat_map(|entry| setting::describe(entry, model)).collect();
        (!settings.is_empty()).then(|| json!({ "title": topic.title, "settings": settings }))
    });
    let inputs = everyday::inputs(model).filter_map(|number| {
        let name = everyday::input_name(model, number);
        (name.is_some() || number <= LAST_LISTED_INPUT)
            .then(|| json!({ "number": number, "name": name }))
    });
    json!({
        "title": model.title(),
        "power": power.is_some(),
        "shutter": shutter.is_some(),
        "inputs": Json::from_iter(inputs),
        "lens": lens,
        "topics": Json::from_iter(topics),
    })
}
