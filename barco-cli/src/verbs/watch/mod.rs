//! `watch`: a live table on a terminal, and a line for each change elsewhere.

mod changes;
mod keys;
mod live;
mod polls;
mod screen;
mod view;

use std::{
    env,
    io::{self, IsTerminal},
    time::Duration,
};

use barco_projector::Watch;

use crate::{
    args::Globals,
    failure::{Exit, Failure},
    targets,
};

pub fn run(interval: Duration, release: bool, globals: &Globals) -> Result<Exit, Failure> {
    let group = targets::group(globals)?;
    let mut watch = Watch::default();
    (watch.interval, watch.release) = (interval, release);

    let is_dumb = env::var_os("TERM").is_some_and(|name| name == "dumb");
    let is_traced_over = globals.trace && io::stderr().is_terminal();
    if io::stdout().is_terminal() && !(globals.json || is_dumb || is_traced_over) {
        live::show(group, watch)?;
    } else {
        changes::print_all(group, watch, globals.json)?;
    }
    Ok(Exit::Done)
}
