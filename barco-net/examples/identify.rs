//! Asks a projector on the network for its type.
//!
//! `cargo run --example identify -- HOST`. To have one to ask, run `barco sim flm`, and name `127.0.0.1`.

use barco_catalog::events;

fn main() -> Result<(), Box<dyn std::error::Error>> {
    match std::env::args().nth(1) {
        Some(host) => println!("{}", barco_net::connect(&host)?.call(events::TYPE.get())?),
        None => println!("name a projector: HOST or HOST:PORT"),
    }
    Ok(())
}
