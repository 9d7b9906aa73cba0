//! The verbs that send one command: `power`, `shutter`, `input`, `lens`, the catalog's verbs, and `raw`.

use std::path::Path;

use barco_catalog::{
    Dialect, Model,
    dynamic::{Command, Value},
};
use barco_codec::field::Text;
use barco_projector::{Group, Loss, OrderError, Outcome, Power, Projector};
use serde_json::json;

use crate::{
    aliases::Called,
    args::{Globals, OrderArgs},
    consent::{self, Attempted, note_if_inferred},
    failure::{Exit, Failure, unknown_to_every_model},
    notation::Notation,
    output::{Report, note, print_reports},
    plan::Plan,
    raw::Raw,
    saving, summary,
    text::{escaped_lines, is_xml},
    warm_up::StateRows,
};

pub fn send(order: &OrderArgs, group: &mut Group, globals: &Globals) -> Result<Exit, Failure> {
    let several = group.members().len() > 1;
    let undetected = group.members().iter().any(|member| member.options.model.is_none());
    let early = if undetected { check_for_any_model(order) } else { Ok(()) };

    let called = Called::default();
    let warms_up = matches!(order, OrderArgs::Power { .. }) && order.waits();
    let rows = if warms_up { StateRows::new(group.members()) } else { StateRows::default() };
    let outcomes = match early {
        Err(failure) if !globals.json => return Err(failure),
        Err(failure) => group.members().iter().map(|_| Err(failure.clone())).collect(),
        Ok(()) => consent::run(
            group,
            globals.yes,
            order.waits().then_some("waiting"),
            |member, projector, consent| {
                let plan = order.plan(projector.model(), &member.options)?;
                if several && matches!(plan, Plan::Order { save_to: Some(_), .. }) {
                    let failure = Failure::usage("several projectors cannot share one local file");
                    return Err(failure.hint("`barco backup FOLDER` saves each one's files"));
                }
                let command = plan.command(projector.model());
                if !consent && let Some(danger) = danger(&plan, command.as_ref(), projector.model())
                {
                    return Ok(Attempted::NeedsConsent(vec![danger]));
                }
                let is_once_only = several && !plan.is_repeatable();
                if is_once_only && !called.is_first(member, projector) {
                    return Ok(Attempted::Done(Report::default()));
                }
                match &plan {
                    Plan::Order { resolved, .. } => {
                        resolved.commands().into_iter().for_each(note_if_inferred)
                    }
                    _ => command.iter().for_each(note_if_inferred),
                }
                let done = carry_out(&plan, projector, |state| rows.show(member, state));
                done.inspect_err(|_| rows.show(member, "failed")).map(Attempted::Done)
            },
        ),
    };
    drop(rows);
    let (members, outcomes) = called.merge(group.members(), outcomes);
    print_reports(&members, &outcomes, globals.json)
}

/// A slip that no model could take is reported before any projector is asked for its model.
fn check_for_any_model(order: &OrderArgs) -> Result<(), Failure> {
    match (order, order.row()) {
        (OrderArgs::Raw { bytes }, _) => Raw::parse(&bytes.join(" "), None).map(drop),
        (_, Some((_, row))) if Model::ALL.iter().all(|model| model.entry(&row.name).is_none()) => {
            Err(unknown_to_every_model(&row.name))
        }
        _ => Ok(()),
    }
}

/// What to ask about first, if anything.
fn danger(plan: &Plan, command: Option<&Command>, model: Model) -> Option<String> {
    match (command, plan) {
        (Some(command), _) => command.operation().disruptive.then(|| command.to_string()),
        (None, Plan::Raw(raw)) => {
            raw.disruptive_lookalike(model).map(|name| format!("raw bytes of {name}"))
        }
        _ => None,
    }
}

fn carry_out(
    plan: &Plan,
    projector: &mut Projector,
    progress: impl FnMut(Power),
) -> Result<Report, Failure> {
    Ok(match plan {
        Plan::PowerAndWait { command, on, limit } => {
            projector.power_and_wait_with(*on, *limit, progress).map_err(|error| {
                let is_unfinished = matches!(error.loss(), Some(Loss::Unfinished(_)));
                let mut failure = Failure::from(error);
                if is_unfinished {
                    let hint = "`barco status` may tell why; --wait-limit allows longer";
                    failure.hints = vec![hint.into()];
                }
                failure
            })?;
            report(&Outcome::Reply(command.clone(), Value::Nothing))
        }
        Plan::Raw(raw) => send_raw(raw, projector)?,
        Plan::Order { resolved, save_to } => {
            let outcome = resolved.run(projector).map_err(|error| match error {
                OrderError::Failed { steps_made: made @ 1.., .. } => Failure::from(error)
                    .hint(format_args!("{made} of {} steps were made before", resolved.steps)),
                error => error.into(),
            })?;
            // What a toggle sends is known only afterwards.
            if let (None, Outcome::Reply(sent, _)) = (resolved.command(), &outcome) {
                note_if_inferred(sent);
            }
            match (save_to, &outcome) {
                (Some(path), Outcome::Reply(command, Value::Contents(bytes))) => {
                    save(command, path, bytes)?
                }
                _ => report(&outcome),
            }
        }
    })
}

fn report(outcome: &Outcome) -> Report {
    let text = match outcome {
        Outcome::Status(status) => return summary::report(status),
        Outcome::Reply(command, reply) => reply_text(command, reply),
        _ => String::new(),
    };
    Report::new(text, json!(outcome))
}

fn reply_text(command: &Command, reply: &Value) -> String {
    let written = command.value();
    // An `op` projector answers a write with the value that it now has.
    let confirms = command.model().dialect() == Dialect::Op && written != Value::Nothing;
    if confirms && *reply != Value::Nothing && *reply != written {
        note(format_args!("note: after `{command}`, the projector reports {reply}"));
    }
    match reply {
        _ if confirms => String::new(),
        Value::Text(text) if is_xml(text) => escaped_lines(text),
        _ => reply.to_string(),
    }
}

fn save(command: &Command, path: &Path, bytes: &[u8]) -> Result<Report, Failure> {
    let shown = path.display().to_string();
    let mut json = json!({ "name": command.entry().name, "file": shown, "bytes": bytes.len() });
    saving::report(barco_projector::save_file(path, bytes, None), &mut json)?;
    Ok(Report::new("", json))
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
