//! Five typed calls to an RLM W14, in the `op` protocol.

#![no_std]
#![no_main]

use core::hint::black_box;

use barco_ascii::{Ascii, Client, rlm_w};
use barco_codec::Inline;
use sizes::{BUFFER, PORT, Port};

type Projector = Client<Port, Ascii<Inline<BUFFER>>>;
sizes::record_state!(Projector);

#[cortex_m_rt::entry]
fn main() -> ! {
    let mut projector = Projector::new(PORT, Ascii::new());
    let projector = black_box(&mut projector);
    loop {
        black_box(&projector.call(rlm_w::POWER.set(black_box(true))));
        black_box(&projector.call(rlm_w::STATUS.get()));
        black_box(&projector.call(rlm_w::INPUT.set(black_box(rlm_w::Input::Hdmi))));
        black_box(&projector.call(rlm_w::CONTRAST.set(black_box(100))));
        black_box(&projector.call(rlm_w::LAMP_HOURS.get()));
    }
}
