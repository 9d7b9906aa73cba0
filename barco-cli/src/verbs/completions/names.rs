//! The names in `barco.toml`, for which the scripts call the program at each Tab.

use std::{collections::BTreeSet, env, path::PathBuf};

use crate::{
    config,
    failure::{Exit, Failure},
    output::print,
    usage::verb_and_words,
};

/// The first argument of such a call. It is no verb, so that it shows in no help and no script offers it.
const REQUEST: &str = "__complete";

/// Answers, if the program's arguments are such a call.
pub fn answer_script() -> Option<Result<Exit, Failure>> {
    let mut words = env::args_os().skip(1).map(|word| word.to_string_lossy().into_owned());
    (words.next()? == REQUEST).then(|| offer(words))
}

/// Prints what can stand for the last of `words`, which are the line up to the cursor. It fails if nothing can.
fn offer(words: impl Iterator<Item = String>) -> Result<Exit, Failure> {
    let words: Vec<String> = words.flat_map(|word| split_option(&word)).collect();
    let Some((typed, before)) = words.split_last() else { return Ok(Exit::Other) };
    // bash makes a word of the `=` in `--target=left`.
    let before: Vec<String> = before.iter().filter(|word| *word != "=").cloned().collect();

    let is_target = before.last().is_some_and(|word| ["-t", "-yt", "--target"].contains(&&**word));
    let is_input = || {
        let words = [&before[..], &["NAME".into()]].concat();
        matches!(verb_and_words(&words)[..], ["input", "NAME"] | ["set", "input", "NAME"])
    };
    if !is_target && !is_input() {
        return Ok(Exit::Other);
    }
    let given = before.windows(2).rfind(|pair| pair[0] == "--config").map(|pair| path(&pair[1]));
    // A Tab is no time to complain about the file.
    let Ok(venue) = config::venue(given.as_deref()) else { return Ok(Exit::Other) };

    let typed = unquoted(typed);
    let (names, start): (BTreeSet<&str>, _) = if is_target {
        (venue.names().collect(), typed.rfind(',').map_or(0, |comma| comma + 1))
    } else {
        (venue.projectors().flat_map(|p| p.options.inputs.keys().map(String::as_str)).collect(), 0)
    };
    let (listed, begun) = typed.split_at(start);
    let fits = |name: &&str| name.starts_with(begun) && !name.contains(char::is_control);
    let offers: Vec<_> =
        names.into_iter().filter(fits).map(|name| [listed, name].concat()).collect();
    if offers.is_empty() {
        return Ok(Exit::Other);
    }
    print(offers.join("\n"))?;
    Ok(Exit::Done)
}

fn split_option(word: &str) -> Vec<String> {
    match word.split_once('=') {
        Some((option, value)) if option.starts_with("--") => vec![option.into(), value.into()],
        _ => vec![word.into()],
    }
}

/// The shells hand words over as they were typed.
fn unquoted(word: &str) -> String {
    word.trim_matches(['\'', '"']).replace("\\ ", " ")
}

fn path(word: &str) -> PathBuf {
    let word = unquoted(word);
    let at_home = word.strip_prefix("~/").or(word.strip_prefix("$HOME/"));
    at_home.zip(dirs::home_dir()).map_or(PathBuf::from(&word), |(rest, home)| home.join(rest))
}
