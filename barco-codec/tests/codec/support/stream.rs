//! An async link to a small projector, in virtual time, which can be interrupted between any two bytes.

use std::{
    collections::VecDeque,
    convert::Infallible,
    future::poll_fn,
    pin::pin,
    task::{Context, Poll, Waker},
};

use barco_codec::{Pace, link::AsyncUart};
use embedded_hal_async::delay::DelayNs;
use embedded_io_async::{ErrorType, Read, Write};

/// The far end of a [`Stream`].
pub trait Peer: Default {
    /// What it sends on hearing `byte`.
    fn hear(&mut self, byte: u8) -> Vec<u8>;
}

#[derive(Debug)]
pub struct Stream<P> {
    pub peer: P,
    /// The most bytes that one write takes.
    gulp: usize,
    /// How many polls of a read go by before the peer's bytes show.
    latency: usize,
    polls: usize,
    incoming: VecDeque<(usize, u8)>,
}

pub type AsyncLink<P> = AsyncUart<Stream<P>, Pause>;

pub fn link<P: Peer>(gulp: usize, latency: usize) -> AsyncLink<P> {
    let stream = Stream { peer: P::default(), gulp, latency, polls: 0, incoming: VecDeque::new() };
    AsyncUart::new(stream, Pause, Pace::INSTANT)
}

impl<P> ErrorType for Stream<P> {
    type Error = Infallible;
}

impl<P: Peer> Write for Stream<P> {
    async fn write(&mut self, bytes: &[u8]) -> Result<usize, Infallible> {
        pause().await;
        let taken = &bytes[..bytes.len().min(self.gulp)];
        for &byte in taken {
            let due = self.polls + self.latency;
            self.incoming.extend(self.peer.hear(byte).into_iter().map(|byte| (due, byte)));
        }
        Ok(taken.len())
    }

    async fn flush(&mut self) -> Result<(), Infallible> {
        pause().await;
        Ok(())
    }
}

impl<P> Read for Stream<P> {
    async fn read(&mut self, buffer: &mut [u8]) -> Result<usize, Infallible> {
        poll_fn(|_| {
            self.polls += 1;
            // Every other poll waits, so that a call can be dropped between the bytes of an answer.
            match self.incoming.front() {
                Some(&(due, byte)) if due <= self.polls && self.polls.is_multiple_of(2) => {
                    self.incoming.pop_front();
                    buffer[0] = byte;
                    Poll::Ready(Ok(1))
                }
                _ => Poll::Pending,
            }
        })
        .await
    }
}

/// A delay that lasts one poll.
#[derive(Debug)]
pub struct Pause;

impl DelayNs for Pause {
    async fn delay_ns(&mut self, _: u32) {
        pause().await;
    }
}

async fn pause() {
    let mut paused = false;
    poll_fn(|_| if std::mem::replace(&mut paused, true) { Poll::Ready(()) } else { Poll::Pending })
        .await;
}

/// Polls `call` at most `polls` times and drops it. It must be `Send`, as tokio's tasks are.
pub fn poll_and_drop<F: Future + Send>(polls: usize, call: F) -> Option<F::Output> {
    let (mut call, mut context) = (pin!(call), Context::from_waker(Waker::noop()));
    (0..polls).find_map(|_| match call.as_mut().poll(&mut context) {
        Poll::Ready(output) => Some(output),
        Poll::Pending => None,
    })
}

pub fn finish<F: Future + Send>(call: F) -> F::Output {
    poll_and_drop(100_000, call).expect("the call ends")
}

/// Runs `case` on links of several speeds, with ever more polls, until it says that its call ended within them.
pub fn at_every_poll<P: Peer>(mut case: impl FnMut(AsyncLink<P>, usize) -> bool) {
    for (gulp, latency) in [(1, 0), (1, 40), (3, 5), (100, 0), (100, 40)] {
        let needed = (0..1000).find(|&polls| case(link(gulp, latency), polls));
        assert!(needed > Some(5), "the call ended after {needed:?} polls");
    }
}
