//! Every read in a model's table, with the arguments that the catalog gives.

use std::collections::HashSet;

use barco_catalog::{
    Entry, Model, Operation, Verb,
    dynamic::Command,
    everyday::Task,
    handling::Privacy,
    shape::{Field, Naming, Number, Shape},
};

/// A range of up to this many numbers is read whole.
const SHORT_RANGE: i64 = 16;
/// Past this many combinations, the arguments are varied one at a time.
const MOST_COMBINATIONS: usize = 64;

type Words = Vec<String>;

#[derive(Debug)]
pub enum Read {
    Ready(Command),
    /// It needs a name that only the projector can give.
    Named(Verb, &'static Entry),
}

pub fn of(model: Model) -> Vec<Read> {
    let (mut reads, mut bodies) = (Vec::new(), HashSet::new());
    for entry in model.entries() {
        for operation in entry.operations_on(model).filter(|op| op.verb().is_read()) {
            let commands = arguments(model, operation).into_iter();
            let commands: Vec<_> = commands
                .filter_map(|words| Command::new(model, operation.verb(), entry.name, &words).ok())
                .collect();
            if commands.is_empty() {
                reads.push(Read::Named(operation.verb(), entry));
            }
            let new = commands.into_iter().filter(|command| bodies.insert(command.body().to_vec()));
            reads.extend(new.map(Read::Ready));
        }
    }
    reads.sort_by_key(turn);
    reads
}

/// Private rows come first, so that wherever a survey stops, it knows what to hide in the public ones.
fn turn(read: &Read) -> (Privacy, bool) {
    match read {
        Read::Ready(command) => {
            (command.entry().privacy(), !Task::serial_number().is_begun_by(command))
        }
        // The lists that give the names are private, and have come before.
        Read::Named(..) => (Privacy::Version, false),
    }
}

fn arguments(model: Model, operation: &Operation) -> Vec<Words> {
    let defaults = operation.default_arguments.iter().map(|&word| word.into());
    let defaults = Some(Words::from_iter(defaults)).filter(|words| !words.is_empty());
    defaults.into_iter().chain(combinations(model, operation.arguments)).collect()
}

fn combinations(model: Model, fields: &[Field]) -> Vec<Words> {
    let each: Vec<_> = fields.iter().map(|field| values(model, field.name, &field.shape)).collect();
    let is_many = each.iter().map(Vec::len).fold(1, usize::saturating_mul) > MOST_COMBINATIONS;
    // Each comes with whether one of its fields has other than its first value.
    let mut all = vec![(Words::new(), false)];
    for values in &each {
        let extended = |(words, varied): &(Words, bool)| -> Vec<_> {
            let count = if is_many && *varied { 1 } else { values.len() };
            let values = values.iter().take(count).enumerate();
            values.map(|(at, value)| ([&words[..], value].concat(), *varied || at > 0)).collect()
        };
        all = all.iter().flat_map(extended).collect();
    }
    all.into_iter().map(|(words, _)| words).collect()
}

/// There are none for a name or any other text.
fn values(model: Model, name: &str, shape: &Shape) -> Vec<Words> {
    match *shape {
        Shape::Nothing | Shape::Reserved(_) => vec![Words::new()],
        Shape::Number(ref number) => {
            let (lowest, highest) = number.range(model);
            // The ends of a span make the whole span.
            let one = if name == "to" { highest } else { 0.clamp(lowest, highest) };
            Some(listed(model, number))
                .filter(|listed| !listed.is_empty())
                .unwrap_or_else(|| vec![vec![one.to_string()]])
        }
        Shape::Optional(Shape::Number(number)) => {
            [vec![Words::new()], listed(model, number)].concat()
        }
        Shape::Optional(shape) => [vec![Words::new()], values(model, name, shape)].concat(),
        Shape::After(_, shape) => values(model, name, shape),
        Shape::Record(fields) => combinations(model, fields),
        Shape::Choice(variants) => (variants.iter())
            .flat_map(|variant| {
                let with_name = |words| [vec![variant.name.into()], words].concat();
                combinations(model, variant.fields).into_iter().map(with_name)
            })
            .collect(),
        _ => Vec::new(),
    }
}

/// Every value of a short range, or else the named ones.
fn listed(model: Model, number: &Number) -> Vec<Words> {
    let (lowest, highest) = number.range(model);
    if number.naming == Naming::Open && highest - lowest < SHORT_RANGE {
        (lowest..=highest).map(|code| vec![code.to_string()]).collect()
    } else {
        number.names.iter().map(|&(name, _)| vec![name.into()]).collect()
    }
}
