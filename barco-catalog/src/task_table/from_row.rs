//! What one row says about its use. It runs while the crate compiles, so a row that does not fit is a compile error.

use super::{Purpose, Reply, Sends, TaskOp};
use crate::{
    Family, Model, Operation, Verb,
    position::Position,
    shape::{Number, Shape, TextForm, Width},
};

impl TaskOp {
    /// All but its head and its values.
    pub(super) const fn of(purpose: Purpose, row: Position) -> Self {
        let operation = operation(row, purpose.verb());
        assert!(!operation.disruptive);
        let op = Self {
            #[cfg(feature = "alloc")]
            row,
            models: fold(operation.models().0),
            purpose,
            ..BLANK
        };
        match purpose.verb() {
            Verb::Get => {}
            Verb::Inc | Verb::Dec => return Self { sends: Sends::Head, ..op },
            _ => return op,
        }
        let (reply, code) = match operation.value {
            Shape::Number(Number { width: Width::Bytes(1), .. }) => (Reply::Byte, 0),
            Shape::Number(Number { width: Width::Bytes(2), .. }) | Shape::Record([_, _]) => {
                (Reply::Short, 0)
            }
            Shape::Number(Number { width: Width::Bytes(4), scale: 1, .. }) => (Reply::Word, 0),
            Shape::Number(Number { width: Width::Bytes(4), scale: 3600, .. }) => {
                (Reply::Seconds, 0)
            }
            Shape::Record([_, _, _]) => (Reply::Counts, 0),
            Shape::Text(TextForm::C(_)) => (Reply::CText, 0),
            Shape::Text(TextForm::Pascal) => (Reply::PascalText, 0),
            Shape::Text(TextForm::PascalOrC) => (Reply::AnyText, 0),
            Shape::Text(TextForm::Fixed(count)) => (Reply::FixedText, count as u8),
            _ => panic!("an everyday task cannot read such a reply"),
        };
        Self { sends: Sends::Head, reply, code, ..op }
    }

    pub(super) const fn with(self, lowest: u8, highest: u8, code: u8) -> Self {
        Self { lowest, highest, code, ..self }
    }

    pub(super) const fn between(self, lowest: i64, highest: i64) -> Self {
        self.with(lowest as u8, highest as u8, lowest as u8)
    }
}

pub(super) const BLANK: TaskOp = TaskOp {
    #[cfg(feature = "alloc")]
    row: Position::NOWHERE,
    head: (0, 0),
    models: 0,
    purpose: Purpose::Power,
    sends: Sends::Code,
    reply: Reply::Nothing,
    lowest: 0,
    highest: 0,
    code: 0,
};

pub(super) const fn operation(row: Position, verb: Verb) -> &'static Operation {
    let mut operations = row.entry().operations;
    while let [operation, rest @ ..] = operations {
        if operation.verb() as u8 == verb as u8 {
            return operation;
        }
        operations = rest;
    }
    panic!("the row lacks a verb that this use of it needs")
}

pub(super) const fn number(shape: &Shape) -> &Number {
    let Shape::Number(number) = shape else { panic!("the row's value is no number") };
    number
}

/// A set of one family's models, as [`TaskOp::models`] holds it.
pub(super) const fn fold(models: u64) -> u16 {
    (models | models >> 16 | models >> 32 | models >> 48) as u16
}

// Two models of a family that shared a bit would be sent each other's commands.
const _: () = {
    let (mut models, mut taken) = (Model::ALL, [0; Family::ALL.len()]);
    while let [model, rest @ ..] = models {
        let (family, bit) = (model.family() as usize, fold(1 << *model as u8));
        assert!(
            taken[family] & bit == 0,
            "two models of a family are 16 apart: widen TaskOp::models"
        );
        (taken[family], models) = (taken[family] | bit, rest);
    }
};
