//! Makes a Barco projector on a UART a PJLink projector on a network. A board's file gives [`run`] both.
//!
//! One part talks to the projector, and four to a controller each. They share a [`Bridge`], which has every answer.

#![no_std]

mod controller;
mod projector;
mod settings;

use core::{
    array,
    cell::{Cell, RefCell},
    time::Duration,
};

use barco_bridge::{Bridge, Change, Trouble};
use embassy_futures::join::{join_array, join4};
use embassy_net::{Config, DhcpConfig, StackResources, driver::Driver};
use embassy_sync::{blocking_mutex::raw::NoopRawMutex, channel::Channel, signal::Signal};
use embassy_time::{Instant, Timer};
use embedded_io_async::{Read, Write};
pub use settings::Settings;
use sha2::{Digest, Sha256};

const CONTROLLERS: usize = 4;
/// No poll, and no attempt to detect a model, takes this long unless something is stuck.
const LONGEST_ROUND: Duration = Duration::from_secs(120);

/// The parts run in one task, and none holds a borrow across an `await`.
struct Shared {
    settings: Settings,
    bridge: RefCell<Bridge>,
    orders: Channel<NoopRawMutex, Order, 16>,
    /// For each controller, the number of its latest order that has ended, and how.
    outcomes: [Signal<NoopRawMutex, (u32, Outcome)>; CONTROLLERS],
    /// When the projector's part last began a round.
    alive: Cell<Duration>,
    seed: Sha256,
    count: Cell<u32>,
}

type Outcome = Result<(), Trouble>;

/// A write, on its way from a controller to the projector.
struct Order {
    change: Change,
    received: Duration,
    controller: usize,
    number: u32,
}

/// Never returns. `entropy` must be unpredictable, and new at each start. `feed_watchdog` is called each second while all
/// is well.
pub async fn run(
    network: impl Driver,
    uart: impl Read + Write,
    settings: Settings,
    entropy: &[u8],
    mut feed_watchdog: impl FnMut(),
) {
    let shared = &Shared {
        bridge: Bridge::new(settings.model).into(),
        settings,
        orders: Channel::new(),
        outcomes: array::from_fn(|_| Signal::new()),
        alive: Cell::new(now()),
        seed: Sha256::new_with_prefix(entropy),
        count: Cell::new(0),
    };
    let mut dhcp = DhcpConfig::default();
    dhcp.hostname = "barco-bridge".try_into().ok();
    // DHCP has a socket too.
    let mut sockets = StackResources::<{ CONTROLLERS + 1 }>::new();
    let seed = u64::from_le_bytes(shared.random());
    let (stack, mut runner) = embassy_net::new(network, Config::dhcpv4(dhcp), &mut sockets, seed);

    let controllers: [_; CONTROLLERS] = array::from_fn(|at| controller::serve(stack, shared, at));
    let watchdog = async {
        while now() - shared.alive.get() < LONGEST_ROUND {
            feed_watchdog();
            Timer::after_secs(1).await;
        }
    };
    join4(runner.run(), projector::serve(uart, shared), join_array(controllers), watchdog).await;
}

impl Shared {
    fn next_number(&self) -> u32 {
        self.count.replace(self.count.get().wrapping_add(1))
    }

    /// Up to 32 bytes that nobody can foretell.
    fn random<const N: usize>(&self) -> [u8; N] {
        let hash = self.seed.clone().chain_update(self.next_number().to_le_bytes()).finalize();
        array::from_fn(|at| hash[at])
    }
}

/// The time since the start, as barco-bridge takes it.
fn now() -> Duration {
    Duration::from_millis(Instant::now().as_millis())
}

/// What `work` gives, unless it is not ready by `deadline`.
async fn before<T>(deadline: Duration, work: impl Future<Output = T>) -> Option<T> {
    embassy_time::with_deadline(Instant::from_millis(deadline.as_millis() as u64), work).await.ok()
}
