//! Results on standard output, and everything else on standard error.

use std::{
    fmt::Display,
    io::{self, IsTerminal, Write},
    sync::LazyLock,
    time::Duration,
};

use barco_projector::Member;
use indicatif::{MultiProgress, ProgressBar};
use serde_json::{Value as Json, json};
use tabwriter::TabWriter;

use crate::{
    failure::{Exit, Failure},
    text::escaped,
};

/// The spinners and bars on standard error, which must make way for a note.
pub static PROGRESS: LazyLock<MultiProgress> = LazyLock::new(MultiProgress::new);

/// One projector's result.
#[derive(Debug, Default)]
pub struct Report {
    /// For people. It is empty after a plain write.
    pub text: String,
    /// For `--json`: an object, to which `target` is added.
    pub json: Json,
    /// Why the result counts as a failure all the same.
    pub shortfall: Option<Failure>,
}

impl Report {
    pub fn new(text: impl Display, json: Json) -> Self {
        Self { text: text.to_string(), json, shortfall: None }
    }
}

/// Unlike `println!`, this does not panic on a closed pipe.
pub fn print(line: impl Display) -> io::Result<()> {
    // Text for people is escaped already. JSON leaves DEL and the C1 controls as they are, and terminals obey those.
    let mut text = String::new();
    for c in line.to_string().chars() {
        match c {
            '\u{7f}'..='\u{9f}' => text += &format!("\\u{:04x}", u32::from(c)),
            _ => text.push(c),
        }
    }
    writeln!(io::stdout().lock(), "{text}")
}

pub fn note(line: impl Display) {
    // With standard error closed, there is nowhere left to complain.
    let _ = PROGRESS.suspend(|| io::stderr().write_all(format!("{line}\n").as_bytes()));
}

pub fn note_failure(name: Option<&str>, failure: &Failure) {
    let name = name.map(|name| format!("{}: ", escaped(name))).unwrap_or_default();
    let hints: String = failure.hints.iter().map(|hint| format!("\n  {hint}")).collect();
    note(format_args!("error: {name}{}{hints}", failure.message));
}

/// Rows of cells as aligned lines.
pub fn table(rows: impl IntoIterator<Item = Vec<String>>) -> String {
    let mut table = TabWriter::new(Vec::new()).ansi(true);
    // Writing to memory cannot fail.
    let _ = rows.into_iter().try_for_each(|cells| writeln!(table, "{}", cells.join("\t")));
    let text = String::from_utf8_lossy(&table.into_inner().unwrap_or_default()).into_owned();
    text.lines().map(str::trim_end).collect::<Vec<_>>().join("\n")
}

/// Prints a list as a table, or as a JSON object a line.
pub fn print_list(rows: Vec<(Vec<String>, Json)>, heading: &[&str], json: bool) -> io::Result<()> {
    if json {
        return rows.iter().try_for_each(|(_, object)| print(object));
    }
    let heading = (!heading.is_empty()).then(|| heading.iter().map(|&cell| cell.into()).collect());
    print(table(heading.into_iter().chain(rows.into_iter().map(|(cells, _)| cells))))
}

/// `fields`, or the failure, behind the name of the target.
pub fn targeted(name: &str, fields: Result<&Json, &Failure>) -> Json {
    let mut object = json!(barco_projector::targeted(name, fields.map_err(|it| &it.message)));
    if fields.is_err_and(|failure| failure.is_outcome_unknown) {
        object["outcome"] = "unknown".into();
    }
    object
}

/// Prints each member's outcome, and returns the exit status for them all.
pub fn print_reports(
    members: &[Member],
    outcomes: &[Result<Report, Failure>],
    json: bool,
) -> Result<Exit, Failure> {
    fn failure_of(outcome: &Result<Report, Failure>) -> Option<&Failure> {
        outcome.as_ref().map_or_else(Some, |report| report.shortfall.as_ref())
    }
    let several = members.len() > 1;
    for (Member { name, .. }, outcome) in members.iter().zip(outcomes) {
        match outcome {
            _ if json => print(targeted(name, outcome.as_ref().map(|report| &report.json)))?,
            Ok(Report { text, .. }) if several => {
                let text = if text.is_empty() { "ok" } else { text };
                text.lines()
                    .try_for_each(|line| print(format_args!("{}: {line}", escaped(name))))?;
            }
            Ok(Report { text, .. }) if !text.is_empty() => print(text)?,
            _ => {}
        }
        if let Some(failure) = failure_of(outcome).filter(|_| !(json && several)) {
            note_failure(several.then_some(name), failure);
        }
    }
    Ok(Exit::of_all(outcomes.iter().map(|o| failure_of(o).map_or(Exit::Done, |f| f.exit))))
}

/// Runs `work` behind a spinner, if someone is there to see it.
pub fn spinning<T>(message: &'static str, work: impl FnOnce() -> T) -> T {
    if !io::stderr().is_terminal() {
        return work();
    }
    let spinner = PROGRESS.add(ProgressBar::new_spinner().with_message(message));
    spinner.enable_steady_tick(Duration::from_millis(100));
    let result = work();
    spinner.finish_and_clear();
    result
}
