//! `set contrast +5` reads as "five more", and must not set 5.

use barco_catalog::{
    Model, Verb,
    dynamic::{Command, CommandError, Problem},
};

use super::OrderError;

/// Refuses a plus sign on any part of a written value that cannot be negative, as there it is no mere sign.
pub(super) fn check(model: Model, name: &str, words: &[String]) -> Result<(), OrderError> {
    let Some(entry) = model.entry_in_any_spelling(name) else { return Ok(()) };
    let arguments = entry.operation(model, Verb::Set).map_or(&[][..], |set| set.arguments);
    // Only the encoder knows which field a word fills, so it is asked.
    let refuses = |at: usize, negative: &str| {
        let mut trial = words.to_vec();
        trial[at] = negative.into();
        matches!(
            Command::new(model, Verb::Set, name, &trial),
            Err(CommandError::BadValue { problem: Problem::OutOfRange { field, word, .. }, .. })
                if word == negative && arguments.iter().all(|argument| argument.name != field)
        )
    };
    // No value has as many numbers, and each costs a pass over the words.
    const MOST_TRIED: usize = 64;
    let signed = words.iter().enumerate().filter_map(|(at, w)| Some((at, w.strip_prefix('+')?)));
    let mut numbers = signed.filter(|(_, size)| is_number(size)).take(MOST_TRIED);
    // -1 alone would not do for a value that goes in larger steps.
    let relative = numbers
        .find(|&(at, size)| refuses(at, "-1") && (size == "0" || refuses(at, &format!("-{size}"))));
    let Some((at, size)) = relative else { return Ok(()) };

    let name = entry.name;
    let hint = match entry.operation(model, Verb::Inc) {
        Some(_) if at == words.len() - 1 && at <= arguments.len() => {
            let row = [&[name.into()], &words[..at]].concat().join(" ");
            format!("use `inc {row} --steps {size}` to raise it, or `set {row} {size}`")
        }
        _ => format!("leave out the sign to set {size}; there is no `inc` for it on the {model}"),
    };
    let message =
        format_args!("`+{size}` could mean {size} or {size} more, as {name} is never negative");
    Err(OrderError::words(message, hint))
}

fn is_number(word: &str) -> bool {
    word.starts_with(|c: char| c.is_ascii_digit())
        && word.chars().all(|c| c.is_ascii_alphanumeric())
}
