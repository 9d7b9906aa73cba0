//! A projector's status in words: as cells, as a row of a table, and as a report.

use barco_projector::{Power, Status};
use console::Style;
use serde_json::json;

use crate::{
    failure::Failure,
    output::{Report, table},
    text::escaped,
};

pub const HEADING: [&str; 8] =
    ["TARGET", "MODEL", "SERIAL", "POWER", "SHUTTER", "INPUT", "LAMP HOURS", "FAULTS"];
/// The heading without its first cell, as words. In a table, the last two share a column.
pub const LABELS: [&str; 8] =
    ["model", "serial number", "power", "shutter", "input", "lamp hours", "faults", "warnings"];
pub const UNANSWERED: &str = "not yet answered";

/// What there is to say under each of the [`LABELS`].
pub fn cells(status: &Status) -> [Option<String>; 8] {
    let warnings: Vec<String> = status.warnings.iter().map(ToString::to_string).collect();
    let hours: Vec<String> = status.lamp_hours.iter().map(u32::to_string).collect();
    [
        Some(status.model.to_string()),
        status.serial_number.as_deref().map(escaped),
        status.power.map(|power| power.to_string()),
        status.shutter.as_ref().map(ToString::to_string),
        status.input.as_ref().map(ToString::to_string),
        (!hours.is_empty()).then(|| hours.join(", ")),
        status
            .faults
            .as_ref()
            .map(|faults| if faults.is_empty() { "none".into() } else { faults.join(", ") }),
        (!warnings.is_empty()).then(|| warnings.join(", ")),
    ]
}

pub fn report(status: &Status) -> Report {
    let told = LABELS.into_iter().zip(cells(status));
    let told = told.filter_map(|(label, cell)| Some(vec![label.into(), cell?]));
    let text = table(told.chain(status.notes.iter().map(|note| vec!["note".into(), note.clone()])));
    Report::new(text, json!(status))
}

/// Whether someone should look at this projector.
pub fn is_troubled(outcome: &Result<Status, Failure>) -> bool {
    outcome.as_ref().map_or(true, |it| !it.fault_list().is_empty() || !it.warnings.is_empty())
}

/// A projector's cells under the [`HEADING`]. `None` is one that has yet to answer.
pub fn row(name: &str, outcome: Option<&Result<Status, Failure>>, colour: bool) -> Vec<String> {
    let mut cells = match outcome {
        Some(Ok(status)) => cells(status),
        _ => Default::default(),
    };
    let [_, _, power, .., faults, warnings] = &mut cells;
    if let Some(warnings) = warnings {
        let others = faults.take().filter(|it| it != "none");
        *faults = Some(
            Vec::from_iter(others.into_iter().chain([format!("warning: {warnings}")])).join("; "),
        );
    }
    match outcome {
        Some(Ok(_)) => {}
        Some(Err(failure)) => *faults = Some(format!("error: {}", failure.message)),
        None => *faults = Some(UNANSWERED.into()),
    }
    if let Some(Ok(Status { notes, .. })) = outcome
        && !notes.is_empty()
    {
        let notes = notes.iter().map(|note| format!("note: {note}"));
        *faults = Some(faults.take().into_iter().chain(notes).collect::<Vec<_>>().join("; "));
    }
    let paint = |cell: &mut Option<String>, style: Style| {
        *cell = cell.take().map(|text| style.force_styling(colour).apply_to(text).to_string());
    };
    match outcome.and_then(|outcome| outcome.as_ref().ok()?.power) {
        Some(Power::On) => paint(power, Style::new().green()),
        Some(Power::Warming) => paint(power, Style::new().yellow()),
        Some(Power::Cooling) => paint(power, Style::new().cyan()),
        Some(Power::Fault) => paint(power, Style::new().red()),
        _ => {}
    }
    if outcome.is_some_and(is_troubled) {
        paint(faults, Style::new().red());
    }
    let cells = [escaped(name)].into_iter().chain(cells.map(|cell| cell.unwrap_or("-".into())));
    cells.take(HEADING.len()).collect()
}
