//! Starts a projector of any model from a micro:bit v1: switches it on, waits for the warm-up, sets up the picture,
//! opens the shutter and reads the status.
//!
//! The model's name, the log and the exit status go through semihosting, which needs QEMU or a debugger. For a board
//! that runs alone, take the model from its settings, use defmt-rtt and end in a loop.

#![no_std]
#![no_main]

use core::{convert::Infallible, panic::PanicInfo};

use barco_ascii::{
    AnyClient, Model,
    everyday::{self, Lens, Power},
};
use barco_codec::{
    Error, Pace,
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
use semihosting::{experimental::env, process::exit};

/// How many times to ask for the power state, a second apart.
const MOST_POLLS: u32 = 180;

type Projector = AnyClient<Uart<uart::Uart<UART0>, Timer<TIMER0>>>;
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
    let Some(model) = model() else {
        error!("give a model's name as the last argument");
        exit(2)
    };
    info!("model: {}", model.title());
    let (baud, baudrate) = match model.default_baud() {
        115_200 => (115_200, Baudrate::BAUD115200),
        38_400 => (38_400, Baudrate::BAUD38400),
        _ => (9_600, Baudrate::BAUD9600),
    };

    let chip = defmt::unwrap!(Peripherals::take());
    // Rings 0 and 1 of the edge connector, which reach the projector through an RS232 level shifter.
    let port = p0::Parts::new(chip.GPIO);
    let pins = Pins {
        txd: port.p0_03.into_push_pull_output(Level::High).degrade(),
        rxd: port.p0_02.into_floating_input().degrade(),
        cts: None,
        rts: None,
    };
    let serial = uart::Uart::new(chip.UART0, pins, Parity::EXCLUDED, baudrate);
    let mut timer = Timer::new(chip.TIMER0);
    // The HAL sends a NUL before it enables the UART, and then waits for the event that says it went. QEMU drops that
    // NUL, so raise the event here.
    timer.delay_ms(1);
    // SAFETY: the driver is idle, and the register takes 0 or 1.
    unsafe { (*UART0::ptr()).events_txdrdy.write(|event| event.bits(1)) };
    let link = Uart::new(serial, timer, Pace::baud(baud));

    // That NUL must not become part of the first line.
    let mut projector = AnyClient::new(link, model).after_noise();
    if let Err(failure) = start(&mut projector) {
        error!("{}", failure);
        exit(1);
    }
    exit(0)
}

fn model() -> Option<Model> {
    let arguments = env::args::<64>().ok()?;
    Model::from_name((&arguments).last()?.ok()?)
}

fn start(projector: &mut Projector) -> Result<(), Failure> {
    switch_on(projector)?;
    if let Some(second) = everyday::inputs(projector.model()).nth(1) {
        projector.select_input(second)?;
    }
    if_offered(projector.set_contrast(48))?;
    if_offered(projector.set_brightness(40))?;
    if_offered(projector.move_lens(Lens::ZoomIn))?;
    if_offered(projector.open_shutter())?;

    let status = projector.status()?;
    info!("shutter: {}", status.shutter);
    info!("lamp hours: {}", status.lamp_hours[0]);
    Ok(())
}

/// Passes over a call that the model lacks.
fn if_offered(outcome: Result<(), CallError>) -> Result<(), CallError> {
    match outcome {
        Err(Error::Unsupported) => Ok(()),
        outcome => outcome,
    }
}

/// Works from any state: a projector that is cooling is switched on once it has reached standby.
fn switch_on(projector: &mut Projector) -> Result<(), Failure> {
    let mut asked = false;
    for _ in 0..MOST_POLLS {
        match nudge(projector, &mut asked) {
            Ok(Power::On) => return Ok(()),
            Ok(Power::Fault) => return Err(Failure::Fault),
            Ok(_) => {}
            // A projector can be silent for seconds while its lamp strikes.
            Err(error) => warn!("{}", error),
        }
        projector.link_mut().delay.delay_ms(1000);
    }
    Err(Failure::NeverCameOn)
}

/// Reads the power state, and switches the projector on if it is off. It asks once, as some models are
/// off until their lamp is lit.
fn nudge(projector: &mut Projector, asked: &mut bool) -> Result<Power, CallError> {
    let power = projector.power()?;
    info!("power: {}", power);
    if power == Power::Off && !*asked {
        projector.power_on()?;
        *asked = true;
    }
    Ok(power)
}

#[panic_handler]
fn panic(_: &PanicInfo<'_>) -> ! {
    exit(101)
}
