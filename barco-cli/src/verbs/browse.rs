//! `models` and `commands`.

use std::{
    collections::{BTreeMap, BTreeSet},
    io::{self, IsTerminal},
    mem,
};

use barco_catalog::{Dialect, Entry, Family, Model, Verb};
use serde_json::json;

use crate::{
    args::Globals,
    failure::{Exit, Failure, name_hint},
    output::print_list,
    targets,
    text::escaped,
};

pub fn models(globals: &Globals) -> Result<Exit, Failure> {
    let row = |&model: &Model| {
        let protocol = if model.dialect() == Dialect::Op { "op" } else { "binary" };
        let (family, baud, port) = (model.family().name(), model.default_baud(), model.tcp_port());
        let commands = model.entries().count();
        let port_cell = port.map_or("-".into(), |port| port.to_string());
        let cells = vec![
            model.name().into(),
            family.into(),
            protocol.into(),
            baud.to_string(),
            port_cell,
            commands.to_string(),
            model.chassis_names().join(", "),
        ];
        let object = json!({
            "model": model.name(), "family": family, "protocol": protocol, "baud": baud, "port": port, "commands": commands,
            "names": model.chassis_names(),
        });
        (cells, object)
    };
    let heading = ["MODEL", "FAMILY", "PROTOCOL", "BAUD", "TCP PORT", "COMMANDS", "ON THE CHASSIS"];
    let mut rows: Vec<_> = Model::ALL.iter().map(row).collect();
    if !globals.json && io::stdout().is_terminal() {
        rows = rows
            .into_iter()
            .flat_map(|(cells, _)| folded(cells))
            .map(|cells| (cells, json!({})))
            .collect();
    }
    print_list(rows, &heading, globals.json)?;
    Ok(Exit::Done)
}

/// A row whose last cell is a list, as several rows that fit a terminal.
fn folded(mut cells: Vec<String>) -> Vec<Vec<String>> {
    const WIDTH: usize = 42;
    let mut lines: Vec<String> = Vec::new();
    for item in cells.pop().unwrap_or_default().split_inclusive(", ") {
        match lines.last_mut() {
            Some(line) if line.len() + item.len() <= WIDTH => *line += item,
            _ => lines.push(item.into()),
        }
    }
    lines.into_iter().map(|line| cells.iter_mut().map(mem::take).chain([line]).collect()).collect()
}

/// The models that the options name, or else all of them.
pub fn models_in_view(globals: &Globals) -> Result<Vec<Model>, Failure> {
    let mut named: BTreeSet<_> =
        targets::members(globals)?.iter().map(|m| m.options.model).collect();
    if named.is_empty() {
        named.insert(targets::offline(globals)?.0.model);
    }
    Ok(named.into_iter().collect::<Option<_>>().unwrap_or_else(|| Model::ALL.into()))
}

pub fn commands(word: Option<&str>, globals: &Globals) -> Result<Exit, Failure> {
    let models = models_in_view(globals)?;
    let word = word.unwrap_or_default().to_lowercase();
    // Someone who asks for `lamp` does not mean `clamp`, but `stone` can only mean `keystone`.
    let mut found = rows_mentioning(&models, |text| {
        text.match_indices(&word).any(|(at, _)| !text[..at].ends_with(char::is_alphanumeric))
    });
    if found.is_empty() {
        found = rows_mentioning(&models, |text| text.contains(&word));
    }
    if found.is_empty() {
        let failure = Failure::usage(format_args!("no command mentions `{}`", escaped(&word)));
        return Err(failure.hint(name_hint(&word, &models)));
    }

    let row = |(name, rows): (&str, Vec<(Model, &Entry)>)| {
        let has_verb = |verb: &&Verb| {
            rows.iter().any(|(model, entry)| entry.operation(*model, **verb).is_some())
        };
        let has_family =
            |family: &&Family| rows.iter().any(|(model, _)| model.family() == **family);
        let verbs: Vec<_> = Verb::ALL.iter().filter(has_verb).map(|verb| verb.name()).collect();
        let families: Vec<_> =
            Family::ALL.iter().filter(has_family).map(|family| family.name()).collect();
        let description = rows.first().map_or("", |(_, entry)| entry.description());
        // Across families, which of them have a command says more than its verbs do.
        let middle = if models.len() == 1 { verbs.join(" ") } else { families.join(" ") };
        let section = rows.first().map(|(_, entry)| entry.section().name());
        let object = json!({
            "name": name, "verbs": verbs, "families": families, "description": description, "section": section,
        });
        (vec![name.into(), middle, description.into()], object)
    };
    print_list(found.into_iter().map(row).collect(), &[], globals.json)?;
    Ok(Exit::Done)
}

/// The rows, by name, whose name, description or `op` key `fits` when put in lower case.
fn rows_mentioning(
    models: &[Model],
    fits: impl Fn(&str) -> bool,
) -> BTreeMap<&'static str, Vec<(Model, &'static Entry)>> {
    let mentions = |entry: &&Entry| {
        let mut texts = [entry.name, entry.description()].into_iter().chain(entry.keys());
        texts.any(|text| fits(&text.to_lowercase()))
    };
    let mut found: BTreeMap<_, Vec<_>> = BTreeMap::new();
    for &model in models {
        for entry in model.entries().filter(mentions) {
            found.entry(entry.name).or_default().push((model, entry));
        }
    }
    found
}
