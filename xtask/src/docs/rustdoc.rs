//! The end of each row's rustdoc. A macro cannot work it out, as a row's models are known only once it is compiled.

use barco_catalog::{Entry, Family, Operation, Place};

use super::{
    markdown::{self, code, group, join},
    row::basis,
};

/// A Rust file with the macro that `rows!` calls for each row of `family`.
pub fn file(family: Family) -> String {
    let entries = family.topics().iter().flat_map(|topic| topic.entries);
    let arms =
        entries.map(|entry| format!("    ({}) => {{ {:?} }};", entry.rust_name, summary(entry)));
    format!(
        "//! Written by `cargo xtask docs`. Edit the rows, not this file.

/// The end of a row's rustdoc: its name, verbs, models and pages.
#[rustfmt::skip]
macro_rules! summary {{
{}
    ($new:ident) => {{ \"\" }};
}}
",
        join(arms, "\n")
    )
}

fn summary(entry: &Entry) -> String {
    let bases = group(entry.operations, |operation| basis(operation, markdown::titles));
    let lines = bases.into_iter().map(|(basis, operations)| {
        format!("- {}: {basis}", join(operations.into_iter().map(verb), ", "))
    });
    format!("By name, it is {}.\n{}", code(entry.name), join(lines, "\n"))
}

fn verb(operation: &Operation) -> String {
    let place = (operation.place != Place::Unseen).then(|| operation.place.to_string());
    let marks = place.into_iter().chain(operation.disruptive.then(|| "**disruptive**".into()));
    match join(marks, ", ") {
        marks if marks.is_empty() => code(operation.verb().name()),
        marks => format!("{} ({marks})", code(operation.verb().name())),
    }
}
