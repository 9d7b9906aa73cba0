//! From another family's words for a command to the model's own.

use alloc::vec::Vec;

use crate::{Model, Verb, model::same_word, spelling::others};

/// The model's own verb, name and words, if these are another spelling of them.
pub(super) fn own_words<'w>(
    model: Model,
    verb: Verb,
    name: &str,
    words: &[&'w str],
) -> Option<(Verb, &'static str, Vec<&'w str>)> {
    let fitting = others(model, name).filter_map(|(given, own)| {
        let rest = match (given.argument, words) {
            _ if given.verb.is_some_and(|only| only != verb) => return None,
            (None, _) => words,
            (Some(argument), [first, rest @ ..]) if same_word(first, argument) => rest,
            _ => return None,
        };
        Some((own, rest))
    });
    // `lamp 2` is a spelling of its own, and not `lamp` with a word to spare.
    let (own, rest) = fitting.min_by_key(|(_, rest)| rest.len())?;
    Some((own.verb.unwrap_or(verb), own.name, [own.argument.as_slice(), rest].concat()))
}
