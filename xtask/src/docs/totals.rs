//! Reconciles the catalog's counts with the sources' own, so that a lost command is noticed.

use std::collections::HashSet;

use barco_catalog::{Evidence, Family, Model, Operation};

use super::markdown::{Page, join};
use crate::Error;

struct Total {
    source: &'static str,
    /// The count in the source, and what it counts.
    theirs: (isize, &'static str),
    ours: isize,
    /// What takes their count to ours.
    differences: Vec<(isize, &'static str)>,
}

pub fn section(page: &mut Page) -> Result<(), Error> {
    let mut lines = Vec::new();
    for Total { source, theirs: (theirs, unit), ours, mut differences } in totals() {
        let expected = theirs + differences.iter().map(|(change, _)| change).sum::<isize>();
        differences.extend(surplus(ours, expected).map_err(|lost| {
            format!(
                "the catalog has lost {lost} of {source}'s {unit}; if that is meant, say why in {}",
                file!()
            )
        })?);
        let differences = differences.iter().map(|(change, why)| format!("{change:+}: {why}"));
        let differences = join(differences, "<br>");
        lines.push([source.into(), format!("{theirs} {unit}"), ours.to_string(), differences]);
    }
    page.block("## Against the sources' totals");
    page.block("Only commands whose evidence is *manual* are counted here.");
    page.table(["Source", "It has", "Here", "Why they differ"], lines);
    Ok(())
}

/// A new row needs no entry in [`totals`]. The error is the number of commands that are missing.
fn surplus(ours: isize, expected: isize) -> Result<Option<(isize, &'static str)>, isize> {
    match ours - expected {
        lost @ ..0 => Err(-lost),
        0 => Ok(None),
        more => Ok(Some((more, "rows beyond that count"))),
    }
}

fn totals() -> [Total; 5] {
    const SLOW_SHUTTER: &str = "the slow speed of the shutter's two commands is a row of its own";
    const FOCUS: &str = "`lens-focus` is inferred, as the manual does not say which way is near";
    let keys: HashSet<_> = Model::RlmW14.entries().flat_map(|entry| entry.keys()).collect();
    let lcd = |rows| commands(Family::Lcd.models(), rows);
    let [lcd_dlp, rlm, pgwu] =
        [Model::LcdDlp, Model::Rlm, Model::Pgwu].map(|model| move |rows| commands([model], rows));
    [
        Total {
            source: "R5975236 revision 03",
            theirs: (90, "commands"),
            ours: lcd(None),
            differences: vec![(lcd(Some(&["slow-shutter"])), SLOW_SHUTTER)],
        },
        Total {
            source: "R5975236 revision 08",
            theirs: (272, "commands"),
            ours: lcd_dlp(None),
            differences: vec![
                (lcd_dlp(Some(&["slow-shutter"])), SLOW_SHUTTER),
                (
                    lcd_dlp(Some(&["color-balance-blue"])),
                    "the blue color balance is apart from the red",
                ),
            ],
        },
        Total {
            source: "R5976884 (RLM)",
            theirs: (225, "commands seen in full"),
            ours: rlm(None),
            differences: vec![
                (
                    rlm(Some(&["key", "scanned-inputs", "pip-addable-sources", "logo-status"])),
                    "`key`, `scanned-inputs`, `pip-addable-sources` and `logo-status` were seen well enough to call",
                ),
                (
                    3,
                    "examples give the writes of `switching-mode`, `auto-power-on` and `auto-gain`",
                ),
                (rlm(Some(&["input-mode"])), "`input-mode` is the long form of source selection"),
                (rlm(Some(&["pip-restack"])) - 3, "`pip-restack` is the three priority writes"),
                (rlm(Some(&["lens-focus"])) - 1, FOCUS),
            ],
        },
        Total {
            source: "TDE6643 (RLM W14)",
            theirs: (152, "keys"),
            ours: keys.len().cast_signed(),
            differences: Vec::new(),
        },
        Total {
            source: "R5905746 (PGWU)",
            theirs: (77, "commands seen in full"),
            ours: pgwu(None),
            differences: vec![
                (
                    pgwu(Some(&["green-offset", "blue-offset", "green-gain", "blue-gain"])),
                    "black and white balance have a row for each color",
                ),
                (pgwu(Some(&["power"])) - 1, "power on and power off are counted apart"),
                (pgwu(Some(&["lens-focus"])) - 1, FOCUS),
            ],
        },
    ]
}

/// How many commands of `rows`, or of all rows, some of `models` have from their manual.
fn commands(models: impl IntoIterator<Item = Model>, rows: Option<&[&str]>) -> isize {
    let models: Vec<_> = models.into_iter().collect();
    let from_manual = |operation: &&Operation| {
        models.iter().any(|&model| operation.evidence(model) == Some(Evidence::Manual))
    };
    let topics = Family::ALL.iter().flat_map(|family| family.topics());
    let entries = topics.flat_map(|topic| topic.entries);
    let chosen = entries.filter(|entry| rows.is_none_or(|rows| rows.contains(&entry.name)));
    let operations = chosen.flat_map(|entry| entry.operations).filter(from_manual);
    operations.flat_map(|operation| operation.head().forms()).count().cast_signed()
}

#[test]
fn a_new_command_is_counted_and_a_lost_one_is_an_error() {
    assert_eq!(surplus(232, 230), Ok(Some((2, "rows beyond that count"))));
    assert_eq!(surplus(229, 230), Err(1));
}
