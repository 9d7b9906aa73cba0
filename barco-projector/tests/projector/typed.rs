//! Typed calls: the catalog's, and those that a user declares.

use barco_ascii::Ascii;
use barco_codec::{Binary, Buffer, Command, Request, field::FieldError};
use barco_projector::{Error, Model, rlm};
use barco_sim::Simulator;

use crate::{attach, writes};

#[test]
fn a_row_that_shares_its_command_byte_is_sent_as_itself() {
    let simulator = Simulator::new(Model::Rlm);
    attach(&simulator).set(rlm::INPUT_MODE, rlm::InputMode::BncRgsb).unwrap();
    assert_eq!(writes(&simulator), ["set input-mode BNC-RGsB"]);
}

#[test]
fn an_error_names_the_const_that_was_called() {
    let mut projector = attach(&Simulator::new(Model::Slm));
    let error = projector.set(rlm::INPUT_MODE, rlm::InputMode::BncRgsb).unwrap_err();
    assert_eq!(error.to_string(), "an SLM has no command `rlm::INPUT_MODE`");
}

/// A read with this body, in either protocol.
struct OwnRead(&'static [u8]);

impl<B: Buffer> Command<Binary<B>> for OwnRead {
    type Reply<'a> = u8;

    fn request<'b>(&self, _: &'b mut B) -> Result<Request<'b>, FieldError> {
        Ok(Request::read(self.0))
    }

    fn reply(&self, data: &[u8]) -> Result<u8, FieldError> {
        <[u8; 1]>::try_from(data).map(|[byte]| byte).map_err(|_| FieldError::Trailing)
    }
}

impl<B: Buffer> Command<Ascii<B>> for OwnRead {
    type Reply<'a> = &'a [u8];

    fn request<'b>(&self, _: &'b mut B) -> Result<barco_ascii::Request<'b>, FieldError> {
        barco_ascii::Request::new(self.0)
    }

    fn reply<'r>(&self, data: &'r [u8]) -> Result<&'r [u8], FieldError> {
        Ok(data)
    }
}

#[test]
fn a_users_own_command_is_sent_in_either_protocol() {
    let [binary, op] = [Model::Rlm, Model::RlmW14].map(Simulator::new);
    binary.store("contrast", &[], &["48"]).unwrap();
    op.store("brightness", &[], &["127"]).unwrap();
    assert_eq!(attach(&binary).call_binary(OwnRead(&[0x21, 0x01])).unwrap(), 48);
    assert_eq!(attach(&op).call_op(OwnRead(b"bright ?")).unwrap(), b"127");
}

#[test]
fn a_users_own_command_fails_as_the_catalogs_do() {
    let simulator = Simulator::new(Model::Rlm);
    let mut projector = attach(&simulator);
    let other_protocol = projector.call_op(OwnRead(b"bright ?"));
    assert!(matches!(other_protocol, Err(Error::BadRequest(FieldError::WrongProtocol))));
    assert!(matches!(projector.call_binary(OwnRead(&[])), Err(Error::BadRequest(_))));
    assert_eq!(simulator.history(), [""; 0]);

    assert!(matches!(projector.call_binary(OwnRead(&[0x21, 0xee])), Err(Error::Refused(_))));
    assert!(matches!(projector.call_binary(OwnRead(&[0x6b])), Err(Error::Unreadable(..))));
}
