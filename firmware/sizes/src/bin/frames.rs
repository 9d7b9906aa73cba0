//! Decodes frames from the UART, and encodes each one back.

#![no_std]
#![no_main]

use core::hint::black_box;

use barco_codec::{Decoder, Inline};
use sizes::{BUFFER, receive, transmit};

#[cortex_m_rt::entry]
fn main() -> ! {
    let mut decoder = Decoder::<Inline<BUFFER>>::new();
    let mut out = [0; BUFFER];
    loop {
        let input = [receive()];
        if let Some(Ok(frame)) = black_box(decoder.feed(&mut black_box(&input[..])))
            && let Ok(bytes) = frame.encode(black_box(&mut out[..]))
        {
            transmit(bytes);
        }
    }
}
