use core::{
    convert::Infallible,
    future::poll_fn,
    pin::{Pin, pin},
    sync::atomic::{AtomicU32, Ordering::Relaxed},
    task::Poll,
};

use embedded_hal_async::delay::DelayNs;
use embedded_io_async::{Read, Write};

use super::{CHUNK, UartError, uart_error::MOST_STALE_READS};
use crate::{
    Error, Millis, Pace,
    exchange::{Exchange, Protocol, Step},
};

const TICK: Millis = Millis(10);
/// How long a write may make no progress, beside its time on the wire.
const STALL: Millis = Millis(3_000);

/// An async link on embedded-io-async and a delay. Any stream will do, such as a tokio socket behind an adapter.
///
/// It needs no clock: during a call it counts ticks of 10 ms. A read is only cancelled when a time-out passes, and when
/// old input is dropped before a request. It neither reconnects nor changes the baud rate.
#[derive(Debug)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub struct AsyncUart<T, D> {
    /// The UART or other stream.
    pub io: T,
    /// The delay, which is yours to use between calls.
    pub delay: D,
    /// The stream's speed.
    pub pace: Pace,
}

impl<T, D> AsyncUart<T, D> {
    /// A link on `io`, which moves bytes at the speed `pace`.
    pub const fn new(io: T, delay: D, pace: Pace) -> Self {
        Self { io, delay, pace }
    }
}

impl<T: Read + Write, D: DelayNs> AsyncUart<T, D> {
    pub(crate) async fn drive<'s, P: Protocol>(
        &mut self,
        mut exchange: Exchange<'s, '_, P>,
    ) -> Result<&'s [u8], Error<UartError<T::Error>>> {
        let Self { io, delay, pace } = self;
        // An atomic rather than a `Cell`, so that the future is `Send`.
        let time = AtomicU32::new(0);
        let mut clock = Clock { ticker: pin!(tick(delay, &time)), time: &time };
        let mut chunk = [0; CHUNK];
        loop {
            let moved = match exchange.poll(clock.now(), &mut chunk) {
                Step::Prepare => {
                    for _ in 0..MOST_STALE_READS {
                        if let None | Some(Ok(0)) =
                            clock.within(Millis(0), io.read(&mut chunk)).await
                        {
                            break;
                        }
                    }
                    Ok(())
                }
                Step::Send(count) => {
                    let bytes = chunk.get(..count).unwrap_or_default();
                    let limit = STALL.plus(pace.time_for(count));
                    let sent = clock.within(limit, send(io, bytes, &mut exchange)).await;
                    sent.unwrap_or(Err(UartError::Stalled))
                }
                Step::Listen(timeout) => match clock.within(timeout, io.read(&mut chunk)).await {
                    None => Ok(()),
                    Some(Ok(0)) => Err(UartError::Closed),
                    Some(Ok(count)) => {
                        exchange.receive(chunk.get(..count).unwrap_or_default(), clock.now());
                        Ok(())
                    }
                    Some(Err(error)) => Err(UartError::Io(error)),
                },
                Step::Done => return exchange.finish(None),
            };
            if let Err(error) = moved
                && !exchange.link_failed()
            {
                return exchange.finish(Some(error));
            }
        }
    }
}

async fn send<T: Write, P: Protocol>(
    io: &mut T,
    mut bytes: &[u8],
    exchange: &mut Exchange<'_, '_, P>,
) -> Result<(), UartError<T::Error>> {
    // If the call is dropped now, it is known that none of these bytes went out.
    exchange.sent(0);
    while !bytes.is_empty() {
        let count = io.write(bytes).await.map_err(UartError::Io)?;
        if count == 0 {
            return Err(UartError::Stalled);
        }
        exchange.sent(count);
        bytes = bytes.get(count..).unwrap_or_default();
    }
    io.flush().await.map_err(UartError::Io)
}

async fn tick(delay: &mut impl DelayNs, time: &AtomicU32) -> Infallible {
    loop {
        delay.delay_ms(TICK.0).await;
        time.store(time.load(Relaxed).wrapping_add(TICK.0), Relaxed);
        // A delay that is always ready must not keep the deadline from being looked at.
        let mut yielded = false;
        poll_fn(|context| {
            if core::mem::replace(&mut yielded, true) {
                return Poll::Ready(());
            }
            context.waker().wake_by_ref();
            Poll::Pending
        })
        .await;
    }
}

struct Clock<'a, F> {
    ticker: Pin<&'a mut F>,
    time: &'a AtomicU32,
}

impl<F: Future> Clock<'_, F> {
    fn now(&self) -> Millis {
        Millis(self.time.load(Relaxed))
    }

    /// The outcome of `work`, unless `limit` passes first.
    async fn within<W: Future>(&mut self, limit: Millis, work: W) -> Option<W::Output> {
        let (start, mut work) = (self.now(), pin!(work));
        poll_fn(|context| {
            let _never_ready = self.ticker.as_mut().poll(context);
            match work.as_mut().poll(context) {
                Poll::Pending if self.now().since(start) >= limit => Poll::Ready(None),
                progress => progress.map(Some),
            }
        })
        .await
    }
}
