//! The serial side: polls the projector, and sends it the controllers' writes in between.

use core::{future::pending, time::Duration};

use barco_ascii::{
    AnyClient, Ascii, Missing, Model, Status,
    everyday::{Detection, Task},
};
use barco_bridge::{Detail, Trouble};
use barco_catalog::Dialect;
use barco_codec::{
    Binary, Client, Error, Inline, Millis, Pace, Request, Timeouts,
    link::{AsyncUart, Timer},
};
use embassy_time::{Delay, Instant};
use embedded_io_async::{Read, Write};

use crate::{Order, Outcome, Settings, Shared, before, now};

/// The pause between two polls.
const INTERVAL: Duration = Duration::from_secs(1);
/// There may be nobody who speaks a protocol, so a reply gets no longer than an ACK.
const DETECTING: Timeouts = Timeouts::all(Millis(3000));
/// A detail that got no answer is not asked for again for this long, as writes have to wait for it.
const REST: Duration = Duration::from_secs(30);

pub async fn serve(mut uart: impl Read + Write, shared: &Shared) {
    loop {
        let began = now();
        shared.alive.set(began);
        let model = match shared.settings.model {
            Some(model) => Ok(model),
            None => detect(&mut uart, &shared.settings).await,
        };
        match model {
            Ok(model) => keep_polling(&mut uart, model, shared).await,
            Err(trouble) => shared.bridge.borrow_mut().note_poll(Err(trouble), began, now()),
        }
        // So that a line that fails at once leaves time for the rest.
        before(began + INTERVAL, pending::<()>()).await;
    }
}

fn link<U>(uart: U, settings: &Settings) -> AsyncUart<U, impl Timer + use<U>> {
    let clock = || Millis(Instant::now().as_millis() as u32);
    AsyncUart::new(uart, Delay, Pace::baud(settings.baud)).with_clock(clock)
}

async fn detect(uart: &mut (impl Read + Write), settings: &Settings) -> Result<Model, Trouble> {
    for dialect in [Dialect::Binary, Dialect::Op] {
        let mut detection = Detection::new(dialect);
        while let Some(read) = detection.read() {
            let link = link(&mut *uart, settings);
            let (mut frames, mut lines);
            let reply = if dialect == Dialect::Binary {
                frames = Client::new(link, Binary::<Inline<64>>::new(settings.address))
                    .with_timeouts(DETECTING);
                frames.send_async(Request::read(read)).await
            } else {
                lines =
                    Client::new(link, Ascii::<Inline<64>>::after_noise()).with_timeouts(DETECTING);
                lines
                    .send_async(barco_ascii::Request::new(read).or(Err(Trouble::Unsupported))?)
                    .await
            };
            if !matches!(reply, Ok(_) | Err(Error::Refused)) {
                break;
            }
            if let Some(model) = detection.answered(reply.ok()) {
                return Ok(model);
            }
        }
    }
    Err(Trouble::Silent)
}

/// Returns if a model that was detected falls silent: another may be there when it answers again.
async fn keep_polling(uart: &mut (impl Read + Write), model: Model, shared: &Shared) {
    let Shared { settings, bridge, orders, .. } = shared;
    bridge.borrow_mut().note_model(model);
    let client = AnyClient::with_buffer(link(uart, settings), model);
    let mut projector =
        Projector { client: client.at_address(settings.address).after_noise(), shared };
    let mut rests_until = [Duration::ZERO; Detail::ALL.len()];
    loop {
        let began = now();
        shared.alive.set(began);
        let status = projector.poll().await;
        bridge.borrow_mut().note_poll(status, began, now());
        if !bridge.borrow().is_reachable() {
            while let Ok(order) = orders.try_receive() {
                end(order, Err(Trouble::Unsent), shared);
            }
            if settings.model.is_none() {
                return;
            }
            rests_until.fill(Duration::ZERO);
        }
        // After any silence, a poll goes first, so that getting back in step cannot make a write late.
        if status.is_ok() && projector.read_details(&mut rests_until).await.is_ok() {
            projector.play_until(now() + INTERVAL).await;
        }
        // Noise can fail a poll at once.
        before(began + INTERVAL / 10, pending::<()>()).await;
    }
}

struct Projector<'a, U, T> {
    client: AnyClient<AsyncUart<U, T>, Inline<160>>,
    shared: &'a Shared,
}

impl<U: Read + Write, T: Timer> Projector<'_, U, T> {
    async fn poll(&mut self) -> Result<Status, Trouble> {
        let mut status = Status::default();
        status.state = self.read(Task::state()).await?;
        status.shutter = self.read(Task::shutter()).await?;
        status.input = self.read(Task::input()).await?;
        status.lamp_hours =
            [self.read(Task::lamp_hours(1)).await?, self.read(Task::lamp_hours(2)).await?];
        Ok(status)
    }

    /// A write waits for one read at most.
    async fn read<V>(&mut self, task: Task<V>) -> Result<Result<V, Missing>, Trouble> {
        let value = match self.client.perform_async(task).await.map_err(Trouble::from) {
            Err(Trouble::Silent) => return Err(Trouble::Silent),
            // The bridge does not ask why.
            value => value.or(Err(Missing::Refused)),
        };
        self.play_until(now()).await;
        Ok(value)
    }

    async fn read_details(&mut self, rests_until: &mut [Duration]) -> Result<(), Trouble> {
        for (&detail, rests_until) in Detail::ALL.iter().zip(rests_until) {
            let (bridge, began) = (&self.shared.bridge, now());
            if began >= *rests_until && bridge.borrow().is_due(detail, began) {
                let reply = self.client.ask_async(detail).await.map_err(Trouble::from);
                bridge.borrow_mut().note_detail(detail, reply, began);
                if reply == Err(Trouble::Silent) {
                    *rests_until = now() + REST;
                    return Err(Trouble::Silent);
                }
                self.play_until(now()).await;
            }
        }
        Ok(())
    }

    /// Sends the writes that have come by `time`, until one meets silence.
    async fn play_until(&mut self, time: Duration) {
        while let Some(order) = before(time, self.shared.orders.receive()).await {
            let (mut outcome, is_last) = (Err(Trouble::Unsent), order.received >= time);
            if now() < self.shared.bridge.borrow().deadline(order.received) {
                outcome =
                    self.client.perform_async(order.change.task()).await.map_err(Trouble::from);
            }
            end(order, outcome, self.shared);
            if is_last || outcome == Err(Trouble::Silent) {
                return;
            }
        }
    }
}

fn end(order: Order, outcome: Outcome, shared: &Shared) {
    let mut bridge = shared.bridge.borrow_mut();
    bridge.settle(order.change);
    bridge.note_write(order.change, outcome, now());
    shared.outcomes[order.controller].signal((order.number, outcome));
}
