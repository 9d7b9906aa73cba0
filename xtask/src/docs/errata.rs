//! The page of the sources' mistakes.

use std::path::Path;

use serde::Deserialize;

use super::markdown::{self, Page, code, group, join};
use crate::{Error, fixtures::Fixture, read_toml, wire};

#[derive(Deserialize)]
#[serde(deny_unknown_fields)]
struct File {
    erratum: Vec<Erratum>,
}

/// A mistake in a source. The file has those that no fixture carries.
#[derive(Deserialize)]
#[serde(deny_unknown_fields)]
struct Erratum {
    source: String,
    page: Option<u16>,
    subject: String,
    mistake: String,
    /// What the source prints, and what is right.
    #[serde(skip)]
    frames: [String; 2],
}

pub fn page(fixtures: &[Fixture], file: &Path) -> Result<String, Error> {
    let File { erratum: in_text } = read_toml(file)?;
    let mut page = Page::new("Errata");
    page.block(
        "Mistakes and contradictions in the sources, found by arithmetic and by comparing one page with another. No\n\
         correction has been tried on a projector. → is a request and ← an answer.",
    );
    let errata = fixtures.iter().filter_map(of_fixture).chain(in_text);
    for (source, mut errata) in group(errata, |erratum| erratum.source.clone()) {
        errata.sort_by_key(|erratum| erratum.page);
        let lines = errata.into_iter().map(|erratum| {
            let [printed, right] = erratum.frames;
            [join(erratum.page, ""), erratum.subject, erratum.mistake, printed, right]
        });
        page.block(format!("## {source}"));
        page.table(["Page", "Subject", "Mistake", "As printed", "Corrected"], lines);
    }
    Ok(page.finish())
}

fn of_fixture(fixture: &Fixture) -> Option<Erratum> {
    let misprint = fixture.misprint.as_ref()?;
    let request = ("→", [&misprint.request, &fixture.request]);
    let answers = misprint.answers.iter().zip(&fixture.answers).map(|pair| ("←", pair.into()));
    let pairs = [request].into_iter().chain(answers);
    let wrong: Vec<_> =
        pairs.filter(|(_, [printed, right])| !printed.is_empty() && printed != right).collect();
    let frames = [0, 1].map(|side| {
        let show = |bytes| code(wire::show(fixture.model.dialect(), bytes));
        join(wrong.iter().map(|(arrow, pair)| format!("{arrow} {}", show(pair[side]))), "<br>")
    });
    Some(Erratum {
        source: fixture.source.clone(),
        page: fixture.page,
        subject: fixture.call.as_deref().map_or_else(|| fixture.name.clone(), markdown::words),
        mistake: misprint.reason.clone(),
        frames,
    })
}
