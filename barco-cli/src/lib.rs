//! The inside of the `barco` program. It is a library for its own tests and fuzz targets, and has no stable interface.

#![doc(hidden)]

mod aliases;
mod args;
mod backup_folder;
mod causes;
mod config;
mod consent;
pub mod explain;
mod failure;
mod names;
pub mod notation;
mod output;
mod plan;
mod raw;
mod saving;
mod signals;
mod spreadsheet;
mod summary;
pub mod survey;
mod system;
mod targets;
mod text;
mod usage;
mod verbs;
mod warm_up;

use std::process::ExitCode;

use args::{Cli, Job, OrderArgs};
use failure::{Exit, Failure};

/// Runs the program.
pub fn main() -> ExitCode {
    let outcome = verbs::completions::answer_script().unwrap_or_else(|| run(&usage::parse()));
    let exit = outcome.unwrap_or_else(|failure| {
        if !failure.message.is_empty() {
            output::note_failure(None, &failure);
        }
        failure.exit
    });
    ExitCode::from(exit as u8)
}

fn run(Cli { job, globals }: &Cli) -> Result<Exit, Failure> {
    match job {
        Job::Order(OrderArgs::Status { csv }) => verbs::status::run(*csv, globals),
        Job::Order(OrderArgs::Preset { name: None }) => verbs::preset::list(globals),
        Job::Order(order) => {
            verbs::call::send(order, &mut targets::group_for(order, globals)?, globals)
        }
        Job::Check => verbs::check::run(globals),
        Job::Watch { interval, release } => verbs::watch::run(*interval, *release, globals),
        Job::Serve(args) => verbs::serve::run(args, globals),
        Job::Backup { file } => verbs::backup::run(file, globals),
        Job::Restore { file, dry_run, only, except } => {
            verbs::restore::run(file, *dry_run, only, except, globals)
        }
        Job::Survey { file } => verbs::survey::run(file, globals),
        Job::Discover { to, toml } => verbs::find::discover(to.as_ref(), *toml, globals),
        Job::Scan { toml } => verbs::find::scan(*toml, globals),
        Job::Ports => verbs::find::ports(globals),
        Job::Models => verbs::browse::models(globals),
        Job::Commands { word } => verbs::browse::commands(word.as_deref(), globals),
        Job::Describe { name } => verbs::describe::run(name, globals),
        Job::Encode { notation, order } => verbs::encode::run(order, *notation, globals),
        Job::Decode { text, file } => verbs::decode::run(text, file.as_deref(), globals),
        Job::Sim(args) => verbs::sim::run(args, globals),
        Job::Completions { shell } => verbs::completions::run(*shell),
    }
}
