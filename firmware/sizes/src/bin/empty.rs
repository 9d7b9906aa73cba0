//! The baseline: a vector table and the start-up code.

#![no_std]
#![no_main]

use sizes as _;

#[cortex_m_rt::entry]
fn main() -> ! {
    loop {
        core::hint::spin_loop();
    }
}
