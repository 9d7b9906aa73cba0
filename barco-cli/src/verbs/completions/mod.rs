//! `completions`: a shell script that also knows the models, the catalog's names and those in `barco.toml`.

mod names;

use std::{collections::BTreeSet, io::Write};

use barco_catalog::{Entry, Model, Verb};
use clap::{CommandFactory, builder::PossibleValuesParser};
use clap_complete::Shell;
pub use names::answer_script;

use crate::{
    args::Cli,
    failure::{Exit, Failure},
};

pub fn run(shell: Shell) -> Result<Exit, Failure> {
    let mut command = Cli::command();
    // Until then, the verbs have no arguments.
    command.build();
    let mut command = with_values(command);

    // clap_complete panics if it cannot write.
    let mut script = Vec::new();
    clap_complete::generate(shell, &mut command, "barco", &mut script);
    let mut script = String::from_utf8_lossy(&script).into_owned();
    for verb in row_verbs().chain(["describe"]) {
        add_names(&mut script, shell, verb);
    }
    if shell == Shell::Fish {
        // Without a value for its last option, the script cannot parse the line, and so offers none after `barco -m`.
        script = script.replacen("-- $cmd 2>", "-- $cmd --help 2>", 1);
        script.extend(fish_values(&command));
    }
    add_venue(&mut script, shell);
    std::io::stdout().write_all(script.as_bytes())?;
    Ok(Exit::Done)
}

/// Gives the arguments of `command`, and of the verbs under it, the values to offer.
fn with_values(command: clap::Command) -> clap::Command {
    let verb = row_verbs().chain(["describe"]).find(|&verb| verb == command.get_name());
    let offer = |arg: clap::Arg| {
        let values = match (arg.get_id().as_str(), verb) {
            ("model" | "simulated", _) => {
                PossibleValuesParser::new(Model::ALL.iter().map(|model| model.name()))
            }
            ("name", Some(verb)) => PossibleValuesParser::new(names_after(verb)),
            // Their descriptions have quotes and dollar signs, which clap_complete does not escape for fish.
            ("notation", _) => {
                let described = arg.get_possible_values().into_iter();
                PossibleValuesParser::new(described.map(|value| value.help(None)))
            }
            _ => return arg,
        };
        arg.value_parser(values)
    };
    command.mut_args(offer).mut_subcommands(with_values)
}

fn row_verbs() -> impl Iterator<Item = &'static str> {
    Verb::ALL.iter().map(|verb| verb.name())
}

fn names_after(verb: &str) -> BTreeSet<&'static str> {
    let fits = |entry: &&Entry| {
        verb == "describe" || entry.operations.iter().any(|op| op.verb().name() == verb)
    };
    Model::ALL.iter().flat_map(|model| model.entries()).filter(fits).map(|row| row.name).collect()
}

/// For each verb under `command`, a line that offers the values of its first argument, which clap_complete leaves out.
fn fish_values(command: &clap::Command) -> BTreeSet<String> {
    let line = |verb: &clap::Command| {
        let values = verb.get_positionals().next()?.get_possible_values();
        let values = Vec::from_iter(values.iter().map(|value| value.get_name())).join(" ");
        let after_verb = format!("test (commandline -opc)[-1] = {}", verb.get_name());
        (!values.is_empty())
            .then(|| format!("complete -c barco -n '{after_verb}' -f -a '{values}'\n"))
    };
    command
        .get_subcommands()
        .flat_map(|verb| fish_values(verb).into_iter().chain(line(verb)))
        .collect()
}

/// Nor does it offer a positional argument's values in PowerShell and Elvish.
fn add_names(script: &mut String, shell: Shell, verb: &str) {
    let names = Vec::from_iter(names_after(verb)).join(" ");
    let (opens_case, offer) = match shell {
        Shell::PowerShell => {
            ("' {", format!("-split '{names}' | ForEach-Object {{ [CompletionResult]::new($_) }}"))
        }
        Shell::Elvish => ("'= {", format!("put {names}")),
        _ => return,
    };
    for path in ["barco", "barco;encode"] {
        let case = format!("'{path};{verb}{opens_case}");
        *script = script.replace(&case, &format!("{case}\n            {offer}"));
    }
}

/// Makes the script ask the program for the names in `barco.toml` at each Tab, so that it never goes stale.
fn add_venue(script: &mut String, shell: Shell) {
    const START: &str = "_barco() {\n";
    let function = match shell {
        Shell::Bash => include_str!("names.bash"),
        Shell::Zsh => include_str!("names.zsh"),
        Shell::Fish => return script.push_str(include_str!("names.fish")),
        _ => return,
    };
    let asking_first = format!("{function}\n{START}    _barco_names \"$@\" && return\n");
    *script = script.replacen(START, &asking_first, 1);
}
