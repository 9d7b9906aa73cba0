//! The `Projector`, groups and files, against simulators and scripted links.

mod backup;
mod calls;
mod chain_soak;
mod detection;
mod events;
mod everyday;
mod group;
mod json;
mod keeping;
mod order;
mod restore;
mod saved;
mod sharing;
mod soak;
mod typed;
mod venue;

use std::time::Duration;

use barco_projector::{Line, Options, Projector};
use barco_sim::{Server, Simulator};

/// For when silence is expected.
const SHORT: Duration = Duration::from_millis(200);

fn attach(simulator: &Simulator) -> Projector {
    attach_with(simulator, Options::new())
}

fn attach_with(simulator: &Simulator, options: Options) -> Projector {
    Line::from_link("sim", simulator.link()).projector(&options.model(simulator.model())).unwrap()
}

fn serve(simulators: impl IntoIterator<Item = Simulator>) -> Server {
    barco_sim::Line::new(simulators).serve_tcp(([127, 0, 0, 1], 0).into()).unwrap()
}

/// The commands that changed something.
fn writes(simulator: &Simulator) -> Vec<String> {
    simulator.history().into_iter().filter(|command| !command.starts_with("get ")).collect()
}
