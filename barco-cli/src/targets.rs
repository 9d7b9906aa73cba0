//! From `-t` and `barco.toml` to the projectors that are meant.

use std::{
    collections::{HashMap, HashSet},
    env,
    net::IpAddr,
    path::PathBuf,
};

use barco_catalog::Model;
use barco_codec::field::Text;
use barco_projector::{Direction, Group, Member, Options, Target, Trace, Venue, closest};

use crate::{
    args::{self, Globals},
    failure::Failure,
    notation::Notation,
    output::note,
    text::escaped,
};

/// The projectors to talk to. There is at least one.
pub fn group(globals: &Globals) -> Result<Group, Failure> {
    group_of(members(globals)?)
}

/// As [`group`], for a step: a projector that goes by two names must not get it twice.
pub fn group_without_aliases(globals: &Globals) -> Result<Group, Failure> {
    let (mut members, mut first_names) = (members(globals)?, HashMap::new());
    members.retain(|Member { name, target, options, .. }| {
        let over_tcp = matches!(target, Target::Tcp(_));
        let usual =
            options.model.map(|model| model.default_address(over_tcp)).or((!over_tcp).then_some(1));
        let place = (target.canonical(options.model), options.address.or(usual));
        let first = first_names.entry(place).or_insert_with(|| name.clone());
        let is_alias = first != name && !matches!(target, Target::Sim(_));
        if is_alias {
            note(format_args!(
                "note: `{}` is `{}`, and is called once",
                escaped(name),
                escaped(first)
            ));
        }
        !is_alias
    });
    group_of(members)
}

fn group_of(members: Vec<Member>) -> Result<Group, Failure> {
    if members.is_empty() {
        let failure = Failure::usage("no projector is named");
        return Err(failure.hint(
            "give one with -t: /dev/ttyUSB0, COM3, 192.0.2.10, or sim:rlm to try things out",
        ));
    }
    if members.len() > 1 {
        crate::system::allow_files(members.len());
    }
    Ok(Group::new(members)?)
}

/// The model and the target that an offline verb is about, as far as they are known without asking.
pub fn offline(globals: &Globals) -> Result<(Options, Option<Target>), Failure> {
    Ok(match members(globals)?.into_iter().next() {
        Some(member) => (member.options, Some(member.target)),
        None => (options(globals).or(&from_environment()?), None),
    })
}

pub fn members(globals: &Globals) -> Result<Vec<Member>, Failure> {
    let mut names = globals.target.clone();
    if names.is_empty() {
        names.extend(env::var("BARCO_TARGET").ok().filter(|name| !name.is_empty()));
    }
    let venue = venue(globals, &names)?;
    let (given, defaults) = (options(globals), from_environment()?);

    let (mut members, mut seen) = (Vec::new(), HashSet::new());
    for name in &names {
        let (found, in_group) = match (venue.projector(name), venue.group(name)) {
            (Some(member), _) => (vec![member], false),
            (_, Some(members)) if members.is_empty() => {
                return Err(Failure::usage(format_args!("group `{name}` is empty")));
            }
            (_, Some(members)) => (members, true),
            _ => (vec![Member::new(name, literal(name, &venue)?, Options::new())], false),
        };
        for mut member in found {
            // One `-m` or `-a` for several projectors must not overrule what the file says of each member.
            let own = member.options.clone();
            member.options =
                if in_group || names.len() > 1 { own.or(&given) } else { given.clone().or(&own) };
            member.options.timeout = given.timeout.or(member.options.timeout);
            let simulated = if let Target::Sim(model) = member.target { Some(model) } else { None };
            member.options.model = member.options.model.or(simulated).or(defaults.model);
            // A projector that is named twice must not get a step twice. Each `sim:` is a new one.
            if seen.insert(member.name.clone()) || (simulated.is_some() && name.contains(':')) {
                members.push(member);
            }
        }
    }
    if globals.trace {
        let trace = trace(members.len() > 1);
        members.iter_mut().for_each(|member| member.options.trace = Some(trace.clone()));
    }
    Ok(members)
}

fn literal(name: &str, venue: &Venue) -> Result<Target, Failure> {
    let target = name.parse()?;
    // A bare word that is nearly one of the file's names is a slip, more likely than a host.
    match closest(name, venue.names()).filter(|_| !name.contains(['.', ':', '/', '\\'])) {
        Some(close) if matches!(target, Target::Tcp(_)) => {
            let failure = Failure::usage(format_args!("there is no projector or group `{name}`"));
            Err(failure.hint(format_args!(
                "did you mean `{close}`? For a host, give its port too: {name}:43680"
            )))
        }
        _ => Ok(target),
    }
}

fn options(globals: &Globals) -> Options {
    let mut options = Options::new();
    (options.model, options.address) = (globals.model, globals.address);
    (options.baud, options.timeout) = (globals.baud, globals.timeout);
    options
}

fn from_environment() -> Result<Options, Failure> {
    let parse = |name: String| -> Result<Model, _> {
        args::model(&name)
            .map_err(|why| Failure::usage(format_args!("BARCO_MODEL is `{name}`: {why}")))
    };
    let mut options = Options::new();
    options.model =
        env::var("BARCO_MODEL").ok().filter(|name| !name.is_empty()).map(parse).transpose()?;
    Ok(options)
}

/// The file is left alone unless a target could be a name in it, so that a mistake there cannot block `-t COM3`.
fn venue(globals: &Globals, names: &[String]) -> Result<Venue, Failure> {
    let could_be_a_name = |name: &String| match name.parse() {
        Ok(Target::Tcp(endpoint)) => endpoint.host.parse::<IpAddr>().is_err(),
        Ok(_) => false,
        Err(_) => true,
    };
    let path = match &globals.config {
        Some(path) => Some(path.clone()),
        None if names.iter().any(could_be_a_name) => default_files().find(|path| path.exists()),
        None => None,
    };
    Ok(path.map(Venue::load).transpose()?.unwrap_or_default())
}

fn default_files() -> impl Iterator<Item = PathBuf> {
    let folder = dirs::config_dir();
    let inside =
        |folder: PathBuf| [folder.join("barco").join("barco.toml"), folder.join("barco.toml")];
    [PathBuf::from("barco.toml")].into_iter().chain(folder.into_iter().flat_map(inside))
}

fn trace(with_line: bool) -> Trace {
    Trace::new(move |line, direction, bytes| {
        let mark = if direction == Direction::Sent { '>' } else { '<' };
        let is_text = bytes.iter().all(|byte| matches!(byte, b' '..=b'~' | b'\r' | b'\n'));
        let lines = bytes.split(|byte| b"\r\n".contains(byte)).filter(|text| !text.is_empty());
        let shown: Vec<String> = if is_text {
            lines.map(|text| Text(text).to_string()).collect()
        } else {
            vec![Notation::default().format(bytes)]
        };
        for shown in shown {
            note(if with_line {
                format!("{line} {mark} {shown}")
            } else {
                format!("{mark} {shown}")
            });
        }
    })
}
