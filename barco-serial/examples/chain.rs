//! Reads the lamp hours of three projectors on one daisy chain.
//!
//! `cargo run --example chain -- /dev/ttyUSB0`. Without a port, it lists those that there are.

use barco_catalog::lcd;
use barco_codec::{Binary, Client, Inline};
use barco_serial::SerialLink;

fn main() -> std::io::Result<()> {
    let Some(path) = std::env::args().nth(1) else {
        let ports: Vec<String> = barco_serial::ports()?.into_iter().map(|port| port.path).collect();
        println!("name a port; this machine has {ports:?}");
        return Ok(());
    };

    let mut link = SerialLink::new(&path, 9600);
    for address in 1..=3 {
        // To come back to an address later, keep `client.session`: it knows whether an answer is still owed.
        let mut client = Client::new(&mut link, Binary::<Inline<64>>::new(address));
        match client.call(lcd::LAMP_HOURS.get()) {
            Ok(hours) => println!("address {address}: {hours} hours"),
            Err(error) => println!("address {address}: {error}"),
        }
    }
    Ok(())
}
