//! `preset` with no name: lists them, and asks no projector.

use serde_json::json;

use crate::{
    args::Globals,
    failure::{Exit, Failure},
    output::{Report, note, print, print_reports},
    targets,
    text::escaped,
};

pub fn list(globals: &Globals) -> Result<Exit, Failure> {
    let members = targets::members_of(targets::named_or_all(globals)?, globals)?;
    let members = targets::with_presets(members, globals)?;
    let names = Vec::from_iter(members.iter().map(|member| member.options.presets.names()));
    if globals.json {
        let reports =
            members.iter().map(|it| Ok(Report::new("", json!(it.options.presets.list()))));
        return print_reports(&members, &Vec::from_iter(reports), true);
    }
    for (member, names) in members.iter().zip(&names) {
        let label =
            if members.len() > 1 { format!("{}: ", escaped(&member.name)) } else { String::new() };
        names.iter().try_for_each(|name| print(format_args!("{label}{}", escaped(name))))?;
    }
    if names.iter().all(Vec::is_empty) {
        note("note: there are no presets; add them under [presets] in barco.toml");
    }
    Ok(Exit::Done)
}
