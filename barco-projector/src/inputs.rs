//! The names that a venue gives to a projector's inputs.

use std::collections::BTreeMap;

/// The input that `name` stands for among `named`, or else `name` itself.
pub(crate) fn resolve<'a>(named: &'a BTreeMap<String, String>, name: &'a str) -> &'a str {
    spelled(named.keys().map(String::as_str), name).map_or(name, |own| &named[own])
}

/// The one of `names` that is meant. Case counts only where two need it.
pub(crate) fn spelled<'a>(names: impl Iterator<Item = &'a str>, name: &str) -> Option<&'a str> {
    let lower = name.to_lowercase();
    match &Vec::from_iter(names.filter(|own| own.to_lowercase() == lower))[..] {
        [only] => Some(only),
        alike => alike.iter().copied().find(|own| *own == name),
    }
}
