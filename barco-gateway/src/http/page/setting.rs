//! A row of the catalog, as the page's `Setting` type.

use barco_catalog::{
    Entry, Model, Operation, Verb,
    handling::Role,
    shape::{Naming, Shape},
};
use serde_json::{Value as Json, json};

/// A row with an argument, such as an edge, is shown once for each value, if there are no more than this.
const MOST_ARGUMENTS: usize = 8;
/// A range with no more numbers than this, such as three lens memories, is shown as names are.
const MOST_BUTTONS: i64 = 4;

/// The settings that `entry` makes on `model`: none if the page has no controls for its data.
pub fn describe(entry: &Entry, model: Model) -> Vec<Json> {
    let offered = |verb| {
        let is_shown = entry.handling.role != Role::EndOfProcess;
        entry.operation(model, verb).filter(|it| is_shown && entry.why_withheld(it).is_none())
    };
    let setting = |words: &[String], verbs: &[&str], fields: &[Json]| {
        json!({
            "name": entry.name,
            "about": entry.description(),
            "arguments": words,
            "verbs": verbs,
            "fields": fields,
            "asks": entry.asks_first(),
        })
    };
    if let Some(run) = offered(Verb::Run) {
        let fields = fields(Shape::Record(run.arguments), model).filter(|all| all.len() <= 1);
        return Vec::from_iter(fields.map(|fields| setting(&[], &["run"], &fields)));
    }

    let get = offered(Verb::Get).filter(|get| !matches!(get.value, Shape::Many(_)));
    // A record is written whole, so one field can change only if the others can be read.
    let layout = |operation: &Operation| (operation.arguments, operation.value);
    let written = offered(Verb::Set).and_then(|set| Some((set, fields(set.value, model)?)));
    let (set, fields) =
        written.filter(|(set, all)| all.len() == 1 || get.map(layout) == Some(layout(set))).unzip();
    let Some(main) = set.or(get).or(offered(Verb::Inc)) else { return Vec::new() };
    let others = [Verb::Inc, Verb::Dec, Verb::Min, Verb::Max].map(offered);
    let operations = [get, set].into_iter().chain(others).flatten();
    let verbs: Vec<_> =
        operations.filter(|it| it.arguments == main.arguments).map(|it| it.verb().name()).collect();
    let fields = fields.unwrap_or_default();
    arguments(main, model).iter().map(|words| setting(words, &verbs, &fields)).collect()
}

/// Each list of words that can follow the row's name.
fn arguments(operation: &Operation, model: Model) -> Vec<Vec<String>> {
    let each = match operation.arguments {
        [] => return vec![Vec::new()],
        [only] => match only.shape {
            Shape::Number(number) if number.names.is_empty() => {
                let (lowest, highest) = number.range(model);
                (lowest..=highest).take(MOST_ARGUMENTS + 1).map(|it| it.to_string()).collect()
            }
            shape => names(shape, model),
        },
        _ => Vec::new(),
    };
    match (each.len(), operation.default_arguments) {
        (1..=MOST_ARGUMENTS, _) => each.into_iter().map(|word| vec![word]).collect(),
        (_, []) => Vec::new(),
        (_, defaults) => vec![defaults.iter().map(ToString::to_string).collect()],
    }
}

/// A field for each word of `shape`, if the page has a control for each.
fn fields(shape: Shape, model: Model) -> Option<Vec<Json>> {
    let Shape::Record(all) = shape else { return Some(vec![field(None, shape, model)?]) };
    let said = all.iter().filter(|it| !matches!(it.shape, Shape::Reserved(_) | Shape::Optional(_)));
    said.map(|it| field(Some(it.name), it.shape, model)).collect()
}

fn field(name: Option<&str>, shape: Shape, model: Model) -> Option<Json> {
    let (mut names, is_text) = (names(shape, model), matches!(shape, Shape::Text(_)));
    let range = match shape {
        Shape::Number(number) if number.naming == Naming::Open => {
            let (min, max) = number.range(model);
            names.extend(number.or_zero.then(|| "0".into()));
            if names.is_empty() && max.saturating_sub(min) < MOST_BUTTONS {
                names.extend((min..=max).map(|it| it.to_string()));
                None
            } else {
                Some(json!({ "min": min, "max": max, "step": number.step, "unit": number.unit }))
            }
        }
        _ => None,
    };
    (is_text || range.is_some() || !names.is_empty())
        .then(|| json!({ "name": name, "names": names, "range": range, "text": is_text }))
}

/// The named values that are one word, and that `model` takes.
fn names(shape: Shape, model: Model) -> Vec<String> {
    match shape {
        Shape::Number(number) if !matches!(number.naming, Naming::Flags(_)) => {
            let allowed = number.names.iter().filter(|&&(_, code)| number.allows(model, code));
            allowed.map(|&(name, _)| name.into()).collect()
        }
        Shape::Choice(variants) => {
            variants.iter().filter(|it| it.fields.is_empty()).map(|it| it.name.into()).collect()
        }
        _ => Vec::new(),
    }
}
