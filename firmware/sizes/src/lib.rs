//! What the measured images share: a bare driver for the nRF51's UART, and a panic handler that leaves a trace.
//!
//! The driver counts against the budgets. Its errors are real, so that the compiler cannot drop their handling.

#![no_std]

use core::{hint::black_box, panic::PanicInfo};

use barco_codec::{Pace, link::Uart};
use embedded_hal::delay::DelayNs;
use embedded_io::{ErrorKind, ErrorType, Read, ReadReady, Write};

/// The room for a frame or a line.
pub const BUFFER: usize = 64;

/// A register of UART0, by its offset.
#[derive(Clone, Copy)]
struct Register(usize);

const RECEIVED: Register = Register(0x108);
const SENT: Register = Register(0x11c);
const ERRORS: Register = Register(0x480);
const RXD: Register = Register(0x518);
const TXD: Register = Register(0x51c);

impl Register {
    fn address(self) -> *mut u32 {
        (0x4000_2000 + self.0) as *mut u32
    }

    fn get(self) -> u32 {
        // SAFETY: the constants above are all registers.
        unsafe { self.address().read_volatile() }
    }

    fn set(self, value: u32) {
        // SAFETY: as in `get`.
        unsafe { self.address().write_volatile(value) }
    }

    fn take_event(self) {
        while self.get() == 0 {}
        self.set(0);
    }
}

/// Waits for a byte.
pub fn receive() -> u8 {
    RECEIVED.take_event();
    RXD.get() as u8
}

/// Sends bytes.
pub fn transmit(bytes: &[u8]) {
    for &byte in bytes {
        TXD.set(byte.into());
        SENT.take_event();
    }
}

/// The UART, for embedded-io.
pub struct Serial;

impl ErrorType for Serial {
    type Error = ErrorKind;
}

impl ReadReady for Serial {
    fn read_ready(&mut self) -> Result<bool, ErrorKind> {
        if ERRORS.get() == 0 { Ok(RECEIVED.get() != 0) } else { Err(ErrorKind::Other) }
    }
}

impl Read for Serial {
    fn read(&mut self, buffer: &mut [u8]) -> Result<usize, ErrorKind> {
        let Some(first) = buffer.first_mut() else { return Ok(0) };
        *first = receive();
        Ok(1)
    }
}

impl Write for Serial {
    fn write(&mut self, bytes: &[u8]) -> Result<usize, ErrorKind> {
        transmit(bytes);
        Ok(bytes.len())
    }

    fn flush(&mut self) -> Result<(), ErrorKind> {
        Ok(())
    }
}

/// A busy wait.
pub struct Spin;

impl DelayNs for Spin {
    fn delay_ns(&mut self, nanoseconds: u32) {
        for turn in 0..nanoseconds / 256 {
            black_box(turn);
        }
    }
}

/// The link that the clients are measured on.
pub type Port = Uart<Serial, Spin>;

/// That link.
pub const PORT: Port = Uart::new(Serial, Spin, Pace::baud(9600));

/// Records the size of a client, less its buffer, as the value of a symbol. That takes no flash.
#[macro_export]
macro_rules! record_state {
    ($client:ty) => {
        core::arch::global_asm!(
            ".global client_state",
            ".set client_state, {}",
            const size_of::<$client>() - $crate::BUFFER,
        );
    };
}

#[panic_handler]
fn panic(_: &PanicInfo<'_>) -> ! {
    panic_is_reachable()
}

/// Core's own panic functions can be inlined out of sight. This one is in every image that can panic.
#[inline(never)]
#[unsafe(no_mangle)]
fn panic_is_reachable() -> ! {
    loop {
        transmit(b"!");
    }
}
