//! The serial side: polls the projector, and sends it the controllers' writes in between.

use core::time::Duration;

use barco_ascii::{AnyClient, Ascii, Model, everyday::Detection};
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
/// For reads. A reply's usual 10 s would hide a dead projector.
const READS: Timeouts = Timeouts::all(Millis(3000));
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
        before(began + INTERVAL, core::future::pending::<()>()).await;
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
                    .with_timeouts(READS);
                frames.send_async(Request::read(read)).await
            } else {
                lines = Client::new(link, Ascii::<Inline<64>>::after_noise()).with_timeouts(READS);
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
    let projector = AnyClient::<_, Inline<160>>::with_buffer(link(uart, settings), model);
    let mut projector = projector.at_address(settings.address).after_noise().with_timeouts(READS);
    let mut rests_until = [Duration::ZERO; Detail::ALL.len()];
    loop {
        let began = now();
        shared.alive.set(began);
        let status = projector.status_async().await.map_err(Trouble::from);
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

        // After any silence, only a poll is sent, so that getting back in step cannot make a write late.
        let (mut outcome, next_poll) = (status.map(drop), now() + INTERVAL);
        while outcome != Err(Trouble::Silent) && now() < next_poll {
            let began = now();
            let is_due = |&&it: &&Detail| {
                began >= rests_until[it as usize] && bridge.borrow().is_due(it, began)
            };
            let detail = Detail::ALL.iter().find(is_due);
            let until = if detail.is_some() { began } else { next_poll };
            if let Some(order) = before(until, orders.receive()).await {
                outcome = Err(Trouble::Unsent);
                if now() < bridge.borrow().deadline(order.received) {
                    projector = projector.with_timeouts(Timeouts::DEFAULT);
                    outcome =
                        projector.perform_async(order.change.task()).await.map_err(Trouble::from);
                    projector = projector.with_timeouts(READS);
                }
                end(order, outcome, shared);
            } else if let Some(&detail) = detail {
                let reply = projector.ask_async(detail).await.map_err(Trouble::from);
                bridge.borrow_mut().note_detail(detail, reply, began);
                outcome = reply.map(drop);
                if outcome == Err(Trouble::Silent) {
                    rests_until[detail as usize] = now() + REST;
                }
            }
        }
        // Noise can fail a poll at once.
        before(began + INTERVAL / 10, core::future::pending::<()>()).await;
    }
}

fn end(order: Order, outcome: Outcome, shared: &Shared) {
    let mut bridge = shared.bridge.borrow_mut();
    bridge.settle(order.change);
    bridge.note_write(order.change, outcome, now());
    shared.outcomes[order.controller].signal((order.number, outcome));
}
