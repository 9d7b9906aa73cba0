//! The verbs that send one command: `power`, `shutter`, `input`, `lens`, the catalog's verbs, and `raw`.

use std::{fs, path::Path};

use barco_catalog::{
    Dialect, Model,
    dynamic::{Command, Value},
};
use barco_codec::field::Text;
use barco_projector::{Group, Projector};
use serde_json::json;

use crate::{
    args::{Globals, Order},
    consent::{self, Progress, note_if_inferred},
    failure::{Exit, Failure, unknown_to_every_model},
    notation::Notation,
    output::{Report, note, print_reports},
    plan::Plan,
    raw::Raw,
    summary,
};

pub fn send(order: &Order, group: &mut Group, globals: &Globals) -> Result<Exit, Failure> {
    let several = group.members().len() > 1;
    let undetected = group.members().iter().any(|member| member.options.model.is_none());
    let early = if undetected { check_for_any_model(order) } else { Ok(()) };

    let waits =
        matches!(order, Order::Power { wait: true, .. }) || order.row().is_some_and(|row| row.2);
    let outcomes = match early {
        Err(failure) if !globals.json => return Err(failure),
        Err(failure) => group.members().iter().map(|_| Err(failure.clone())).collect(),
        Ok(()) => {
            consent::run(group, globals.yes, waits.then_some("waiting"), |_, projector, consent| {
                let plan = order.plan(projector.model())?;
                if several && matches!(plan, Plan::Call { save_to: Some(_), .. }) {
                    let failure = Failure::usage("several projectors cannot share one local file");
                    return Err(failure.hint("`barco backup FOLDER` saves each one's files"));
                }
                carry_out(&plan, projector, consent)
            })
        }
    };
    print_reports(group.members(), &outcomes, globals.json)
}

/// A slip that no model could take is reported before any projector is asked for its model.
fn check_for_any_model(order: &Order) -> Result<(), Failure> {
    match (order, order.row()) {
        (Order::Raw { bytes }, _) => Raw::parse(&bytes.join(" ")).map(drop),
        (_, Some((_, row, _)))
            if Model::ALL.iter().all(|model| model.entry(&row.name).is_none()) =>
        {
            Err(unknown_to_every_model(&row.name))
        }
        _ => Ok(()),
    }
}

fn carry_out(plan: &Plan, projector: &mut Projector, consent: bool) -> Result<Progress, Failure> {
    let command = match plan {
        Plan::Call { command, .. } | Plan::PowerAndWait { command, .. } => Some(command.clone()),
        Plan::Raw(raw) => match Command::recognize(projector.model(), &raw.body) {
            Ok(known) => Some(known),
            Err(_) => match raw.disruptive_lookalike(projector.model()).filter(|_| !consent) {
                Some(name) => {
                    return Ok(Progress::NeedsConsent(vec![format!("raw bytes of {name}")]));
                }
                None => None,
            },
        },
        Plan::Status => None,
    };
    if let Some(command) = &command {
        if command.operation().disruptive && !consent {
            return Ok(Progress::NeedsConsent(vec![command.to_string()]));
        }
        note_if_inferred(command);
    }
    Ok(Progress::Done(match plan {
        Plan::Status => summary::report(&projector.status()?),
        Plan::PowerAndWait { command, on } => {
            projector.power_and_wait(*on)?;
            report(command, &Value::Nothing)
        }
        Plan::Raw(raw) => send_raw(raw, projector)?,
        Plan::Call { command, times, save_to } => {
            let mut reply = Value::Nothing;
            for done in 0..*times {
                reply = projector.execute(command).map_err(|error| match Failure::from(error) {
                    failure if done > 0 => {
                        failure.hint(format_args!("{done} of {times} steps were made before"))
                    }
                    failure => failure,
                })?;
            }
            match (save_to, reply) {
                (Some(path), Value::Contents(bytes)) => save(command, path, &bytes)?,
                (_, reply) => report(command, &reply),
            }
        }
    }))
}

fn report(command: &Command, reply: &Value) -> Report {
    let (name, written) = (command.entry().name, command.value());
    // An `op` projector answers a write with the value that it now has.
    let confirms = command.model().dialect() == Dialect::Op && written != Value::Nothing;
    if confirms && *reply != Value::Nothing && *reply != written {
        note(format_args!("note: after `{command}`, the projector reports {reply}"));
    }
    let value = if *reply == Value::Nothing && !matches!(written, Value::Contents(_)) {
        &written
    } else {
        reply
    };
    let text = if confirms { String::new() } else { reply.to_string() };
    Report::new(text, json!({ "name": name, "value": value }))
}

fn save(command: &Command, path: &Path, bytes: &[u8]) -> Result<Report, Failure> {
    let shown = path.display().to_string();
    fs::write(path, bytes)
        .map_err(|e| Failure::new(Exit::Other, format_args!("cannot write {shown}: {e}")))?;
    Ok(Report::new(
        "",
        json!({ "name": command.entry().name, "file": shown, "bytes": bytes.len() }),
    ))
}

fn send_raw(raw: &Raw, projector: &mut Projector) -> Result<Report, Failure> {
    let model = projector.model();
    let shown = |reply: &[u8]| match raw.dialect {
        Dialect::Op => Text(reply).to_string(),
        Dialect::Binary => Notation::default().format(reply),
    };
    if raw.dialect != model.dialect() {
        let (spoken, example) = match model.dialect() {
            Dialect::Op => ("op", "op bright ?"),
            Dialect::Binary => ("binary", "21 01"),
        };
        let failure = Failure::usage(format_args!("the {model} speaks the {spoken} protocol"));
        return Err(failure.hint(format_args!("its raw commands look like '{example}'")));
    }
    let reply = shown(&projector.raw(&raw.body)?);
    Ok(Report::new(
        &reply,
        json!({ "name": "raw", "value": (!reply.is_empty()).then_some(&reply) }),
    ))
}
