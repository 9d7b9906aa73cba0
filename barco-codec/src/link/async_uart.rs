use core::{pin::pin, sync::atomic::AtomicU32};

use embedded_io_async::{Read, Write};

use super::{
    CHUNK, UartError,
    timer::{Clocked, Stopwatch, TICK, Timer, tick},
    uart_error::MOST_STALE_READS,
};
use crate::{
    Error, Millis, Pace,
    exchange::{Exchange, Protocol, Session, Step},
};

/// How long a write may make no progress, beside its time on the wire.
const STALL: Millis = Millis(3_000);
/// Every wait of an exchange allows for at least this many bytes on the wire.
const BYTES_PER_WAIT: u32 = 64;
/// The most reads after a deadline, so that endless noise cannot put it off.
const MOST_LATE_READS: usize = 1024;

/// An async link on embedded-io-async and a delay. Any stream will do, such as a tokio socket behind an adapter.
///
/// Unless it is [given a clock](Self::with_clock), it counts ticks of 10 ms during a call. Either way a time-out is
/// never early, and an answer that has arrived by then is read, however late the task is run.
///
/// A read is only cancelled when a time-out passes, and when old input is dropped before a request. The link neither
/// reconnects nor changes the baud rate.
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

    /// The same link, with its time-outs on `clock`, so that a delay which oversleeps does not stretch them.
    ///
    /// `clock` may start anywhere and wrap. It must never go back, and must advance at least every 10 ms.
    pub fn with_clock<C: FnMut() -> Millis>(self, clock: C) -> AsyncUart<T, Clocked<D, C>> {
        AsyncUart::new(self.io, Clocked { delay: self.delay, clock }, self.pace)
    }
}

impl<T: Read + Write, D: Timer> AsyncUart<T, D> {
    pub(crate) async fn drive<'s, P: Protocol>(
        &mut self,
        session: &'s mut Session<P>,
        request: P::Request<'_>,
    ) -> Result<&'s [u8], Error<UartError<T::Error>>> {
        let Self { io, delay, pace } = self;
        // A wait may begin just before a tick, which then counts in full. So each is given a tick more.
        let mut exchange = Exchange::new(session, request, pace.slower_by(TICK, BYTES_PER_WAIT));
        let ((delay, clock), counted) = (delay.parts(), &AtomicU32::new(0));
        let ticker = pin!(tick(delay, counted));
        let mut time = Stopwatch { ticker, counted, clock, now: Millis(0) };
        let mut chunk = [0; CHUNK];
        loop {
            let moved = match exchange.poll(time.now, &mut chunk) {
                Step::Prepare => {
                    time.update();
                    for _ in 0..MOST_STALE_READS {
                        if let None | Some(Ok(0)) =
                            time.within(Millis(0), io.read(&mut chunk)).await
                        {
                            break;
                        }
                    }
                    Ok(())
                }
                Step::Send(count) => {
                    let bytes = chunk.get(..count).unwrap_or_default();
                    let limit = STALL.plus(TICK).plus(pace.time_for(count));
                    let sent = time.within(limit, send(io, bytes, &mut exchange)).await;
                    sent.unwrap_or(Err(UartError::Stalled))
                }
                Step::Listen(timeout) => {
                    listen(io, &mut chunk, &mut exchange, &mut time, timeout).await
                }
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

/// Reads once. If the deadline has passed by then, it goes on to read what was waiting, as that may have come in time.
async fn listen<T: Read, P: Protocol>(
    io: &mut T,
    chunk: &mut [u8],
    exchange: &mut Exchange<'_, '_, P>,
    time: &mut Stopwatch<'_, impl Future, impl FnMut() -> Millis>,
    timeout: Millis,
) -> Result<(), UartError<T::Error>> {
    let (start, mut limit) = (time.now, timeout);
    for _ in 0..MOST_LATE_READS {
        let Some(read) = time.within(limit, io.read(chunk)).await else { break };
        match read.map_err(UartError::Io)? {
            0 => return Err(UartError::Closed),
            count => exchange.receive(chunk.get(..count).unwrap_or_default(), time.now),
        }
        if time.now.since(start) < timeout || !exchange.is_adrift() {
            break;
        }
        limit = Millis(0);
    }
    Ok(())
}
