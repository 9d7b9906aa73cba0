//! Every everyday call, to a model that is known only at run time, and so in both protocols.

#![no_std]
#![no_main]

use core::hint::black_box;

use barco_ascii::{AnyClient, Model, everyday::Lens};
use sizes::{PORT, Port};

sizes::record_state!(AnyClient<Port>);

#[cortex_m_rt::entry]
fn main() -> ! {
    let mut projector = AnyClient::new(PORT, black_box(Model::Hdx));
    let projector = black_box(&mut projector);
    loop {
        black_box(&projector.power_on());
        black_box(&projector.power_off());
        black_box(&projector.power());
        black_box(&projector.state());
        black_box(&projector.open_shutter());
        black_box(&projector.close_shutter());
        black_box(&projector.shutter());
        black_box(&projector.select_input(black_box(1)));
        black_box(&projector.input());
        black_box(&projector.move_lens(black_box(Lens::ZoomIn)));
        black_box(&projector.set_contrast(black_box(48)));
        black_box(&projector.contrast());
        black_box(&projector.set_brightness(black_box(48)));
        black_box(&projector.brightness());
        black_box(&projector.lamp_hours(black_box(1)));
        black_box(&projector.status());
    }
}
