//! Where a value is kept.

use barco_catalog::{
    Entry, Model, Operation, Verb,
    dynamic::{Command, Value},
    shape::{Number, Shape},
};

use super::Words;

/// A row's value, or one of its limits, for some arguments.
#[derive(Clone, Debug)]
pub(super) struct Row {
    pub model: Model,
    pub entry: &'static Entry,
    /// `Get`, `Min` or `Max`.
    pub verb: Verb,
    pub arguments: Words,
}

impl Row {
    /// The row with this name or `op` key, without arguments.
    pub fn named(model: Model, name: &str) -> Option<Self> {
        Some(Self { model, entry: model.entry(name)?, verb: Verb::Get, arguments: Words::new() })
    }

    /// The value that `command` reads or changes.
    pub fn of(command: &Command) -> Self {
        let (model, entry, own) = (command.model(), command.entry(), command.operation());
        let verb = if own.verb().is_read() { own.verb() } else { Verb::Get };
        // A write may have arguments that its read lacks, such as a count of steps. They pick no value.
        let picking = entry.operation(model, verb).unwrap_or(own).arguments;
        let given = command.arguments();
        let fields = picking.iter().filter_map(|field| given.field(field.name));
        Self { model, entry, verb, arguments: fields.flat_map(Value::words).collect() }
    }

    pub fn name(&self) -> &'static str {
        self.entry.name
    }

    /// The same row and arguments, with another of `Get`, `Min` and `Max`.
    pub fn with(&self, verb: Verb) -> Self {
        Self { verb, ..self.clone() }
    }

    pub fn operation(&self, verb: Verb) -> Option<&'static Operation> {
        self.entry.operation(self.model, verb)
    }

    /// The layout in which it is read, or else written.
    pub fn shape(&self) -> &'static Shape {
        let operation = self.operation(self.verb).or_else(|| self.operation(Verb::Set));
        operation.map_or(&Shape::Nothing, |operation| &operation.value)
    }

    /// The number that it is, or that it begins with, as a write may give it.
    pub fn number(&self) -> Option<&'static Number> {
        match self.operation(Verb::Set).map_or(self.shape(), |set| &set.value) {
            Shape::Record([first, ..]) => number_in(&first.shape),
            shape => number_in(shape),
        }
    }

    /// The number that the first of a value's words stands for.
    pub fn code(&self, value: &[String]) -> Option<i64> {
        code(number_in(self.shape()).or(self.number())?, value.first()?)
    }
}

fn number_in(shape: &Shape) -> Option<&Number> {
    if let Shape::Number(number) = shape { Some(number) } else { None }
}

pub(super) fn code(number: &Number, word: &str) -> Option<i64> {
    let named = number.names.iter().find(|(name, _)| *name == word).map(|&(_, code)| code);
    named.or_else(|| match word.strip_prefix("0x") {
        Some(digits) => i64::from_str_radix(digits, 16).ok(),
        None => word.parse().ok(),
    })
}

pub(super) fn word(number: &Number, code: i64) -> String {
    number.name_of(code).map_or_else(|| code.to_string(), String::from)
}
