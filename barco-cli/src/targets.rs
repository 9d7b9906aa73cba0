//! From `-t` and `barco.toml` to the projectors that are meant.

use std::{collections::HashSet, env};

use barco_catalog::Model;
use barco_codec::field::Text;
use barco_projector::{Direction, Group, Member, Options, Target, Trace};

use crate::{
    args::{self, Globals, OrderArgs},
    config,
    failure::Failure,
    names::{self, Named},
    notation::Notation,
    output::note,
};

/// The projectors to talk to. There is at least one.
pub fn group(globals: &Globals) -> Result<Group, Failure> {
    group_of(members(globals)?)
}

/// As [`group`], with all that `order` needs of the file.
pub fn group_for(order: &OrderArgs, globals: &Globals) -> Result<Group, Failure> {
    group_of(members_for(order, globals)?)
}

pub fn members_for(order: &OrderArgs, globals: &Globals) -> Result<Vec<Member>, Failure> {
    let members = members(globals)?;
    if matches!(order, OrderArgs::Preset { .. }) {
        with_presets(members, globals)
    } else {
        Ok(members)
    }
}

/// The file's presets for any projector are also for one that is given by its port.
pub fn with_presets(mut members: Vec<Member>, globals: &Globals) -> Result<Vec<Member>, Failure> {
    let for_any = config::venue(globals.config.as_deref())?.for_any();
    members.iter_mut().for_each(|it| it.options = it.options.clone().or(for_any));
    Ok(members)
}

pub fn group_of(members: Vec<Member>) -> Result<Group, Failure> {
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

/// The options and the target that an offline verb is about. Of a mix of models, none stands for the others.
pub fn offline(globals: &Globals) -> Result<(Options, Option<Target>), Failure> {
    let members = members(globals)?;
    let Some(Member { options, target, .. }) = members.first() else {
        return Ok((options(globals).or(&from_environment()?), None));
    };
    let mut options = options.clone();
    options.model.take_if(|model| members.iter().any(|other| other.options.model != Some(*model)));
    Ok((options, Some(target.clone())))
}

pub fn members(globals: &Globals) -> Result<Vec<Member>, Failure> {
    members_of(named(globals)?, globals)
}

/// What `-t`, or else `BARCO_TARGET`, names.
pub fn named(globals: &Globals) -> Result<Vec<Named>, Failure> {
    let mut names = globals.target.clone();
    if names.is_empty() {
        names.extend(env::var("BARCO_TARGET").ok().filter(|name| !name.is_empty()));
    }
    names::resolve(&names, globals.config.as_deref())
}

/// As [`named`], or else every projector of the file.
pub fn named_or_all(globals: &Globals) -> Result<Vec<Named>, Failure> {
    match named(globals)? {
        none if none.is_empty() => Ok(config::venue(globals.config.as_deref())?
            .projectors()
            .cloned()
            .map(Named::Projector)
            .collect()),
        names => Ok(names),
    }
}

/// Each projector of `names` once, with the options of the command line.
pub fn members_of(names: Vec<Named>, globals: &Globals) -> Result<Vec<Member>, Failure> {
    let (given, defaults) = (options(globals), from_environment()?);

    let (mut members, mut seen, several) = (Vec::new(), HashSet::new(), names.len() > 1);
    for named in names {
        let (found, in_group, is_literal) = match named {
            Named::Projector(member) => (vec![member], false, false),
            Named::Group(_, members) => (members, true, false),
            Named::Literal(member) => (vec![member], false, true),
        };
        for mut member in found {
            // One `-m` or `-a` for several projectors must not overrule what the file says of each member.
            let own = member.options.clone();
            member.options =
                if in_group || several { own.or(&given) } else { given.clone().or(&own) };
            member.options.timeout = given.timeout.or(member.options.timeout);
            let simulated = if let Target::Sim(model) = member.target { Some(model) } else { None };
            member.options.model = member.options.model.or(simulated).or(defaults.model);
            // A projector that is named twice must not get a step twice. Each `sim:` is a new one.
            if seen.insert(member.name.clone()) || (simulated.is_some() && is_literal) {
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

fn trace(with_line: bool) -> Trace {
    Trace::new(move |line, direction, bytes| {
        show_traffic(with_line.then_some(line), direction, bytes)
    })
}

pub fn show_traffic(line: Option<&str>, direction: Direction, bytes: &[u8]) {
    let mark = if direction == Direction::Sent { '>' } else { '<' };
    let is_text = bytes.iter().all(|byte| matches!(byte, b' '..=b'~' | b'\r' | b'\n'));
    let lines = bytes.split(|byte| b"\r\n".contains(byte)).filter(|text| !text.is_empty());
    let shown: Vec<String> = if is_text {
        lines.map(|text| Text(text).to_string()).collect()
    } else {
        vec![Notation::default().format(bytes)]
    };
    let line = line.map(|line| format!("{line} ")).unwrap_or_default();
    shown.iter().for_each(|shown| note(format_args!("{line}{mark} {shown}")));
}
