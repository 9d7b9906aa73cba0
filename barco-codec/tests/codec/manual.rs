//! Frames at address 1, as the manual prints them, and a client to try them on.

use barco_codec::{Binary, Client, Expect, Inline, Request};

use crate::support::script::Script;

// Page 28.
pub const ACK: &[u8] = b"\xfe\x01\x00\x06\x07\xff";
pub const NACK: &[u8] = b"\xfe\x01\x00\x15\x16\xff";
// Pages 38 and 157 to 159.
pub const INC_CONTRAST: &[u8] = b"\xfe\x01\x01\x02\xff";
pub const GET_CONTRAST: &[u8] = b"\xfe\x01\x21\x01\x23\xff";
pub const CONTRAST_48: &[u8] = b"\xfe\x01\x21\x01\x30\x53\xff";
pub const SET_CONTRAST_48: &[u8] = b"\xfe\x01\x20\x01\x30\x52\xff";
// R5976884 page 23.
pub const CONTRAST_32: &[u8] = b"\xfe\x01\x21\x01\x20\x43\xff";
// Pages 400 to 403.
pub const GET_SERIAL: &[u8] = b"\xfe\x01\x61\x62\xff";
pub const SERIAL: &[u8] = b"\xfe\x01\x61\x070000001\xba\xff";
pub const GET_TYPE: &[u8] = b"\xfe\x01\x6b\x6c\xff";
pub const TYPE: &[u8] = b"\xfe\x01\x6b\x0eBARCODATA 8100\xe4\xff";

pub const READ: Request = Request::read(&[0x21, 0x01]);
pub const STEP: Request = Request::new(&[0x01], Expect::Ack);

pub type Scripted = Client<Script, Binary<Inline<32>>>;

pub fn client() -> Scripted {
    Client::new(Script::default(), Binary::new(1))
}

/// Checks that the next call is answered, with no probe before it.
#[track_caller]
pub fn assert_in_step(client: &mut Scripted) {
    client.link.expect(GET_CONTRAST).answer(ACK).answer(CONTRAST_48);
    assert_eq!(client.send(READ), Ok(&[48][..]));
}

/// Checks that the next call is answered, after one probe.
#[track_caller]
pub fn assert_recovers(client: &mut Scripted) {
    client.link.expect(GET_TYPE).answer(ACK).answer(TYPE);
    assert_in_step(client);
}
