//! Input: a model, one of its operations (two bytes), and data, which is tried as a request's body, as what follows
//! that operation's head, as its words, and as its reply.

#![no_main]

use barco_catalog::{Dialect, Head, Model, Operation, Verb, dynamic::Command};

libfuzzer_sys::fuzz_target!(|input: &[u8]| {
    let [model, high, low, ref data @ ..] = *input else { return };
    let model = barco_fuzz::model(model);
    let operations: Vec<_> = model
        .entries()
        .flat_map(|entry| entry.operations_on(model).map(|operation| (entry.name, operation)))
        .collect();
    let (name, operation) =
        operations[usize::from(u16::from_be_bytes([high, low])) % operations.len()];

    // The request ends at the first line feed, if there is one, and the reply follows.
    let (request, reply) = match data.iter().position(|&byte| byte == b'\n') {
        Some(at) => (&data[..at], &data[at + 1..]),
        None => (data, data),
    };
    let text = String::from_utf8_lossy(request);
    let words: Vec<_> = text.split_terminator('\t').collect();

    let recognize = |body: &[u8]| {
        Command::recognize(model, body).inspect(|command| assert_eq!(command.body(), body))
    };
    let outcomes = [
        recognize(request),
        recognize(&[head(operation), request].concat()),
        Command::new(model, operation.verb(), name, &words).inspect(|command| {
            recognize(command.body()).expect("a request of ours is recognized");
        }),
    ];
    for outcome in outcomes {
        match outcome {
            Ok(command) => {
                words_give_the_same_body(model, &command);
                reply_reads_back_the_same(&command, reply);
            }
            Err(error) => assert!(!error.to_string().is_empty()),
        }
    }
});

fn head(operation: &Operation) -> &'static [u8] {
    match operation.head() {
        Head::Fixed(head) => head,
        _ => &[],
    }
}

fn words_give_the_same_body(model: Model, command: &Command) {
    let mut words = command.words();
    let waits = command.request().expect == barco_codec::Expect::WriteResult;
    words.truncate(words.len() - usize::from(waits));
    let again =
        Command::with_any_name(model, Verb::from_name(&words[0]).unwrap(), &words[1], &words[2..]);
    let again = again.unwrap_or_else(|error| panic!("{model}: {words:?}: {error}"));
    let again = if waits { again.until_done() } else { again };
    assert_eq!(again.body(), command.body(), "{model}: {command}");
    if model.dialect() == Dialect::Op {
        barco_ascii::Request::new(command.body()).expect("it is fit to send");
    }
}

fn reply_reads_back_the_same(command: &Command, data: &[u8]) {
    let Ok(value) = command.read_reply(data) else { return };
    // A list has an item a line.
    assert!(!value.to_string().chars().any(|c| c.is_control() && c != '\n'), "{value:?}");
    // A projector can say what we cannot, such as text that is not ASCII, or what we say otherwise, such as capitals in
    // a file's name. So the round trip starts from our bytes.
    let mut words = value.words();
    // Its manual does not say whether the strings are C or Pascal, and in a list a long one could be either.
    if command.entry().name == "pip-addable-sources" {
        words.retain(|word| word.len() < 32);
    }
    // Empty strings at the end of a list cannot be told from padding.
    while words.len() > 1 && words.pop_if(|word| word.is_empty()).is_some() {}
    if let Ok(written) = command.write_reply(&words) {
        let words = command.read_reply(&written).expect("a reply of ours is read").words();
        let again = command.write_reply(&words).ok();
        assert_eq!(again, Some(written), "{}: {command}", command.model());
    }
}
