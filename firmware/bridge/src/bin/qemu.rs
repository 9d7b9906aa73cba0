//! The bridge on QEMU's mps2-an385, with its LAN9118 and UART0. Everything is polled, each millisecond.

#![no_std]
#![no_main]

use core::{
    convert::Infallible,
    ffi::CStr,
    future::poll_fn,
    pin::pin,
    sync::atomic::{AtomicU32, Ordering::Relaxed},
    task::{Context, Poll, Waker},
};

use bridge::Settings;
use cortex_m::peripheral::syst::SystClkSource;
use embassy_net::driver::{Capabilities, Driver, HardwareAddress, LinkState, RxToken, TxToken};
use embedded_io_async::{ErrorType, Read, Write};

const CLOCK: u32 = 25_000_000;
const UART: usize = 0x4000_4000;
const LAN: usize = 0x4020_0000;
const MILLISECONDS: usize = 0x4002_8018;
/// QEMU loads a file here: 32 random bytes, as this machine has none, and the settings, which a NUL ends.
const LOADED: usize = 0x2030_0000;
const LONGEST_FRAME: usize = 1514;

fn get(register: usize) -> u32 {
    // SAFETY: only this machine's registers are passed.
    unsafe { (register as *const u32).read_volatile() }
}

fn set(register: usize, value: u32) {
    // SAFETY: as above.
    unsafe { (register as *mut u32).write_volatile(value) }
}

#[cortex_m_rt::entry]
fn main() -> ! {
    // SAFETY: it is RAM, beyond what the program uses.
    let (entropy, text) = unsafe { &*(LOADED as *const [u8; 512]) }.split_at(32);
    let settings =
        Settings::parse(CStr::from_bytes_until_nul(text).unwrap().to_str().unwrap()).unwrap();

    // The counter's prescaler; the UART's divider and enable bits; the LAN9118's receiver and transmitter.
    set(MILLISECONDS + 4, CLOCK / 1000 - 1);
    set(UART + 0x10, CLOCK / settings.baud);
    set(UART + 8, 3);
    set(LAN + 0xa8, 0x0c);
    set(LAN + 0xa4, 0x8000_0001);
    set(LAN + 0x70, 2);
    let mut tick = cortex_m::Peripherals::take().unwrap().SYST;
    tick.set_clock_source(SystClkSource::Core);
    tick.set_reload(CLOCK / 1000 - 1);
    tick.enable_interrupt();
    tick.enable_counter();

    let mut program = pin!(bridge::run(Lan, Uart, settings, entropy, || ()));
    loop {
        let _ = program.as_mut().poll(&mut Context::from_waker(Waker::noop()));
        cortex_m::asm::wfi();
    }
}

#[cortex_m_rt::exception]
fn SysTick() {}

/// With `-no-reboot`, this ends QEMU.
#[panic_handler]
fn restart(_: &core::panic::PanicInfo) -> ! {
    cortex_m::peripheral::SCB::sys_reset()
}

struct Clock {
    last: AtomicU32,
    wraps: AtomicU32,
}

embassy_time_driver::time_driver_impl!(static TIME: Clock = Clock { last: AtomicU32::new(0), wraps: AtomicU32::new(0) });

impl embassy_time_driver::Driver for Clock {
    fn now(&self) -> u64 {
        let count = get(MILLISECONDS);
        let wraps = self.wraps.load(Relaxed) + u32::from(count < self.last.load(Relaxed));
        self.last.store(count, Relaxed);
        self.wraps.store(wraps, Relaxed);
        u64::from(wraps) << 32 | u64::from(count)
    }

    fn schedule_wake(&self, _: u64, _: &Waker) {}
}

struct Uart;

impl Uart {
    /// Bit 0 of its state is "no room to send", and bit 1 "a byte has come".
    async fn until(bit: u32, value: u32) {
        poll_fn(
            |_| if get(UART + 4) >> bit & 1 == value { Poll::Ready(()) } else { Poll::Pending },
        )
        .await;
    }
}

impl ErrorType for Uart {
    type Error = Infallible;
}

impl Read for Uart {
    async fn read(&mut self, buffer: &mut [u8]) -> Result<usize, Infallible> {
        let Some(first) = buffer.first_mut() else { return Ok(0) };
        Self::until(1, 1).await;
        *first = get(UART) as u8;
        Ok(1)
    }
}

impl Write for Uart {
    async fn write(&mut self, bytes: &[u8]) -> Result<usize, Infallible> {
        let Some(&first) = bytes.first() else { return Ok(0) };
        Self::until(0, 0).await;
        set(UART, first.into());
        Ok(1)
    }

    async fn flush(&mut self) -> Result<(), Infallible> {
        Ok(())
    }
}

struct Lan;

impl Driver for Lan {
    type RxToken<'a> = Self;
    type TxToken<'a> = Self;

    fn receive(&mut self, _: &mut Context) -> Option<(Self, Self)> {
        (get(LAN + 0x7c) >> 16 & 0xff != 0).then_some((Self, Self))
    }

    fn transmit(&mut self, _: &mut Context) -> Option<Self> {
        Some(Self)
    }

    fn link_state(&mut self, _: &mut Context) -> LinkState {
        LinkState::Up
    }

    fn capabilities(&self) -> Capabilities {
        let mut capabilities = Capabilities::default();
        capabilities.max_transmission_unit = LONGEST_FRAME;
        capabilities
    }

    fn hardware_address(&self) -> HardwareAddress {
        HardwareAddress::Ethernet([0x52, 0x54, 0x00, 0x12, 0x34, 0x56])
    }
}

impl RxToken for Lan {
    fn consume<R, F: FnOnce(&mut [u8]) -> R>(self, take: F) -> R {
        // It counts 4 bytes of CRC.
        let (length, mut frame) = ((get(LAN + 0x40) >> 16 & 0x3fff) as usize, [0; LONGEST_FRAME]);
        let bytes = (0..length.div_ceil(4)).flat_map(|_| get(LAN).to_le_bytes());
        bytes
            .enumerate()
            .for_each(|(at, byte)| frame.get_mut(at).into_iter().for_each(|it| *it = byte));
        take(&mut frame[..length.saturating_sub(4).min(LONGEST_FRAME)])
    }
}

impl TxToken for Lan {
    fn consume<R, F: FnOnce(&mut [u8]) -> R>(self, length: usize, fill: F) -> R {
        let mut words = [[0; 4]; LONGEST_FRAME.div_ceil(4)];
        let result = fill(&mut words.as_flattened_mut()[..length]);
        let header = [length as u32 | 0x3000, length as u32];
        let data = words[..length.div_ceil(4)].iter().map(|&word| u32::from_le_bytes(word));
        header.into_iter().chain(data).for_each(|word| set(LAN + 0x20, word));
        // Drop the reports of frames that have been sent.
        while get(LAN + 0x80) >> 16 & 0xff != 0 {
            get(LAN + 0x48);
        }
        result
    }
}
