//! One row's section of a family page.

use barco_catalog::{
    Dialect, Entry, Family, Head, Model, Operation, Place, Verb, dynamic::Command, shape::Shape,
};
use barco_codec::Expect;

use super::{
    layout::Layout,
    markdown::{self, Page, code, group, join},
};
use crate::{Error, fixtures::Fixture, wire};

/// A fixture, and the command of its call.
pub type Witness<'a> = (&'a Fixture, Command);

/// The row's name, and its models if other models have another row of that name.
pub fn heading(family: Family, entry: &Entry) -> String {
    let entries = family.topics().iter().flat_map(|topic| topic.entries);
    if entries.filter(|other| other.name == entry.name).count() == 1 {
        return entry.name.into();
    }
    let has_it = |&model: &Model| entry.operations_on(model).next().is_some();
    let models: Vec<_> = family.models().filter(has_it).collect();
    format!("{} on {}", entry.name, markdown::titles(&models))
}

pub fn section(
    page: &mut Page,
    family: Family,
    entry: &Entry,
    witnesses: &[Witness<'_>],
    confirmed: &[Command],
) -> Result<(), Error> {
    page.block(format!("### {}", heading(family, entry)));
    page.block(join([entry.description()].into_iter().chain(entry.notes()), "\n"));

    // What all the operations share is said once, below the table.
    let basis = |operation| basis(operation, |some| markdown::models(family, some));
    let bases = group(entry.operations, |&operation| basis(operation));
    let mut lines = Vec::new();
    for operation in entry.operations {
        let own_basis = if bases.len() > 1 { basis(operation) } else { String::new() };
        for command in forms(entry, operation)? {
            lines.push([
                join([call(&command), marks(&command), confirmation(&command, confirmed)], "<br>"),
                request(&command),
                reply(&command),
                example(&command, witnesses)?,
                place(operation.place),
                own_basis.clone(),
            ]);
        }
    }
    let by_item = entry.operations.iter().any(|op| matches!(op.place, Place::Item(_)));
    let place = if by_item { "Item" } else { "Page" };
    page.table(["Call", "Request", "Reply", "Example", place, "Models and source"], lines);

    let shared =
        if let [(basis, _)] = &bases[..] { Some(format!("Models: {basis}")) } else { None };
    page.list(fields(family, entry)?.into_iter().chain(conditions(entry)).chain(shared));
    Ok(())
}

/// A command for each form of `operation`, with example values where it takes any.
fn forms(entry: &Entry, operation: &Operation) -> Result<Vec<Command>, Error> {
    let model = operation.models().iter().next().ok_or("an operation has no model")?;
    let commands = if has_one_form(operation) {
        // With the value alone, the command takes its default arguments.
        let words = match (operation.default_arguments, operation.verb()) {
            ([], _) => operation.example(model),
            (_, Verb::Set) => operation.value.example(model),
            _ => Vec::new(),
        };
        Command::new(model, operation.verb(), entry.name, &words).map(|command| vec![command])
    } else {
        operation.head().forms().map(|form| Command::recognize(model, form)).collect()
    };
    commands.map_err(|error| format!("{} {}: {error}", operation.verb(), entry.name).into())
}

fn has_one_form(operation: &Operation) -> bool {
    matches!(operation.head(), Head::Fixed(_))
}

fn call(command: &Command) -> String {
    let operation = command.operation();
    if !has_one_form(operation) {
        return markdown::words(&command.words());
    }
    code(join([operation.verb().name(), command.entry().name, &operation.usage()], " "))
}

fn marks(command: &Command) -> String {
    let operation = command.operation();
    let usually_repeatable = operation.verb().is_read() || operation.verb() == Verb::Set;
    let defaults = operation.default_arguments;
    let patience = command.request().patience.0 / 1000;
    let marks = [
        operation.disruptive.then(|| "**disruptive**".to_string()),
        (!defaults.is_empty()).then(|| format!("default {}", markdown::words(defaults))),
        operation.reserved.then(|| "reserved".into()),
        match (operation.is_repeatable(), usually_repeatable) {
            (true, false) => Some("safe to repeat".into()),
            (false, true) if !operation.disruptive => Some("not safe to repeat".into()),
            _ => None,
        },
        (patience > 0).then(|| format!("allow {patience} s")),
    ];
    join(marks.into_iter().flatten(), ", ")
}

/// The models on which a unit has answered this operation as expected.
fn confirmation(command: &Command, confirmed: &[Command]) -> String {
    let is_this = |other: &&Command| std::ptr::eq(other.operation(), command.operation());
    let models: Vec<_> = confirmed.iter().filter(is_this).map(Command::model).collect();
    if models.is_empty() {
        return String::new();
    }
    format!("confirmed on a unit: {}", markdown::titles(&models))
}

/// The arguments, and then the value if `with_value`, as placeholders.
fn placeholders(operation: &Operation, with_value: bool) -> String {
    let value = (with_value && operation.value != Shape::Nothing).then_some("value");
    let names = operation.arguments.iter().map(|field| field.name).chain(value);
    join(names.map(|name| format!("*{name}*")), " ")
}

fn request(command: &Command) -> String {
    let operation = command.operation();
    let (head, data) = match operation.head() {
        Head::Fixed(head) => (head, placeholders(operation, operation.verb() == Verb::Set)),
        _ => (command.body(), String::new()),
    };
    let head = match command.model().dialect() {
        Dialect::Binary => wire::hex(head),
        Dialect::Op => {
            let line = wire::show(Dialect::Op, command.body());
            format!("op {}", line.split_inclusive('=').next().unwrap_or_default())
        }
    };
    join([code(head), data], " ")
}

/// The reply's body. Every `op` reply has one form, which the page gives once.
fn reply(command: &Command) -> String {
    let (operation, request) = (command.operation(), command.request());
    let (Dialect::Binary, Some(prefix)) = (command.model().dialect(), request.reply_prefix())
    else {
        return String::new();
    };
    let (head, data) = match (operation.head(), operation.echoed_bytes()) {
        (Head::Fixed(head), None) => (head, placeholders(operation, true)),
        (Head::Fixed(head), Some(_)) if prefix.len() > head.len() => (
            head,
            format!("(first {} of the request's data bytes) *value*", prefix.len() - head.len()),
        ),
        _ => (prefix, "*value*".into()),
    };
    let optional = matches!(request.expect, Expect::MaybeReply(_));
    join([code(wire::hex(head)).as_str(), &data, if optional { "(may not come)" } else { "" }], " ")
}

/// The source's own exchange if there is one, or else the request that `command` makes.
fn example(command: &Command, witnesses: &[Witness<'_>]) -> Result<String, Error> {
    let (operation, model) = (command.operation(), command.model());
    let frame = |bytes: &[u8]| code(wire::show(model.dialect(), bytes));
    // A call with no values of its own is already in the first column.
    let says_more = |words: &[String]| markdown::words(words) != call(command);
    let caption = |words: Vec<String>| says_more(&words).then(|| markdown::words(&words));

    let is_this_form = |(_, own): &&Witness<'_>| {
        std::ptr::eq(own.operation(), operation)
            && (has_one_form(operation) || own.body().ends_with(command.body()))
    };
    let Some((fixture, own)) = witnesses.iter().find(is_this_form) else {
        let request = wire::encode(command, model.default_address(true))?;
        return Ok(match (caption(command.words()), model.dialect()) {
            (Some(caption), _) => format!("{caption}<br>→ {} †", frame(&request)),
            (None, Dialect::Binary) => format!("→ {} †", frame(&request)),
            // The request's column has the whole line.
            (None, Dialect::Op) => String::new(),
        });
    };

    let mut lines = Vec::from_iter(caption(own.words()));
    let erratum = if fixture.misprint.is_some() { " [erratum](errata.md)" } else { "" };
    lines.push(format!("→ {}{erratum}", frame(&fixture.request)));
    if let (Some(value), Some(reply)) = (&fixture.value, fixture.answers.last()) {
        let value = if value.is_empty() { "no value".into() } else { markdown::words(value) };
        lines.push(format!("← {}: {value}", frame(reply)));
    }
    Ok(join(lines, "<br>"))
}

fn place(place: Place) -> String {
    match place {
        Place::Page(page) => page.to_string(),
        Place::Item(item) => item.into(),
        _ => String::new(),
    }
}

/// The models by evidence, and the source.
pub fn basis(operation: &Operation, list: impl Fn(&[Model]) -> String) -> String {
    let mut groups = group(operation.models().iter(), |&model| operation.evidence(model));
    groups.sort();
    let groups = groups
        .into_iter()
        .filter_map(|(evidence, models)| Some(format!("{} ({})", list(&models), evidence?)));
    format!("{}. Source: {}", join(groups, "; "), operation.source)
}

/// A line for each placeholder. Where one name has several layouts, each says which verbs it is for.
fn fields(family: Family, entry: &Entry) -> Result<Vec<String>, Error> {
    let operations = entry.operations.iter().filter(|operation| has_one_form(operation));
    let uses = operations.flat_map(|operation| {
        let arguments = operation.arguments.iter().map(|field| (field.name, field.shape));
        let has_value = operation.value != Shape::Nothing;
        let fields = arguments.chain(has_value.then_some(("value", operation.value)));
        fields.map(move |field| (field, operation))
    });
    let layouts = group(uses, |&(field, _)| field);
    let lines = layouts.iter().map(|((name, shape), uses)| {
        let has_it = |&model: &Model| uses.iter().any(|(_, op)| op.models().contains(model));
        let models: Vec<_> = family.models().filter(has_it).collect();
        let namesakes: Vec<_> = layouts.iter().filter(|((other, _), _)| other == name).collect();
        let mut label = format!("*{name}*");
        if namesakes.len() > 1 {
            let verbs = group(uses, |(_, operation)| operation.verb());
            label += &format!(" of {}", join(verbs.iter().map(|(verb, _)| verb), ", "));
            let rivals = namesakes.iter().filter(|((_, other), _)| other != shape);
            let mut rivals = rivals.flat_map(|(_, uses)| uses).map(|(_, op)| op.verb());
            if rivals.any(|rival| verbs.iter().any(|(verb, _)| *verb == rival)) {
                label += &format!(" on {}", markdown::models(family, &models));
            }
        }
        Ok(format!("{label}: {}", Layout { family, models: &models }.describe(shape)?))
    });
    lines.collect()
}

/// A line for each set of conditions under which an `op` key is refused.
fn conditions(entry: &Entry) -> Vec<String> {
    let restricted = entry.operations.iter().filter(|operation| !operation.conditions.is_empty());
    let groups = group(restricted, |operation| operation.conditions);
    let lines = groups.iter().map(|(conditions, operations)| {
        let verbs = match operations.len() == entry.operations.len() {
            true => String::new(),
            false => format!(" of {}", join(operations.iter().map(|op| op.verb()), ", ")),
        };
        let rules = conditions.iter().map(|condition| match condition.note {
            0 => condition.text.into(),
            note => format!("{} (Note {note}.)", condition.text),
        });
        format!("Conditions{verbs}: {}", join(rules, " "))
    });
    lines.collect()
}
