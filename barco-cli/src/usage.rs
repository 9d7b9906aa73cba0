//! Around clap: what it would misread, and the words that it cannot suggest.

use std::ffi::OsString;

use barco_projector::{Order, closest};
use clap::{
    CommandFactory, Parser,
    error::{ContextKind, ContextValue, ErrorKind},
};

use crate::args::Cli;

/// Parses the program's arguments, or exits with a usage error.
pub fn parse() -> Cli {
    let args = targets_first(std::env::args_os().map(negative_in_decimal));
    Cli::try_parse_from(&args).unwrap_or_else(|mut error| {
        if let Some(tip) = tip(&error, &args) {
            error.remove(ContextKind::SuggestedSubcommand);
            error.insert(ContextKind::Suggested, ContextValue::StyledStrs(vec![tip.into()]));
        }
        error.exit()
    })
}

/// clap knows only spelling, and would take `blank` for `backup`.
fn tip(error: &clap::Error, args: &[OsString]) -> Option<String> {
    use ErrorKind::{InvalidSubcommand, InvalidValue, UnknownArgument};
    if !matches!(error.kind(), InvalidSubcommand | InvalidValue | UnknownArgument)
        || error.get(ContextKind::SuggestedValue).is_some()
    {
        return None;
    }
    let args: Vec<_> = args.iter().skip(1).map(|arg| arg.to_string_lossy().into_owned()).collect();
    let words = verb_and_words(&args);
    let command = Cli::command();
    match closest(words.first()?, command.get_subcommands().map(clap::Command::get_name)) {
        Some(verb)
            if verb != words[0] || !["status", "power", "shutter", "lens"].contains(&verb) =>
        {
            None
        }
        _ => Order::parse(words).err()?.hint().filter(|hint| hint.starts_with("did you mean")),
    }
}

/// The arguments that are neither options nor their values, from the verb on, or from the one after `encode`.
pub fn verb_and_words(args: &[String]) -> Vec<&str> {
    let command = Cli::command();
    let globals = command.get_arguments().filter(|option| option.get_action().takes_values());
    let globals: Vec<_> = globals.map(|option| (option.get_long(), option.get_short())).collect();
    let takes_value = |arg: &str| match arg.strip_prefix("--") {
        Some("as" | "steps") => true,
        Some(name) => globals.iter().any(|&(long, _)| long == Some(name)),
        None => {
            let letters = arg.trim_start_matches(['-', 'y']);
            letters.len() == 1 && globals.iter().any(|&(_, short)| short == letters.chars().next())
        }
    };
    let (mut args, mut words) = (args.iter(), Vec::new());
    while let Some(arg) = args.next() {
        if !arg.starts_with('-') {
            words.push(arg.as_str());
        } else if takes_value(arg) {
            args.next();
        }
    }
    words.strip_prefix(&["encode"]).unwrap_or(&words).into()
}

/// clap knows negative numbers in decimal only, and would take `-0x10` for options.
fn negative_in_decimal(arg: OsString) -> OsString {
    let size =
        arg.to_str().and_then(|text| u64::from_str_radix(text.strip_prefix("-0x")?, 16).ok());
    size.map_or(arg, |size| format!("-{size}").into())
}

/// clap keeps only the last level's values of a global option, so `-t a status -t b` would silently lose `a`.
fn targets_first(mut args: impl Iterator<Item = OsString>) -> Vec<OsString> {
    let (mut first, mut rest) = (Vec::from_iter(args.next()), Vec::new());
    while let Some(arg) = args.next() {
        match arg.to_str().unwrap_or_default() {
            "--" => rest.extend([arg].into_iter().chain(&mut args)),
            "-t" | "-yt" | "--target" => match args.next() {
                Some(value) => first.extend([arg, value]),
                None => rest.push(arg),
            },
            text if ["-t", "-yt", "--target="].iter().any(|t| text.starts_with(t)) => {
                first.push(arg)
            }
            _ => rest.push(arg),
        }
    }
    [first, rest].concat()
}
