//! Five typed calls to an RLM, in the binary protocol.

#![no_std]
#![no_main]

use core::hint::black_box;

use barco_catalog::rlm;
use barco_codec::{Binary, Client, Inline};
use sizes::{BUFFER, PORT, Port};

type Projector = Client<Port, Binary<Inline<BUFFER>>>;
sizes::record_state!(Projector);

#[cortex_m_rt::entry]
fn main() -> ! {
    let mut projector = Projector::new(PORT, Binary::new(black_box(1)));
    let projector = black_box(&mut projector);
    loop {
        black_box(&projector.call(rlm::POWER.set(black_box(true))));
        black_box(&projector.call(rlm::TYPE.get()));
        black_box(&projector.call(rlm::INPUT.set(black_box(rlm::Input::Dvi))));
        black_box(&projector.call(rlm::CONTRAST.set(black_box(48))));
        black_box(&projector.call(rlm::LAMP_HOURS.get_with(black_box(1))));
    }
}
