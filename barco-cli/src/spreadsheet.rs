//! `status --csv`.

use std::io;

use barco_projector::{Member, Status};

use crate::{failure::Failure, summary, text::escaped};

/// A heading and a row for each projector, as RFC 4180 has them.
pub fn statuses(members: &[Member], outcomes: &[Result<Status, Failure>]) -> io::Result<Vec<u8>> {
    // A column for each lamp, so that hours can be summed and sorted.
    let lamps = outcomes.iter().flatten().map(|status| status.lamp_hours.len()).fold(2, usize::max);
    let mut heading = Vec::from(
        ["target", "model", "serial_number", "power", "shutter", "input", "lamp_hours"]
            .map(String::from),
    );
    heading.extend((2..=lamps).map(|lamp| format!("lamp{lamp}_hours")));
    heading.extend(["faults".into(), "error".into(), "warnings".into()]);

    let mut sheet =
        csv::WriterBuilder::new().terminator(csv::Terminator::CRLF).from_writer(Vec::new());
    sheet.write_record(heading)?;
    for (member, outcome) in members.iter().zip(outcomes) {
        let status = outcome.as_ref().ok();
        let [_, serial, power, shutter, input, _, faults, warnings] =
            status.map(summary::cells).unwrap_or_default();
        let model = status.map(|status| status.model.name().into());
        let hours = (0..lamps).map(|lamp| Some(status?.lamp_hours.get(lamp)?.to_string()));
        let error =
            Some(outcome.as_ref().map_or_else(|f| f.message.clone(), |s| s.notes.join("; ")));
        let cells = [Some(member.name.clone()), model, serial, power, shutter, input];
        let cells = cells.into_iter().chain(hours).chain([faults, error, warnings]);
        sheet.write_record(cells.map(|cell| as_text(&cell.unwrap_or_default())))?;
    }
    let sheet = sheet.into_inner().map_err(csv::IntoInnerError::into_error)?;
    // Without this mark Excel assumes a legacy code page. Scripts trip over it, so it is left out where it can be.
    let mark = if sheet.is_ascii() { "" } else { "\u{feff}" };
    Ok([mark.as_bytes(), &sheet].concat())
}

/// Puts an apostrophe before what a spreadsheet would run as a formula, or would change by reading it as a number.
fn as_text(cell: &str) -> String {
    const EXACT_DIGITS: usize = 15;
    let guarded = |part: &str| {
        let is_formula = part.trim_start_matches([' ', '"']).starts_with(['=', '+', '-', '@']);
        let is_number =
            part.starts_with(|c: char| c.is_ascii_digit()) && part.parse::<f64>().is_ok();
        let is_exact =
            part.len() <= EXACT_DIGITS && part.parse::<f64>().is_ok_and(|n| n.to_string() == part);
        if is_formula || (is_number && !is_exact) { format!("'{part}") } else { part.into() }
    };
    // Where the decimal mark is a comma, a spreadsheet begins a new cell at each semicolon.
    escaped(cell).split(';').map(guarded).collect::<Vec<_>>().join(";")
}

#[cfg(test)]
mod tests {
    use super::as_text;

    #[test]
    fn text_stays_text() {
        for (cell, written) in [
            ("=1+1", "'=1+1"),
            ("+1", "'+1"),
            ("-1", "'-1"),
            ("@SUM(A1)", "'@SUM(A1)"),
            (" =1", "' =1"),
            ("\t=1", "\\x09=1"),
            ("\r=1", "\\x0d=1"),
            ("a;=1", "a;'=1"),
            ("0012", "'0012"),
            ("12E3", "'12E3"),
            ("1234567890123456", "'1234567890123456"),
            ("1200", "1200"),
            ("0", "0"),
            ("stage-left", "stage-left"),
        ] {
            assert_eq!(as_text(cell), written);
        }
    }
}
