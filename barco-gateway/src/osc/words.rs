//! From an address and its arguments to the command line's words.

use std::sync::Arc;

use barco_projector::{Model, Options, Order};
use rosc::OscType;

use crate::hub::{Failure, FailureKind, Station};

/// The words for `members`, or `None` for the release of a button.
pub fn read(
    path: &[&str],
    arguments: &[OscType],
    members: &[Arc<Station>],
) -> Result<Option<Vec<String>>, Failure> {
    let arguments: Vec<_> =
        arguments.iter().filter(|it| !matches!(it, OscType::Nil | OscType::Inf)).collect();
    let bare: Vec<String> = path.iter().map(|&word| word.into()).collect();
    let mut words = bare.clone();
    for argument in &arguments {
        words.push(word(argument, f64::round)?);
    }
    let Some(last) = arguments.last() else { return Ok(Some(words)) };

    if let ([verb], [only]) = (path, &arguments[..])
        && let Some(is_on) = toggle_state(only)
    {
        if verb.eq_ignore_ascii_case("power") {
            return Ok(Some(vec!["power".into(), if is_on { "on" } else { "off" }.into()]));
        }
        if verb.eq_ignore_ascii_case("shutter") {
            let message =
                "1 and 0 could each mean open or closed; send the word `open`, `close` or `toggle`";
            return Err(Failure::new(FailureKind::BadWords, message));
        }
    }

    let models = models(members);
    let fits = |words: &[String]| {
        let order = Order::parse(words);
        order.is_ok_and(|order| {
            models.iter().any(|&(model, options)| order.command(model, options).is_ok())
        })
    };
    if let ([_], Some(is_pressed)) = (&arguments[..], is_pressed(last))
        && is_action(&bare, &words, fits)
    {
        return Ok(is_pressed.then_some(bare));
    }
    // A fader's fractions are rounded, unless the row takes them.
    if fits(&words) {
        let exact: Vec<_> =
            bare.into_iter().chain(arguments.iter().flat_map(|it| word(it, |n| n))).collect();
        if exact != words && fits(&exact) {
            return Ok(Some(exact));
        }
    }
    // A toggle on a control surface sends 1 and 0, or true and false, which rows take as `on` and `off`.
    if let Some(state @ ("0" | "1")) = words
        .last()
        .map(String::as_str)
        .filter(|_| path.first().is_some_and(|verb| verb.eq_ignore_ascii_case("set")))
    {
        let mut switched = words.clone();
        switched.splice(words.len() - 1.., [if state == "1" { "on" } else { "off" }.into()]);
        if (matches!(last, OscType::Bool(_)) || !fits(&words)) && fits(&switched) {
            return Ok(Some(switched));
        }
    }
    Ok(Some(words))
}

/// Whether the address says it all, so that an argument can only be a button's.
fn is_action(bare: &[String], with_argument: &[String], fits: impl Fn(&[String]) -> bool) -> bool {
    match (Order::parse(bare), Order::parse(with_argument)) {
        (Err(_), _) => false,
        (Ok(_), Err(_)) => true,
        // `/left/input 2` selects, and `/left/get/lamp-hours 2` names a lamp.
        (Ok(read), Ok(other)) if read.is_read() => other.is_read() && !fits(with_argument),
        _ => fits(bare),
    }
}

/// Exactly 1 or 0, so that a fader on its way switches no lamp.
fn toggle_state(argument: &OscType) -> Option<bool> {
    match word(argument, |number| number).ok()?.as_str() {
        "1" => Some(true),
        "0" => Some(false),
        _ => None,
    }
}

fn is_pressed(argument: &OscType) -> Option<bool> {
    let number: f64 = word(argument, |number| number).ok()?.parse().ok()?;
    number.is_finite().then_some(number != 0.0)
}

fn word(argument: &OscType, round: fn(f64) -> f64) -> Result<String, Failure> {
    // Adding zero turns -0 into 0.
    let written = |number: f64| number.is_finite().then(|| (round(number) + 0.0).to_string());
    let word = match argument {
        OscType::Int(number) => Some(number.to_string()),
        OscType::Long(number) => Some(number.to_string()),
        OscType::Float(number) => written((*number).into()),
        OscType::Double(number) => written(*number),
        OscType::Bool(yes) => Some(u8::from(*yes).to_string()),
        OscType::String(text) => Some(text.clone()),
        OscType::Char(character) => Some(character.to_string()),
        _ => None,
    };
    word.ok_or_else(|| {
        Failure::new(FailureKind::BadWords, "an argument must be a number, a word, true or false")
    })
}

/// Each model among `members` once. A projector that has not been detected could be any.
fn models(members: &[Arc<Station>]) -> Vec<(Model, &Options)> {
    let mut models: Vec<(Model, &Options)> = Vec::new();
    for station in members {
        let known = station.model();
        for &model in known.as_ref().map_or(Model::ALL, std::slice::from_ref) {
            if models.iter().all(|(other, _)| *other != model) {
                models.push((model, &station.member.options));
            }
        }
    }
    models
}
