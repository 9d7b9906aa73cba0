//! Asking before anything disruptive.

use std::io::{self, BufRead, IsTerminal, Read, Write};

use barco_catalog::{Evidence, dynamic::Command};
use barco_projector::{Group, Member, Projector};

use crate::{
    failure::Failure,
    output::{Report, note, spinning},
    text::escaped,
};

/// How far a job got with one projector.
#[derive(Debug)]
pub enum Attempted {
    Done(Report),
    /// It has sent nothing but reads, because these commands are disruptive.
    NeedsConsent(Vec<String>),
    /// It has sent nothing but reads, because the backup is another projector's. These lines say what it would change.
    OtherUnit(Vec<String>),
}

/// Runs `job` on every projector. Where it needs consent, this asks once for all of them, and runs it again with `true`.
pub fn run(
    group: &mut Group,
    yes: bool,
    spinner: Option<&'static str>,
    job: impl Fn(&Member, &mut Projector, bool) -> Result<Attempted, Failure> + Sync,
) -> Vec<Result<Report, Failure>> {
    let round = |group: &mut Group, chosen: &(dyn Fn(usize) -> bool + Sync), consent| {
        let mut work =
            || group.each_of(chosen, |member, projector| job(member, projector, consent));
        if let Some(message) = spinner { spinning(message, work) } else { work() }
    };
    let mut outcomes = round(group, &|_| true, yes);

    let (mut waiting, mut questions) = (Vec::new(), Vec::new());
    for (index, (member, outcome)) in group.members().iter().zip(&outcomes).enumerate() {
        if let Ok(Attempted::NeedsConsent(commands) | Attempted::OtherUnit(commands)) = outcome {
            waiting.push(index);
            questions
                .extend(commands.iter().map(|c| format!("  {}: {c}\n", escaped(&member.name))));
        }
    }
    if !waiting.is_empty() && agrees(&questions.concat()) {
        let again = round(group, &|index| waiting.contains(&index), true);
        waiting.iter().zip(again).for_each(|(&index, outcome)| outcomes[index] = outcome);
    }

    let settle = |attempted| match attempted {
        Attempted::Done(report) => Ok(report),
        Attempted::NeedsConsent(commands) => {
            let message =
                format_args!("`{}` is disruptive, and was not sent", commands.join("`, `"));
            Err(Failure::usage(message).hint("add --yes to send it without being asked"))
        }
        Attempted::OtherUnit(_) => {
            Err(Failure::usage("the backup is of another projector, and nothing was written")
                .hint("choose what to copy with --only or --except"))
        }
    };
    outcomes.into_iter().map(|outcome| outcome.and_then(settle)).collect()
}

/// Whether someone is there to answer.
pub fn can_ask() -> bool {
    io::stdin().is_terminal() && io::stderr().is_terminal()
}

fn agrees(commands: &str) -> bool {
    if !can_ask() {
        return false;
    }
    let question =
        format!("This resets, overwrites or cuts off something:\n{commands}Go ahead? [y/N] ");
    let mut answer = String::new();
    let asked = io::stderr().write_all(question.as_bytes());
    asked.and_then(|()| io::stdin().lock().take(256).read_line(&mut answer)).is_ok()
        && ["y", "yes"].contains(&answer.trim().to_lowercase().as_str())
}

/// Says so if `command` is a write that no source gives for its model.
pub fn note_if_inferred(command: &Command) {
    let (operation, model) = (command.operation(), command.model());
    if !operation.verb().is_read() && operation.evidence(model) == Some(Evidence::Inferred) {
        note(format_args!("note: `{command}` is inferred for the {model}, not documented"));
    }
}
