//! A bridge from PJLink to any Barco projector, for a microcontroller: `cargo run -p barco-pjlink --example bridge hdx`.
//!
//! `bridge.rs` is the part that goes into firmware, with a `Uart` for its link and a TCP stack around it. Here the
//! projector is simulated, and the controller is a list of lines.

mod bridge;

use std::{env, error::Error};

use barco_pjlink::Connection;
use barco_sim::Simulator;
use bridge::Bridge;

const CONTROLLER: [&str; 7] =
    ["%1INF2 ?", "%1POWR ?", "%1INST ?", "%1INPT 12", "%1AVMT 31", "%1LAMP ?", "%1ERST ?"];

fn main() -> Result<(), Box<dyn Error>> {
    let model = env::args().nth(1).as_deref().unwrap_or("rlm-w14").parse()?;
    let mut bridge = Bridge::new(Simulator::new(model).link(), model);

    let print = |line: &[u8]| println!("< {}", line.trim_ascii_end().escape_ascii());
    let (mut connection, greeting) = Connection::without_password();
    print(greeting.as_bytes());
    for line in CONTROLLER {
        println!("> {line}");
        bridge.serve(&mut connection, format!("{line}\r").as_bytes(), print);
    }
    Ok(())
}
