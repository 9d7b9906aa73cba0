//! Checks that a client does not repeat a step whose answer was lost.

use std::error::Error;

use barco_catalog::rlm::CONTRAST;
use barco_codec::{Binary, Client, Inline, Millis, Timeouts};
use barco_sim::{Fault, Model, Simulator};

fn main() -> Result<(), Box<dyn Error>> {
    let simulator = Simulator::new(Model::Rlm);
    simulator.store("contrast", &[], &["48"])?;
    let mut client = Client::new(simulator.link(), Binary::<Inline<64>>::new(1))
        .with_timeouts(Timeouts::all(Millis(100)));

    simulator.inject(Fault::Drop);
    if let Err(error) = client.call(CONTRAST.inc()) {
        println!("the step failed: {error}");
    }
    println!("contrast is {}", client.call(CONTRAST.get())?);
    println!("the projector did: {}", simulator.history().join(", "));
    Ok(())
}
