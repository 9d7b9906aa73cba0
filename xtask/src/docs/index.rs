//! The index: the families' pages, and the counts.

use barco_catalog::{Evidence, Family, Model, dynamic::Command};

use super::{
    family,
    markdown::{Page, code, group, join},
    totals,
};
use crate::{Error, captures::Capture, fixtures::Fixture};

pub fn page(
    fixtures: &[Fixture],
    captures: &[Capture],
    confirmed: &[Command],
) -> Result<String, Error> {
    let mut page = Page::new("Command catalog");
    page.block(
        "Every command that barco can send, with its bytes. All of it is model-transcribed from Barco's manuals and\n\
         second-hand sources and checked against their [worked exchanges](../../fixtures/README.md). Only what is marked as\n\
         confirmed has met a projector. The [errata](errata.md) list the sources' mistakes.",
    );
    let families = Family::ALL.iter().map(|&family| {
        let rows: usize = family.topics().iter().map(|topic| topic.entries.len()).sum();
        let worked = fixtures.iter().filter(|fixture| fixture.model.family() == family).count();
        [
            format!("[{}]({}.md)", family::title(family), family.name()),
            code(family.name()),
            rows.to_string(),
            worked.to_string(),
        ]
    });
    page.table(["Page", "Cargo feature", "Rows", "Worked exchanges"], families);

    page.block("## Evidence");
    page.block(
        "A row is a setting with all its operations, or an action. Each operation is one command here, and so is each\n\
         value that has bytes of its own, as power on and power off do. A command's evidence is *manual* (that model's\n\
         manual), *field* (second-hand, for that model) or *inferred* (from a sibling's manual, or from another operation of\n\
         the same setting). Commands that are left out are listed at the end of their family's page, with the reason.",
    );
    page.block(
        "A read is *confirmed on a unit* if a projector of that model answered it as expected, and gave no answer to it that\n\
         does not fit. Any owner can add to those with [a survey](../survey.md).",
    );
    let alike = group(Model::ALL.iter().copied(), |&model| {
        let confirmed = confirmed.iter().filter(|command| command.model() == model).count();
        (model.family(), counts(model), confirmed)
    });
    let lines =
        alike.into_iter().map(|((_, [manual, field, inferred, left_out], confirmed), models)| {
            let models = join(models.iter().map(|model| code(model.name())), ", ");
            let [all, manual, field, inferred, left_out] =
                [manual + field + inferred, manual, field, inferred, left_out]
                    .map(|n| n.to_string());
            [models, all, manual, field, inferred, left_out, confirmed.to_string()]
        });
    page.table(
        ["Model", "Commands", "Manual", "Field", "Inferred", "Left out", "Confirmed on a unit"],
        lines,
    );
    page.table(["Capture", "Model", "Firmware", "Reads", "Source"], captures.iter().map(capture));

    totals::section(&mut page)?;
    Ok(page.finish())
}

fn capture(capture: &Capture) -> [String; 5] {
    // The text is a projector's, or its owner's.
    let plain = |text: &str| code(text.replace(|c: char| c == '`' || c.is_control(), "?"));
    let sources = group(&capture.exchanges, |exchange| exchange.source.as_str());
    let incomplete = capture.barco.is_some() && !capture.complete;
    [
        plain(&capture.name),
        code(capture.model.name()),
        plain(&capture.firmware),
        format!("{}{}", capture.exchanges.len(), if incomplete { ", interrupted" } else { "" }),
        join(sources.iter().map(|(source, _)| plain(source)), ", "),
    ]
}

/// The commands of each kind of evidence, and then those that are left out.
fn counts(model: Model) -> [usize; 4] {
    let with = |evidence| {
        let operations = model.entries().flat_map(|entry| entry.operations);
        let operations = operations.filter(|op| op.evidence(model) == Some(evidence));
        operations.flat_map(|operation| operation.head().forms()).count()
    };
    let left_out = model.family().omissions().iter().filter(|one| one.models.contains(model));
    [with(Evidence::Manual), with(Evidence::Field), with(Evidence::Inferred), left_out.count()]
}
