//! Runs a short cue on a projector: `cargo run --example cue -- TARGET`. Without a target, it simulates one.

use barco_projector::{Line, Model, Options, Projector};
use barco_sim::Simulator;

fn main() -> Result<(), barco_projector::Error> {
    let mut projector = match std::env::args().nth(1) {
        Some(target) => Projector::open(&target)?,
        None => {
            let link = Simulator::new(Model::Rlm).in_standby().link();
            Line::from_link("the simulator", link).projector(&Options::new())?
        }
    };
    projector.power_and_wait(true)?;
    projector.open_shutter()?;
    println!("{:#?}", projector.status()?);
    Ok(())
}
