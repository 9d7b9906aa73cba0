//! `encode`: the bytes that a verb would send.

use std::io;

use barco_catalog::{Dialect, Model, dynamic::Command};
use barco_codec::Frame;
use barco_projector::{Member, Options, Status, Target, Work};
use serde_json::json;

use crate::{
    args::{Globals, OrderArgs},
    config,
    consent::note_if_inferred,
    failure::{Exit, Failure},
    notation::Notation,
    output::{note, note_failure, print, targeted},
    plan::Plan,
    raw::Raw,
    targets,
    text::escaped,
};

pub fn run(order: &OrderArgs, notation: Notation, globals: &Globals) -> Result<Exit, Failure> {
    if matches!(order, OrderArgs::Status { csv: true }) {
        return Err(Failure::usage("`encode` prints no CSV"));
    }
    let members = targets::members_for(order, globals)?;
    let mut outcomes: Vec<_> =
        members.iter().map(|member| encode(order, &member.options, Some(&member.target))).collect();
    if members.is_empty() {
        outcomes.push(encode(order, &targets::offline(globals)?.0, None));
    }
    // Bytes that fit every projector need no label.
    if outcomes.iter().all(|outcome| *outcome == outcomes[0]) {
        show(&outcomes.swap_remove(0)?, None, notation, globals)?;
        return Ok(Exit::Done);
    }
    for (Member { name, .. }, outcome) in members.iter().zip(&outcomes) {
        match outcome {
            Ok(requests) => show(requests, Some(name), notation, globals)?,
            Err(failure) if globals.json => print(targeted(name, Err(failure)))?,
            Err(failure) => note_failure(Some(name), failure),
        }
    }
    Ok(Exit::of_all(outcomes.iter().map(|o| o.as_ref().map_or_else(|f| f.exit, |_| Exit::Done))))
}

/// The bytes of each request.
fn encode(
    order: &OrderArgs,
    options: &Options,
    target: Option<&Target>,
) -> Result<Vec<Vec<u8>>, Failure> {
    let requests = match (order, options.model) {
        (OrderArgs::Raw { bytes }, _) => vec![Raw::parse(&bytes.join(" "), options.model)?],
        (_, Some(model)) => requests(order.plan(model, options)?, model)?,
        (_, None) => {
            let failure = Failure::usage("the bytes depend on the model")
                .hint("name it with --model; `barco models` lists them");
            let unknown_name = target.and_then(|target| match target {
                Target::Tcp(_) => config::lacks(&target.to_string()),
                _ => None,
            });
            return Err(unknown_name.into_iter().fold(failure, Failure::hint));
        }
    };

    let over_tcp = matches!(target, Some(Target::Tcp(_)));
    let address =
        options.address.or(options.model.map(|model| model.default_address(over_tcp))).unwrap_or(1);
    let networked = options
        .model
        .filter(|model| model.tcp_port().is_some() && model.dialect() == Dialect::Binary);
    if let (Some(model), None, None) = (networked, options.address, target) {
        note(format_args!("note: this is for address 1; add -a 0 for the {model}'s network port"));
    }
    let bytes = requests.iter().map(|request| on_the_wire(request, address));
    bytes.collect::<Option<_>>().ok_or_else(|| Failure::usage("that cannot be sent"))
}

fn show(
    requests: &[Vec<u8>],
    name: Option<&str>,
    notation: Notation,
    globals: &Globals,
) -> io::Result<()> {
    requests.iter().try_for_each(|bytes| {
        let text = notation.format(bytes);
        let mut object = json!({ "hex": Notation::default().format(bytes) });
        if object["hex"] != text {
            object["text"] = text.as_str().into();
        }
        match (name, globals.json) {
            (Some(name), true) => print(targeted(name, Ok(&object))),
            (Some(name), false) => print(format_args!("{}: {text}", escaped(name))),
            (None, true) => print(object),
            (None, false) => print(text),
        }
    })
}

/// The polls with which `power --wait` goes on are left out: how many there are depends on the projector.
fn requests(plan: Plan, model: Model) -> Result<Vec<Raw>, Failure> {
    let mut commands = match plan {
        Plan::Raw(raw) => return Ok(vec![raw]),
        Plan::PowerAndWait { command, .. } => vec![command],
        Plan::Order { resolved, .. } => match resolved.work {
            Work::Send(command) => vec![command; resolved.steps.into()],
            Work::Status => Status::commands(model),
            Work::ListPresets => return Err(Failure::usage("name a preset")),
            Work::Preset { orders, .. } => {
                let each = orders
                    .into_iter()
                    .map(|(_, resolved)| requests(Plan::Order { resolved, save_to: None }, model));
                return Ok(each.collect::<Result<Vec<_>, _>>()?.into_iter().flatten().collect());
            }
            Work::Toggle { .. } => {
                let failure = Failure::usage("the bytes depend on where the shutter is");
                return Err(failure.hint("encode `shutter open` and `shutter close`"));
            }
        },
    };
    commands.first().into_iter().for_each(note_if_inferred);
    commands.splice(..0, commands.first().and_then(Command::prelude));
    Ok(commands
        .iter()
        .map(|command| Raw { dialect: model.dialect(), body: command.body().into() })
        .collect())
}

fn on_the_wire(request: &Raw, address: u8) -> Option<Vec<u8>> {
    let frame = Frame::new(address, &request.body);
    match request.dialect {
        Dialect::Binary => frame.encode(&mut vec![0; frame.max_encoded_len()]).ok().map(Vec::from),
        Dialect::Op => {
            barco_ascii::Request::new(&request.body).ok().map(|line| line.bytes().collect())
        }
    }
}
