//! How an async link tells the time.

use core::{
    convert::Infallible,
    future::poll_fn,
    pin::{Pin, pin},
    sync::atomic::{AtomicU32, Ordering::Relaxed},
    task::Poll,
};

use embedded_hal_async::delay::DelayNs;

use crate::Millis;

/// How often the time is looked at, and so how far a reading may lag.
pub(super) const TICK: Millis = Millis(10);

/// What an [`AsyncUart`](super::AsyncUart) keeps time with: any async delay, or a [`Clocked`] one.
///
/// It is for bounds alone. To use a delay of your own, implement [`DelayNs`] for it.
pub trait Timer {
    /// What it sleeps on.
    #[doc(hidden)]
    type Delay: DelayNs;
    /// What it reads the time from, if it has a clock.
    #[doc(hidden)]
    type Clock: FnMut() -> Millis;

    /// Lends both at once.
    #[doc(hidden)]
    fn parts(&mut self) -> (&mut Self::Delay, Option<&mut Self::Clock>);
}

impl<D: DelayNs> Timer for D {
    type Delay = D;
    type Clock = fn() -> Millis;

    fn parts(&mut self) -> (&mut D, Option<&mut Self::Clock>) {
        (self, None)
    }
}

/// A delay with a clock beside it, from [`AsyncUart::with_clock`](super::AsyncUart::with_clock).
#[derive(Debug)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub struct Clocked<D, C> {
    /// The delay, which is yours to use between calls.
    pub delay: D,
    pub(super) clock: C,
}

impl<D: DelayNs, C: FnMut() -> Millis> Timer for Clocked<D, C> {
    type Delay = D;
    type Clock = C;

    fn parts(&mut self) -> (&mut D, Option<&mut C>) {
        (&mut self.delay, Some(&mut self.clock))
    }
}

/// Wakes the task every [`TICK`], and adds that to `counted`.
pub(super) async fn tick(delay: &mut impl DelayNs, counted: &AtomicU32) -> Infallible {
    loop {
        delay.delay_ms(TICK.0).await;
        counted.store(counted.load(Relaxed).wrapping_add(TICK.0), Relaxed);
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

/// The time during one call.
pub(super) struct Stopwatch<'a, F, C> {
    pub ticker: Pin<&'a mut F>,
    /// An atomic rather than a `Cell`, so that the call is `Send`.
    pub counted: &'a AtomicU32,
    pub clock: Option<&'a mut C>,
    /// The last reading.
    pub now: Millis,
}

impl<F: Future, C: FnMut() -> Millis> Stopwatch<'_, F, C> {
    /// Takes a new reading.
    pub fn update(&mut self) -> Millis {
        self.now = self.clock.as_mut().map_or(Millis(self.counted.load(Relaxed)), |clock| clock());
        self.now
    }

    /// The outcome of `work`, unless `limit` passes first, counted from the last reading.
    pub async fn within<W: Future>(&mut self, limit: Millis, work: W) -> Option<W::Output> {
        let (start, mut work) = (self.now, pin!(work));
        poll_fn(|context| {
            let _never_ready = self.ticker.as_mut().poll(context);
            // Read first, so that work is given up only if it was still pending after the deadline.
            let overdue = self.update().since(start) >= limit;
            match work.as_mut().poll(context) {
                Poll::Ready(output) => {
                    self.update();
                    Poll::Ready(Some(output))
                }
                Poll::Pending if overdue => Poll::Ready(None),
                Poll::Pending => Poll::Pending,
            }
        })
        .await
    }
}
