//! `check`: silent while all is well, as cron wants it.

use barco_projector::Status;
use serde_json::json;

use crate::{
    args::Globals,
    failure::{Exit, Failure},
    output::{print, targeted},
    targets,
    text::escaped,
};

pub fn run(globals: &Globals) -> Result<Exit, Failure> {
    let mut group =
        targets::group_of(targets::members_of(targets::named_or_all(globals)?, globals)?)?;
    let outcomes = group.each(|_, projector| Ok::<_, Failure>(projector.status()?));
    let mut is_well = true;
    for (member, outcome) in group.members().iter().zip(&outcomes) {
        let troubles =
            outcome.as_ref().map_or_else(|it| vec![format!("error: {}", it.message)], troubles);
        is_well &= troubles.is_empty();
        if !globals.json {
            troubles
                .iter()
                .try_for_each(|it| print(format_args!("{}: {it}", escaped(&member.name))))?;
        } else if !troubles.is_empty() {
            print(targeted(
                &member.name,
                outcome.as_ref().map(|it| json!(it)).as_ref().map_err(|it| *it),
            ))?;
        }
    }
    Ok(
        match Exit::of_all(outcomes.iter().filter_map(|outcome| Some(outcome.as_ref().err()?.exit)))
        {
            Exit::Done if !is_well => Exit::Trouble,
            exit => exit,
        },
    )
}

/// A reply that cannot be read may hide any of the others, and so may a power state that is not told.
fn troubles(status: &Status) -> Vec<String> {
    let faults = status.fault_list().into_iter().map(|fault| format!("fault: {fault}"));
    let warnings = status.warnings.iter().map(|warning| format!("warning: {warning}"));
    let untold = status.power.is_none().then_some("it does not tell its power state");
    let notes = status.notes.iter().map(String::as_str).chain(untold);
    faults.chain(warnings).chain(notes.map(|note| format!("note: {note}"))).collect()
}
