//! Can panic, and formats a number. It shows that the search for such code finds it.

#![no_std]
#![no_main]

use core::fmt::{self, Write};

use sizes::{receive, transmit};

struct Console;

impl Write for Console {
    fn write_str(&mut self, text: &str) -> fmt::Result {
        transmit(text.as_bytes());
        Ok(())
    }
}

#[cortex_m_rt::entry]
fn main() -> ! {
    loop {
        let _ = write!(Console, "{}", [2, 3, 5, 7][usize::from(receive())]);
    }
}
