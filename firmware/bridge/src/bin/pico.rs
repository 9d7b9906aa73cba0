//! The bridge on a W5500-EVB-Pico, with a MAX3232 on GP0 and GP1.

#![no_std]
#![no_main]

use bridge::Settings;
use embassy_executor::Spawner;
use embassy_futures::join::join;
use embassy_net_wiznet::{State, chip::W5500};
use embassy_rp::{
    bind_interrupts,
    clocks::RoscRng,
    dma,
    flash::{Blocking, Flash},
    gpio::{Input, Level, Output, Pull},
    peripherals::{DMA_CH0, DMA_CH1, UART0},
    spi::{self, Spi},
    uart::{self, BufferedInterruptHandler, BufferedUart},
    watchdog::Watchdog,
};
use embassy_time::{Delay, Duration};
use embedded_hal_bus::spi::ExclusiveDevice;

const WATCHDOG: Duration = Duration::from_secs(8);

bind_interrupts!(struct Irqs {
    UART0_IRQ => BufferedInterruptHandler<UART0>;
    DMA_IRQ_0 => dma::InterruptHandler<DMA_CH0>, dma::InterruptHandler<DMA_CH1>;
});

#[embassy_executor::main]
async fn main(_spawner: Spawner) {
    let pins = embassy_rp::init(Default::default());
    let mut watchdog = Watchdog::new(pins.WATCHDOG);
    watchdog.start(WATCHDOG);
    let settings = Settings::parse(env!("BARCO_BRIDGE")).unwrap();

    let (mut config, mut outgoing, mut incoming) = (uart::Config::default(), [0; 64], [0; 512]);
    config.baudrate = settings.baud;
    let uart = BufferedUart::new(
        pins.UART0,
        pins.PIN_0,
        pins.PIN_1,
        Irqs,
        &mut outgoing,
        &mut incoming,
        config,
    );

    // The board has no MAC address. This one is marked as local, and comes from the flash chip's own number.
    let mut id = [0; 8];
    Flash::<_, Blocking, { 2 << 20 }>::new_blocking(pins.FLASH)
        .blocking_unique_id(&mut id)
        .unwrap();
    let mac = [0x02, id[3] ^ id[0], id[4] ^ id[1], id[5] ^ id[2], id[6], id[7]];

    let mut config = spi::Config::default();
    config.frequency = 20_000_000;
    let bus = Spi::new(
        pins.SPI0,
        pins.PIN_18,
        pins.PIN_19,
        pins.PIN_16,
        pins.DMA_CH0,
        pins.DMA_CH1,
        Irqs,
        config,
    );
    let chip = ExclusiveDevice::new(bus, Output::new(pins.PIN_17, Level::High), Delay).unwrap();
    let (interrupt, reset) =
        (Input::new(pins.PIN_21, Pull::Up), Output::new(pins.PIN_20, Level::High));
    let mut state = State::<4, 4>::new();
    let (network, driver) =
        embassy_net_wiznet::new::<4, 4, W5500, _, _, _>(mac, &mut state, chip, interrupt, reset)
            .await
            .unwrap();

    // The ring oscillator's bits are biased, so it takes many.
    let mut entropy = [0; 256];
    RoscRng.fill_bytes(&mut entropy);
    join(driver.run(), bridge::run(network, uart, settings, &entropy, || watchdog.feed(WATCHDOG)))
        .await;
}

#[panic_handler]
fn restart(_: &core::panic::PanicInfo) -> ! {
    cortex_m::peripheral::SCB::sys_reset()
}
