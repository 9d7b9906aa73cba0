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
    let models = || PossibleValuesParser::new(Model::ALL.iter().map(|model| model.name()));
    let with_names = |command: clap::Command, verb: &str| {
        let names = PossibleValuesParser::new(names_after(verb));
        // `mut_arg` would move the name behind the words that follow it.
        let name = |arg: clap::Arg| {
            if arg.get_id() == "name" { arg.value_parser(names.clone()) } else { arg }
        };
        command.mut_subcommand(verb, |verb| verb.mut_args(name))
    };
    let with_rows = |command| row_verbs().fold(command, with_names);
    // Their descriptions have quotes and dollar signs, which clap_complete does not escape for fish.
    let bare_notations = |arg: clap::Arg| {
        let described = arg.get_possible_values().into_iter();
        arg.value_parser(PossibleValuesParser::new(described.map(|value| value.help(None))))
    };
    let mut command = with_rows(with_names(Cli::command(), "describe"))
        .mut_subcommand("encode", |encode| with_rows(encode).mut_arg("notation", bare_notations))
        .mut_subcommand("sim", |sim| sim.mut_arg("simulated", |arg| arg.value_parser(models())))
        .mut_arg("model", |arg| arg.value_parser(models()));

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
