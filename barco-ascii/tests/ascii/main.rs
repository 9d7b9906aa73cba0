//! The `op` protocol. The lines about `bright` and `auto.img` are the examples in TDE6643.

mod any_model;
mod asynchronous;
mod by_name;
mod exchange;
mod lines;
mod recovery;
#[path = "../../../barco-codec/tests/codec/support/mod.rs"]
mod support;

use barco_ascii::{Ascii, Client, rlm_w::BRIGHTNESS};
use barco_codec::Inline;
use support::script::Script;

const GET_BRIGHT: &[u8] = b"op bright ?\r";
const INC_BRIGHT: &[u8] = b"op bright +\r";
const GET_STATUS: &[u8] = b"op status ?\r";
const BRIGHT_100: &[u8] = b"OP BRIGHT = 100\r\n";
const BRIGHT_101: &[u8] = b"OP BRIGHT = 101\r\n";
const STATUS: &[u8] = b"OP STATUS = 2\r\n";

type Scripted = Client<Script, Ascii<Inline<64>>>;

fn client() -> Scripted {
    Client::new(Script::default(), Ascii::new())
}

/// Checks that the next call is answered, with no probe before it.
#[track_caller]
fn assert_in_step(client: &mut Scripted) {
    client.link.expect(GET_BRIGHT).answer(GET_BRIGHT).answer(BRIGHT_100);
    assert_eq!(client.call(BRIGHTNESS.get()), Ok(100));
}

/// Checks that the next call is answered, after one probe.
#[track_caller]
fn assert_recovers(client: &mut Scripted) {
    client.link.expect(GET_STATUS).answer(GET_STATUS).answer(STATUS);
    assert_in_step(client);
}
