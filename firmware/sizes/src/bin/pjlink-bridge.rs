//! barco-pjlink's example of a bridge to any model, with a password. The UART stands in for the TCP stack too.

#![no_std]
#![no_main]

#[path = "../../../../barco-pjlink/examples/bridge/bridge.rs"]
mod bridge;

use core::hint::black_box;

use barco_ascii::Model;
use barco_pjlink::{Connection, Password};
use bridge::Bridge;
use sizes::{PORT, Port, receive, transmit};

sizes::record_state!((Bridge<Port>, Connection));

#[cortex_m_rt::entry]
fn main() -> ! {
    let (mut connection, greeting) = match Password::new(black_box("secret")) {
        Ok(password) => Connection::with_password(&password, black_box([0; 20])),
        Err(_) => Connection::without_password(),
    };
    transmit(greeting.as_bytes());
    let mut bridge = Bridge::new(PORT, black_box(Model::Hdx));
    loop {
        bridge.serve(&mut connection, black_box(&[receive()]), transmit);
    }
}
