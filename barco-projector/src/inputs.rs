//! The names that a venue gives to a projector's inputs.

use std::collections::BTreeMap;

/// The input that `name` stands for among `named`, or else `name` itself. Case counts only where two names need it.
pub(crate) fn resolve<'a>(named: &'a BTreeMap<String, String>, name: &'a str) -> &'a str {
    let lower = name.to_lowercase();
    let mut alike = named.iter().filter(|(own, _)| own.to_lowercase() == lower);
    match (named.get(name), alike.next(), alike.next()) {
        (Some(input), ..) | (None, Some((_, input)), None) => input,
        _ => name,
    }
}
