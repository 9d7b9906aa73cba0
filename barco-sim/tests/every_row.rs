//! Every operation of every row of every model, through the real clients.

mod common;

use std::{io, time::Duration};

use barco_ascii::Ascii;
use barco_catalog::{Dialect, Entry, Operation, Verb, dynamic::Command, shape::Shape};
use barco_codec::{Binary, Client, Error, Growing};
use barco_sim::{Model, Simulator, Value};
use common::{ACK, NACK, exchange, framed, hex};

fn call(simulator: &Simulator, command: &Command) -> Result<Value, Error<io::Error>> {
    let link = simulator.link();
    let data = match command.model().dialect() {
        Dialect::Binary => {
            let mut client = Client::new(link, Binary::<Growing>::new(simulator.address()));
            client.send(command.request())?.to_vec()
        }
        Dialect::Op => {
            let mut client = Client::new(link, Ascii::<Growing>::new());
            client.send(barco_ascii::Request::new(command.body()).unwrap())?.to_vec()
        }
    };
    Ok(command.read_reply(&data).unwrap_or_else(|error| panic!("{command}: {error}")))
}

fn operations() -> impl Iterator<Item = (Model, &'static Entry, &'static Operation)> {
    Model::ALL.iter().flat_map(|&model| {
        let of_row = move |entry: &'static Entry| {
            entry.operations_on(model).map(move |op| (model, entry, op))
        };
        model.entries().flat_map(of_row)
    })
}

/// A new projector, in a state that lets it take the row's example.
fn ready_for(model: Model, entry: &Entry, operation: &Operation) -> (Simulator, Vec<String>) {
    let simulator = Simulator::new(model);
    let store =
        |name: &str, arguments: &[&str], word| simulator.store(name, arguments, &[word]).unwrap();
    for condition in operation.conditions {
        match condition.note {
            4 => store("input", &[], "5"),
            7 => store("input", &[], "VGA"),
            10 => store("pip", &[], "on"),
            17 => store(&entry.name.replace("black-level-", ""), &[], "200"),
            19 => store("input", &[], "stereo-DVI"),
            0 if entry.name == "pip-input" => store("input", &[], "VGA"),
            _ => {}
        }
    }
    let mut words = operation.example(model);
    match (entry.name, model) {
        ("file", Model::Rlm | Model::Iq) => store("file", &["test"], "hex:00"),
        ("pip-layout" | "pip-select-layout" | "pip-remove-layout", Model::Rlm | Model::Iq) => {
            store("pip-layout", &["test"], "hex:00");
        }
        ("pip-rename-layout", _) => words[0] = "Inset".into(),
        // The first source is on the screen already.
        ("pip-add-window", _) => words[0] = "D15".into(),
        ("pip-remove-window", _) => {
            let select = Command::new(model, Verb::Run, "pip-select-layout", &["Inset"]).unwrap();
            call(&simulator, &select).unwrap();
        }
        _ => {}
    }
    (simulator, words)
}

#[test]
fn every_operation_is_carried_out() {
    let mut failures = Vec::new();
    for (model, entry, operation) in operations() {
        let (simulator, words) = ready_for(model, entry, operation);
        let command = Command::new(model, operation.verb(), entry.name, &words).unwrap();
        match call(&simulator, &command) {
            Ok(_) => assert_eq!(simulator.history().last(), Some(&command.to_string()), "{model}"),
            Err(error) => failures.push(format!("{model}: {command}: {error}")),
        }
    }
    assert!(failures.is_empty(), "{}", failures.join("\n"));
}

/// The read that goes with a write, and its arguments.
fn read_for(set: &Command) -> Option<Command> {
    let (model, entry) = (set.model(), set.entry());
    let fields = entry.operation(model, Verb::Get)?.arguments.iter();
    let words = fields.flat_map(|field| set.arguments().field(field.name).map(Value::words));
    Some(Command::new(model, Verb::Get, entry.name, &words.flatten().collect::<Vec<_>>()).unwrap())
}

#[test]
fn every_setting_starts_with_a_value_that_can_be_written_back_and_keeps_what_is_written() {
    let mut failures = Vec::new();
    for (model, entry, operation) in operations().filter(|(.., op)| op.verb() == Verb::Set) {
        let (simulator, words) = ready_for(model, entry, operation);
        let set = Command::new(model, Verb::Set, entry.name, &words).unwrap();
        let Some(get) = read_for(&set) else { continue };
        let first = call(&simulator, &get).unwrap().words();
        // A read may give more than a write takes, such as a MAC address.
        let words = |count| [set.arguments().words(), first[..count].to_vec()].concat();
        let back = |count| Command::new(model, Verb::Set, entry.name, &words(count)).ok();
        if (1..=first.len()).find_map(back).is_none() {
            failures.push(format!("{model}: {} starts as {first:?}", entry.name));
        }

        // The example's flags ask for no change, which tests/layouts.rs covers.
        if (entry.name, model.family()) != ("pip-window", Model::Rlm.family()) {
            call(&simulator, &set).unwrap();
            let now = call(&simulator, &get).unwrap().words();
            if !now.starts_with(&set.value().words()) {
                failures.push(format!("{model}: after {set} it is {now:?}"));
            }
        }
    }
    assert!(failures.is_empty(), "{}", failures.join("\n"));
}

#[test]
fn every_step_moves_its_setting_and_the_opposite_step_moves_it_back() {
    for (model, entry, operation) in operations().filter(|(.., op)| op.verb() == Verb::Inc) {
        let (simulator, mut words) = ready_for(model, entry, operation);
        if operation
            .arguments
            .iter()
            .any(|f| f.name == "steps" && !matches!(f.shape, Shape::Optional(_)))
        {
            *words.last_mut().unwrap() = "1".into();
        }
        let [inc, dec] =
            [Verb::Inc, Verb::Dec].map(|verb| Command::new(model, verb, entry.name, &words));
        let (inc, Ok(dec)) = (inc.unwrap(), dec) else { continue };
        let Some(get) = read_for(&inc) else { continue };
        let after = |step| call(&simulator, step).and_then(|_| call(&simulator, &get)).unwrap();
        let low = after(&dec);
        assert_ne!(after(&inc), low, "{model}: {inc}");
        assert_eq!(after(&dec), low, "{model}: {dec}");
    }
}

#[test]
fn any_data_after_any_command_gets_an_answer_and_leaves_every_row_readable() {
    const LIKELY: [u8; 12] = [0, 0, 0, 1, 1, 2, 3, 0x7f, 0x80, 0xff, b'*', b'a'];
    let mut seed = 1_u32;
    let mut random = |below: usize| {
        seed = seed.wrapping_mul(1_664_525).wrapping_add(1_013_904_223);
        (seed >> 16) as usize % below
    };
    for model in
        [Model::Bd8100, Model::Slm, Model::Rlm, Model::Xlm, Model::Hdx, Model::Dp2k, Model::Pgwu]
    {
        let simulator = Simulator::new(model).with_warm_up(Duration::ZERO);
        let own: Vec<_> = operations().filter(|&(own, ..)| own == model).collect();
        let is_readable = |name: &&str| simulator.value(name, &[]).is_some();
        let readable: Vec<_> =
            model.entries().map(|entry| entry.name).filter(is_readable).collect();
        for _ in 0..3000 {
            let (_, entry, operation) = own[random(own.len())];
            let example =
                Command::new(model, operation.verb(), entry.name, &operation.example(model));
            let mut body = example.unwrap().body().to_vec();
            body.resize(body.len() + random(3) / 2, 0);
            let head = operation.head().forms().map(<[u8]>::len).min().unwrap();
            for byte in &mut body[head..] {
                *byte = [*byte, LIKELY[random(LIKELY.len())]][random(2)];
            }
            let answer = hex(&exchange(&simulator.clone().at_address(1), &framed(&body)));
            assert!(answer.starts_with(ACK) || answer == NACK, "{model}: {body:02x?}: {answer}");
        }
        assert_eq!(readable.into_iter().find(|name| !is_readable(name)), None, "{model}");
    }
}
