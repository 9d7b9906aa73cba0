//! `encode`: the bytes that a verb would send.

use barco_catalog::{Dialect, Model, Verb, dynamic::Command};
use barco_codec::{Expect, Frame};
use barco_projector::{Status, Target};
use serde_json::json;

use crate::{
    args::{Globals, OrderArgs},
    consent::note_if_inferred,
    failure::{Exit, Failure},
    notation::Notation,
    output::{note, print},
    plan::Plan,
    raw::Raw,
    targets,
};

pub fn run(order: &OrderArgs, notation: Notation, globals: &Globals) -> Result<Exit, Failure> {
    let (options, target) = targets::offline(globals)?;
    let requests = match (order, options.model) {
        (OrderArgs::Raw { bytes }, _) => vec![Raw::parse(&bytes.join(" "))?],
        (_, Some(model)) => requests(order.plan(model, &options)?, model)?,
        (_, None) => {
            let failure = Failure::usage("the bytes depend on the model");
            return Err(failure.hint("name it with --model; `barco models` lists them"));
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

    for request in requests {
        let bytes =
            on_the_wire(&request, address).ok_or_else(|| Failure::usage("that cannot be sent"))?;
        let text = notation.format(&bytes);
        let mut object = json!({ "hex": Notation::default().format(&bytes) });
        if object["hex"] != text {
            object["text"] = text.as_str().into();
        }
        print(if globals.json { object.to_string() } else { text })?;
    }
    Ok(Exit::Done)
}

/// The polls with which `power --wait` goes on are left out: how many there are depends on the projector.
fn requests(plan: Plan, model: Model) -> Result<Vec<Raw>, Failure> {
    let mut commands = match plan {
        Plan::Raw(raw) => return Ok(vec![raw]),
        Plan::PowerAndWait { command, .. } => vec![command],
        Plan::Order { order, command: Some(command), .. } => vec![command; order.steps().into()],
        Plan::Order { order, .. } if order.is_read() => Status::commands(model),
        Plan::Order { .. } => {
            let failure = Failure::usage("the bytes depend on where the shutter is");
            return Err(failure.hint("encode `shutter open` and `shutter close`"));
        }
    };
    commands.first().into_iter().for_each(note_if_inferred);
    if commands.iter().any(|command| command.request().expect == Expect::EndOfProcess) {
        commands.insert(0, Command::new(model, Verb::Set, "end-of-process", &["on"])?);
    }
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
