//! Asks a simulated projector by PJLink: `cargo run -p barco-bridge --example bridge hdx`.

use std::{env, error::Error, time::Instant};

use barco_ascii::AnyClient;
use barco_bridge::{Bridge, Detail, Labels, Step, Trouble};
use barco_pjlink::{Connection, Event};
use barco_sim::Simulator;

const QUERIES: &str =
    "%1INF2 ?\r%1POWR ?\r%1INST ?\r%1AVMT ?\r%1LAMP ?\r%1ERST ?\r%2IRES ?\r%2SVER ?\r";

fn main() -> Result<(), Box<dyn Error>> {
    let model = env::args().nth(1).as_deref().unwrap_or("rlm-w14").parse()?;
    let mut projector = AnyClient::new(Simulator::new(model).link(), model);
    let (mut bridge, start) = (Bridge::new(Some(model)), Instant::now());

    let began = start.elapsed();
    bridge.note_poll(projector.status().map_err(Trouble::from), began, start.elapsed());
    for &detail in Detail::ALL {
        let now = start.elapsed();
        if bridge.is_due(detail, now) {
            bridge.note_detail(detail, projector.ask(detail).map_err(Trouble::from), now);
        }
    }

    let (mut connection, mut queries) = (Connection::without_password().0, QUERIES.as_bytes());
    while let Some(Event::Request(query)) = connection.feed(&mut queries) {
        if let Step::Reply(line) = bridge.answer(query, &Labels::new("Foyer"), start.elapsed()) {
            println!("{}", line.as_bytes().trim_ascii_end().escape_ascii());
        }
    }
    Ok(())
}
