//! The test that `rows!` makes for each topic: typed calls and commands by name give the same bytes and values.
//!
//! The typed path is compiled from a row's types, and the other interprets its shapes, so each checks the other.

mod dice;
mod replies;
mod sample;

use alloc::{boxed::Box, format, string::String, vec::Vec};

use barco_codec::{Inline, Request, field::FieldError};
pub(crate) use dice::Dice;
pub(crate) use sample::{Sample, ToValue, record};

use crate::{
    Dialect, Entry, Model, Operation, Row, Topic, Verb,
    dynamic::{Command, CommandError, Value},
    row::{No, Op, Speaks},
    shape::Shape,
};

/// Checks every row of `topic`, each given as its const's name and its typed operations.
pub(crate) fn check(topic: &Topic, rows: &[(&str, Operations)]) {
    let mut compared = 0;
    for (entry, (rust_name, operations)) in topic.entries.iter().zip(rows) {
        for (verb, typed) in operations.iter().flatten() {
            let operation = entry.operations.iter().find(|own| own.verb() == *verb).unwrap();
            for &model in Model::ALL {
                if operation.models().contains(model) {
                    compare(model, entry, operation, typed);
                } else {
                    assert_lacking(
                        model,
                        rust_name,
                        typed(model, &mut Dice::new(model, operation)),
                    );
                }
            }
            compared += 1;
        }
    }
    let declared: usize = topic.entries.iter().map(|entry| entry.operations.len()).sum();
    assert_eq!(compared, declared, "an operation has no typed call");
}

/// A row's typed operations with their types erased, so that the comparison is compiled once.
type Operations = [Option<(Verb, Box<MakeCall>)>; 7];
type MakeCall = dyn Fn(Model, &mut Dice) -> Typed;
type Buffered = Inline<1024>;

/// All that a typed call with a sample input does.
pub(crate) struct Typed {
    /// Its request as firmware makes it, in a form that can be compared.
    request: Result<String, FieldError>,
    is_in_range: bool,
    command: Result<Command, CommandError>,
    returns: Shape,
    read_reply: Box<ReadReply>,
}

type ReadReply = dyn Fn(&[u8]) -> Result<Value, FieldError>;

/// One of the verb parameters of a row's type.
pub(crate) trait Slot {
    fn erase<P: Speaks + 'static>(row: Bare<P>, verb: Verb) -> Option<(Verb, Box<MakeCall>)>;
}

type Bare<P> = Row<P, No, No, No, No, No, No, No>;

impl Slot for No {
    fn erase<P>(_: Bare<P>, _: Verb) -> Option<(Verb, Box<MakeCall>)> {
        None
    }
}

impl<Takes: Sample, Returns: Sample> Slot for Op<Takes, Returns> {
    fn erase<P: Speaks + 'static>(row: Bare<P>, verb: Verb) -> Option<(Verb, Box<MakeCall>)> {
        let make = move |model, dice: &mut Dice| {
            let call = row.call::<Self>(verb, Takes::input(dice));
            Typed {
                request: call.to_request(&mut Buffered::default()).map(shown),
                is_in_range: call.is_in_range(model),
                command: Command::from_call(model, &call),
                returns: Returns::SHAPE,
                read_reply: Box::new(move |data| call.read_reply(data).map(Returns::value)),
            }
        };
        Some((verb, Box::new(make)))
    }
}

pub(crate) fn operations<P, G, S, I, D, L, H, R>(row: Row<P, G, S, I, D, L, H, R>) -> Operations
where
    P: Speaks + 'static,
    G: Slot,
    S: Slot,
    I: Slot,
    D: Slot,
    L: Slot,
    H: Slot,
    R: Slot,
{
    let row: Bare<P> = Row { specs: row.specs, position: row.position, verbs: Default::default() };
    [
        G::erase(row, Verb::Get),
        S::erase(row, Verb::Set),
        I::erase(row, Verb::Inc),
        D::erase(row, Verb::Dec),
        L::erase(row, Verb::Min),
        H::erase(row, Verb::Max),
        R::erase(row, Verb::Run),
    ]
}

fn shown(request: Request<'_>) -> String {
    format!("{request:02x?}")
}

fn assert_lacking(model: Model, rust_name: &str, typed: Typed) {
    let error = typed.command.unwrap_err();
    let names_it = matches!(&error, CommandError::UnknownName { name, .. }
        if name.split("::").last() == Some(rust_name));
    assert!(names_it, "{rust_name} on {model}: {error}");
}

fn compare(model: Model, entry: &Entry, operation: &Operation, make: &MakeCall) {
    let (verb, mut sent) = (operation.verb(), None);
    let mut dice = Dice::new(model, operation);
    while dice.next_round() {
        let typed = make(model, &mut dice);
        let by_name = Command::new(model, verb, entry.name, &dice.words);
        let case = format!("{verb} {} {:?} on {model}", entry.name, dice.words);

        let request = typed.request.as_ref().ok().filter(|_| typed.is_in_range);
        let expected = by_name.as_ref().map(|command| shown(command.request()));
        assert_eq!(request, expected.as_ref().ok(), "{case}: {expected:?}");
        match (&typed.command, by_name) {
            (Ok(command), Ok(by_name)) => {
                assert_eq!(command.entry().rust_name, entry.rust_name, "{case}");
                assert_eq!(shown(command.request()), shown(by_name.request()), "{case}");
                assert_eq!(command.words(), by_name.words(), "{case}");
                sent = Some((typed, by_name));
            }
            (Err(CommandError::BadValue { name, .. }), Err(_)) => assert_eq!(*name, entry.name),
            (command, by_name) => panic!("{case}: typed {command:?}, by name {by_name:?}"),
        }
    }
    let (typed, by_name) = sent.unwrap_or_else(|| panic!("no {verb} {} on {model}", entry.name));
    compare_replies(&typed, &by_name);
}

fn compare_replies(typed: &Typed, by_name: &Command) {
    let (model, operation) = (by_name.model(), by_name.operation());
    // A typed write returns `()` whatever comes back, where one by name returns the new value.
    let has_value = typed.returns != Shape::Nothing;
    let (mut dice, mut read) = (Dice::new(model, operation), 0);
    while dice.next_round() {
        let replies: Vec<Vec<u8>> = match model.dialect() {
            Dialect::Op => replies::lines(&operation.value, &mut dice),
            _ if has_value => replies::frames(&operation.value, &mut dice),
            _ if by_name.request().reply_prefix().is_none() => [Vec::new()].into(),
            _ => [replies::data(&operation.value, &mut dice)].into(),
        };
        for data in replies {
            let expected = by_name.read_reply(&data);
            let expected = expected.map(|value| if has_value { value } else { Value::Nothing });
            assert_eq!((typed.read_reply)(&data), expected, "{by_name:?} answered {data:02x?}");
            read += usize::from(expected.is_ok());
        }
    }
    assert!(read > 0, "no reply to {by_name:?} was read");
}
