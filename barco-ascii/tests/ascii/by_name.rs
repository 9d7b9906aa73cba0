//! Commands that are made at run time, on the async client of either protocol.

use barco_ascii::{
    AnyClient, Ascii, Model, Verb,
    dynamic::{Command, Value},
};
use barco_codec::{Binary, Client, Error, Inline, field::FieldError};

use crate::{
    BRIGHT_100, GET_BRIGHT,
    support::stream::{Peer, finish, link},
};

const GET_CONTRAST: &[u8] = b"\xfe\x01\x21\x01\x23\xff";
const ACK_AND_CONTRAST_48: &[u8] = b"\xfe\x01\x00\x06\x07\xff\xfe\x01\x21\x01\x30\x53\xff";

/// Answers one read in each protocol.
#[derive(Default)]
struct Projector {
    heard: Vec<u8>,
}

impl Peer for Projector {
    fn hear(&mut self, byte: u8) -> Vec<u8> {
        self.heard.push(byte);
        match &self.heard[..] {
            GET_BRIGHT => BRIGHT_100.into(),
            GET_CONTRAST => ACK_AND_CONTRAST_48.into(),
            _ => Vec::new(),
        }
    }
}

#[test]
fn a_command_by_name_is_sent_by_its_own_protocols_client_and_refused_by_the_other() {
    let get = |model, name| Command::new(model, Verb::Get, name, &[""; 0]).unwrap();
    let (line, frame) = (get(Model::RlmW14, "brightness"), get(Model::Bd8100, "contrast"));
    let refused = Err(Error::Invalid(FieldError::WrongProtocol));

    let mut op = Client::new(link::<Projector>(100, 0), Ascii::<Inline<64>>::new());
    assert_eq!(finish(op.call_async(&frame)), refused);
    assert_eq!(finish(op.call_async(&line)), Ok(Value::Number(100)));

    let mut binary = Client::new(link::<Projector>(100, 0), Binary::<Inline<64>>::new(1));
    assert_eq!(finish(binary.call_async(&line)), refused);
    assert_eq!(finish(binary.call_async(&frame)), Ok(Value::Number(48)));
}

#[test]
fn the_any_model_client_sends_a_command_by_name_only_to_the_model_that_it_was_made_for() {
    let get = |model, name| Command::new(model, Verb::Get, name, &[""; 0]).unwrap();
    for (model, name, value) in
        [(Model::RlmW14, "brightness", 100), (Model::Bd8100, "contrast", 48)]
    {
        let mut projector = AnyClient::new(link::<Projector>(100, 0), model);
        assert_eq!(
            finish(projector.execute_async(&get(Model::Rlm, name))),
            Err(Error::Unsupported)
        );
        assert_eq!(finish(projector.execute_async(&get(model, name))), Ok(Value::Number(value)));
    }
}
