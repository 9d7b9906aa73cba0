//! Starts an RLM W14 from a micro:bit v1: switches it on, waits for the warm-up, selects an input and reads the lamp
//! hours.
//!
//! The log and the exit status go through semihosting, which needs QEMU or a debugger. For a board that runs alone, use
//! defmt-rtt and end in a loop.

#![no_std]
#![no_main]

use core::{convert::Infallible, panic::PanicInfo};

use barco_ascii::{
    Ascii, Client,
    rlm_w::{INPUT, Input, LAMP_HOURS, POWER, STATUS, Status},
};
use barco_codec::{
    Error, Inline, Pace,
    link::{Uart, UartError},
};
use defmt::{error, info, warn};
use defmt_semihosting as _;
use embedded_hal::delay::DelayNs;
use nrf51_hal::{
    Timer,
    gpio::{Level, p0},
    pac::{Peripherals, TIMER0, UART0},
    uart::{self, Baudrate, Parity, Pins},
};
use semihosting::process::exit;

/// How many times to ask for the status, a second apart.
const MOST_POLLS: u32 = 180;

type Projector = Client<Uart<uart::Uart<UART0>, Timer<TIMER0>>, Ascii<Inline<64>>>;
type CallError = Error<UartError<Infallible>>;

#[derive(defmt::Format)]
enum Failure {
    Call(CallError),
    Fault,
    NeverCameOn,
}

impl From<CallError> for Failure {
    fn from(error: CallError) -> Self {
        Self::Call(error)
    }
}

#[cortex_m_rt::entry]
fn main() -> ! {
    let chip = defmt::unwrap!(Peripherals::take());
    // Rings 0 and 1 of the edge connector, which reach the projector through an RS232 level shifter.
    let port = p0::Parts::new(chip.GPIO);
    let pins = Pins {
        txd: port.p0_03.into_push_pull_output(Level::High).degrade(),
        rxd: port.p0_02.into_floating_input().degrade(),
        cts: None,
        rts: None,
    };
    let serial = uart::Uart::new(chip.UART0, pins, Parity::EXCLUDED, Baudrate::BAUD115200);
    let mut timer = Timer::new(chip.TIMER0);
    // The HAL sends a NUL before it enables the UART, and then waits for the event that says it went. QEMU drops that
    // NUL, so raise the event here.
    timer.delay_ms(1);
    // SAFETY: the driver is idle, and the register takes 0 or 1.
    unsafe { (*UART0::ptr()).events_txdrdy.write(|event| event.bits(1)) };
    let link = Uart::new(serial, timer, Pace::baud(115_200));

    // That NUL must not become part of the first line.
    let mut projector = Client::new(link, Ascii::after_noise());
    if let Err(failure) = start(&mut projector) {
        error!("{}", failure);
        exit(1);
    }
    exit(0)
}

fn start(projector: &mut Projector) -> Result<(), Failure> {
    switch_on(projector)?;
    projector.call(INPUT.set(Input::Sdi))?;
    info!("input: {}", Input::Sdi);
    info!("lamp hours: {}", projector.call(LAMP_HOURS.get())?);
    Ok(())
}

/// Works from any state: a projector that is cooling is switched on once it has reached standby.
fn switch_on(projector: &mut Projector) -> Result<(), Failure> {
    for _ in 0..MOST_POLLS {
        match nudge(projector) {
            Ok(Status::On) => return Ok(()),
            Ok(Status::Fault) => return Err(Failure::Fault),
            Ok(_) => {}
            // A projector can be silent for seconds while its lamp strikes.
            Err(error) => warn!("{}", error),
        }
        projector.link.delay.delay_ms(1000);
    }
    Err(Failure::NeverCameOn)
}

/// Reads the status, and switches the projector on if it is in standby.
fn nudge(projector: &mut Projector) -> Result<Status, CallError> {
    let status = projector.call(STATUS.get())?;
    info!("status: {}", status);
    if status == Status::Standby {
        projector.call(POWER.set(true))?;
    }
    Ok(status)
}

#[panic_handler]
fn panic(_: &PanicInfo<'_>) -> ! {
    exit(101)
}
