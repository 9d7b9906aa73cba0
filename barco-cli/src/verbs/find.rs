//! `discover`, `scan` and `ports`.

use std::{collections::HashSet, panic::resume_unwind, thread, time::Duration};

use barco_catalog::Model;
use barco_net::{DISCOVERY_PORT, Endpoint};
use barco_projector::{Line, Member, model_of_type};
use indicatif::{ProgressBar, ProgressStyle};
use serde_json::{Value as Json, json};

use crate::{
    args::Globals,
    failure::{Exit, Failure},
    output::{PROGRESS, note, note_failure, print, print_list, spinning, targeted},
    targets,
    text::escaped,
};

const LISTENING_TIME: Duration = Duration::from_secs(2);

pub fn ports(globals: &Globals) -> Result<Exit, Failure> {
    let row = |port: barco_serial::Port| {
        let cells =
            vec![port.path.clone(), escaped(port.description.as_deref().unwrap_or_default())];
        (cells, json!({ "target": port.path, "description": port.description }))
    };
    match barco_serial::ports()? {
        ports if ports.is_empty() => note("this machine has no serial ports"),
        ports => print_list(ports.into_iter().map(row).collect(), &[], globals.json)?,
    }
    Ok(Exit::Done)
}

pub fn discover(to: Option<&Endpoint>, toml: bool, globals: &Globals) -> Result<Exit, Failure> {
    let time = globals.timeout.unwrap_or(LISTENING_TIME);
    let found = spinning("listening", || match to {
        None => barco_net::discover(time),
        Some(to) => {
            let addresses = to.resolve(DISCOVERY_PORT, time)?;
            let address = addresses.iter().find(|address| address.is_ipv4()).or(addresses.first());
            address.map_or(Ok(Vec::new()), |&address| barco_net::discover_at(address, time))
        }
    });
    let found =
        found.map_err(|error| Failure::new(Exit::NoAnswer, format_args!("cannot ask: {error}")))?;
    if found.is_empty() {
        let failure = Failure::new(
            Exit::NoAnswer,
            format_args!("no projector answered within {} s", time.as_millis() as f64 / 1000.0),
        );
        return Err(
            failure.hint("routers do not pass the question on: ask another network with --to")
        );
    }

    let (mut rows, mut entries) = (Vec::new(), Entries::default());
    for projector in found {
        let (target, model) =
            (projector.address.to_string(), projector.get("type").and_then(model_of_type));
        let [hostname, kind, mac] =
            ["hostname", "type", "mac-address"].map(|key| projector.get(key));
        entries.add(hostname.unwrap_or(&target), &target, model, &[]);
        let cells = [Some(&*target), model.map(Model::name), hostname, kind, mac];
        let object = json!({
            "target": target, "model": model.map(Model::name), "hostname": hostname, "type": kind, "mac_address": mac,
        });
        rows.push((cells.map(|cell| escaped(cell.unwrap_or("-"))).into(), object));
    }
    entries.print_or(
        toml,
        rows,
        &["TARGET", "MODEL", "HOSTNAME", "TYPE", "MAC ADDRESS"],
        globals,
    )?;
    Ok(Exit::Done)
}

pub fn scan(toml: bool, globals: &Globals) -> Result<Exit, Failure> {
    let group = targets::group(globals)?;
    let mut seen = HashSet::new();
    let lines: Vec<_> = group.members().iter().filter(|m| seen.insert(&m.target)).collect();
    let outcomes = thread::scope(|scope| {
        let start = |&member| {
            thread::Builder::new().spawn_scoped(scope, move || scan_line(member, globals))
        };
        let scans: Vec<_> = lines.iter().map(start).collect();
        let ended = scans.into_iter().map(|scan| scan?.join().unwrap_or_else(|p| resume_unwind(p)));
        ended.collect::<Vec<_>>()
    });

    let (mut rows, mut entries, mut exits) = (Vec::new(), Entries::default(), Vec::new());
    for (member, outcome) in lines.iter().zip(outcomes) {
        let target = member.target.to_string();
        let sightings = outcome.unwrap_or_else(|failure| {
            note_failure(None, &failure);
            if globals.json && !toml {
                rows.push((Vec::new(), targeted(&target, Err(&failure))));
            }
            exits.push(failure.exit);
            Vec::new()
        });
        exits.extend(sightings.first().map(|_| Exit::Done));
        for sighting in sightings {
            let (address, baud, model) =
                (sighting.address.map(u32::from), sighting.baud, sighting.model);
            let protocol = if address.is_some() { "binary" } else { "op" };
            // With the line in their names, the entries of several scans can share a file.
            let line = target.trim_start_matches("/dev/").trim_start_matches(['\\', '.']);
            let name = format!(
                "{}-{}-{line}",
                model.map_or("projector", Model::name),
                address.unwrap_or(1)
            );
            entries.add(&name, &target, model, &[("address", address), ("baud", baud)]);
            let [address_cell, baud_cell] =
                [address, baud].map(|n| n.map_or("-".into(), |n| n.to_string()));
            let model = model.map(Model::name);
            let cells = vec![
                target.clone(),
                protocol.into(),
                baud_cell,
                address_cell,
                model.unwrap_or("-").into(),
            ];
            let object = json!({ "target": target, "protocol": protocol, "baud": baud, "address": address, "model": model });
            rows.push((cells, object));
        }
    }
    if !rows.is_empty() {
        entries.print_or(
            toml,
            rows,
            &["TARGET", "PROTOCOL", "BAUD", "ADDRESS", "MODEL"],
            globals,
        )?;
    }
    Ok(Exit::of_all(exits))
}

fn scan_line(
    member: &Member,
    globals: &Globals,
) -> Result<Vec<barco_projector::Sighting>, Failure> {
    // What barco.toml says of the address and the rate is what a scan is there to doubt.
    let mut options = member.options.clone();
    (options.address, options.baud) = (globals.address, globals.baud);
    let style = ProgressStyle::with_template("{prefix} {msg:11} {wide_bar} {pos}/{len}");
    let style = style.unwrap_or_else(|_| ProgressStyle::default_bar());
    let bar =
        PROGRESS.add(ProgressBar::new(0).with_style(style).with_prefix(member.target.to_string()));
    let sightings = Line::new(&member.target, &options)?.scan(&options, |progress| {
        bar.set_message(progress.baud.map(|baud| format!("{baud} baud")).unwrap_or_default());
        bar.set_length(progress.total as u64);
        bar.set_position(progress.done as u64);
    });
    bar.finish_and_clear();
    Some(sightings?).filter(|sightings| !sightings.is_empty()).ok_or_else(|| {
        let failure = Failure::new(Exit::NoAnswer, format_args!("nothing answered on {}", member.target));
        failure.hint("check the projector's mains switch, and that the cable is straight, not crossed, and in RS232 IN")
    })
}

/// Entries for `barco.toml`, under distinct names.
#[derive(Default)]
struct Entries {
    names: HashSet<String>,
    text: Vec<String>,
}

impl Entries {
    fn add(
        &mut self,
        name: &str,
        target: &str,
        model: Option<Model>,
        numbers: &[(&str, Option<u32>)],
    ) {
        let stem = name.replace(|c: char| !c.is_ascii_alphanumeric() && c != '_', "-");
        let stem =
            Some(stem.trim_matches('-')).filter(|stem| !stem.is_empty()).unwrap_or("projector");
        let candidates = [stem.to_owned()].into_iter().chain((2..).map(|n| format!("{stem}-{n}")));
        let name =
            candidates.into_iter().find(|name| self.names.insert(name.clone())).unwrap_or_default();
        // A JSON string is a TOML string too.
        let mut lines =
            vec![format!("[projectors.{name}]"), format!("target = {}", Json::from(target))];
        lines.extend(model.map(|model| format!("model = \"{}\"", model.name())));
        lines.extend(
            numbers.iter().filter_map(|(key, number)| Some(format!("{key} = {}", (*number)?))),
        );
        self.text.push(lines.join("\n"));
    }

    fn print_or(
        self,
        toml: bool,
        rows: Vec<(Vec<String>, Json)>,
        heading: &[&str],
        globals: &Globals,
    ) -> std::io::Result<()> {
        if toml { print(self.text.join("\n\n")) } else { print_list(rows, heading, globals.json) }
    }
}
