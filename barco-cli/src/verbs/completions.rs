//! `completions`: a shell script that also knows the models and the catalog's names.

use std::{collections::BTreeSet, io::Write};

use barco_catalog::{Model, Verb};
use clap::{CommandFactory, builder::PossibleValuesParser};
use clap_complete::Shell;

use crate::{
    args::Cli,
    failure::{Exit, Failure},
};

pub fn run(shell: Shell) -> Result<Exit, Failure> {
    let models = || PossibleValuesParser::new(Model::ALL.iter().map(|model| model.name()));
    let with_names = |command: clap::Command, word: &str, verb: Option<Verb>| {
        let entries = Model::ALL.iter().flat_map(|model| model.entries());
        let fitting = entries
            .filter(|entry| verb.is_none_or(|v| entry.operations.iter().any(|op| op.verb() == v)));
        let names =
            PossibleValuesParser::new(fitting.map(|entry| entry.name).collect::<BTreeSet<_>>());
        // `mut_arg` would move the name behind the words that follow it.
        let name = |arg: clap::Arg| {
            if arg.get_id() == "name" { arg.value_parser(names.clone()) } else { arg }
        };
        command.mut_subcommand(word, |verb| verb.mut_args(name))
    };
    let with_rows = |command| {
        Verb::ALL
            .iter()
            .fold(command, |command, &verb| with_names(command, verb.name(), Some(verb)))
    };
    let mut command = with_rows(with_names(Cli::command(), "describe", None))
        .mut_subcommand("encode", with_rows)
        .mut_subcommand("sim", |sim| sim.mut_arg("simulated", |arg| arg.value_parser(models())))
        .mut_arg("model", |arg| arg.value_parser(models()));

    // clap_complete panics if it cannot write.
    let mut script = Vec::new();
    clap_complete::generate(shell, &mut command, "barco", &mut script);
    std::io::stdout().write_all(&script)?;
    Ok(Exit::Done)
}
