//! Both UART links' time-outs, on a board whose time is virtual and whose delay rounds up to a tick.

use std::{
    cell::RefCell,
    collections::VecDeque,
    convert::Infallible,
    future::poll_fn,
    pin::pin,
    task::{Context, Poll, Waker},
};

use barco_codec::{
    Binary, Client, Error, Inline, Loss, Millis, Pace, Timeouts,
    link::{AsyncUart, Timer, Uart, UartError},
};
use embedded_io::{ErrorType, ReadReady};

use crate::manual::*;

/// Microseconds, which all times here are in.
const MS: u64 = 1000;
const LIMIT: Millis = Millis(3000);

type Outcome = Result<Vec<u8>, Error<UartError<Infallible>>>;

#[derive(Default)]
struct Board {
    now: RefCell<u64>,
    /// What a delay is rounded up to.
    tick: u64,
    /// When the request has gone out.
    sent_at: u64,
    /// Each byte, and when it arrives.
    incoming: RefCell<VecDeque<(u64, u8)>>,
    /// The stream ends after the last of them.
    closes: bool,
}

impl Board {
    fn new(tick: u64, arrivals: &[(u64, &[u8])]) -> Self {
        let timed = arrivals.iter().flat_map(|&(at, bytes)| bytes.iter().map(move |&b| (at, b)));
        Self { tick, incoming: RefCell::new(timed.collect()), ..Self::default() }
    }

    fn now(&self) -> u64 {
        *self.now.borrow()
    }

    /// It wraps during the call.
    fn clock(&self) -> impl FnMut() -> Millis {
        || Millis((u32::MAX - 1000).wrapping_add((self.now() / MS) as u32))
    }

    fn is_readable(&self) -> bool {
        self.incoming.borrow().front().map_or(self.closes, |&(at, _)| at <= self.now())
    }

    fn end_of_delay(&self, nanoseconds: u32) -> u64 {
        self.now() + u64::from(nanoseconds / 1000).next_multiple_of(self.tick)
    }

    async fn until(&self, ready: impl Fn() -> bool) {
        poll_fn(|_| if ready() { Poll::Ready(()) } else { Poll::Pending }).await;
    }

    fn blocking(&self) -> Outcome {
        let link = Uart::new(self, self, Pace::INSTANT).with_clock(self.clock());
        Client::new(link, Binary::<Inline<32>>::new(1)).send(READ).map(Vec::from)
    }

    /// Runs a read, polling it every `step`.
    fn run(&self, link: AsyncUart<&Self, impl Timer>, step: u64) -> Outcome {
        let mut client =
            Client::new(link, Binary::<Inline<32>>::new(1)).with_timeouts(Timeouts::all(LIMIT));
        let mut call = pin!(client.send_async(READ));
        loop {
            // Twice, as a task that has woken itself is polled again at once.
            for _ in 0..2 {
                let polled = call.as_mut().poll(&mut Context::from_waker(Waker::noop()));
                if let Poll::Ready(outcome) = polled {
                    return outcome.map(Vec::from);
                }
            }
            *self.now.borrow_mut() += step;
        }
    }

    fn asynchronous(&self, with_clock: bool, step: u64) -> Outcome {
        let link = AsyncUart::new(self, self, Pace::INSTANT);
        if with_clock {
            self.run(link.with_clock(self.clock()), step)
        } else {
            self.run(link, step)
        }
    }
}

impl ErrorType for &Board {
    type Error = Infallible;
}

impl ReadReady for &Board {
    fn read_ready(&mut self) -> Result<bool, Infallible> {
        Ok(self.is_readable())
    }
}

impl embedded_io::Read for &Board {
    fn read(&mut self, buffer: &mut [u8]) -> Result<usize, Infallible> {
        let Some((_, byte)) = self.incoming.borrow_mut().pop_front() else { return Ok(0) };
        buffer[0] = byte;
        Ok(1)
    }
}

impl embedded_io::Write for &Board {
    fn write(&mut self, bytes: &[u8]) -> Result<usize, Infallible> {
        Ok(bytes.len())
    }

    fn flush(&mut self) -> Result<(), Infallible> {
        Ok(())
    }
}

impl embedded_hal::delay::DelayNs for &Board {
    fn delay_ns(&mut self, nanoseconds: u32) {
        self.now.replace(self.end_of_delay(nanoseconds));
    }
}

impl embedded_io_async::Read for &Board {
    async fn read(&mut self, buffer: &mut [u8]) -> Result<usize, Infallible> {
        self.until(|| self.is_readable()).await;
        embedded_io::Read::read(self, buffer)
    }
}

impl embedded_io_async::Write for &Board {
    async fn write(&mut self, bytes: &[u8]) -> Result<usize, Infallible> {
        Ok(bytes.len())
    }

    async fn flush(&mut self) -> Result<(), Infallible> {
        self.until(|| self.now() >= self.sent_at).await;
        Ok(())
    }
}

impl embedded_hal_async::delay::DelayNs for &Board {
    async fn delay_ns(&mut self, nanoseconds: u32) {
        let end = self.end_of_delay(nanoseconds);
        self.until(|| self.now() >= end).await;
    }
}

#[test]
fn with_a_clock_a_coarse_delay_does_not_stretch_a_time_out() {
    let silence = Err(Error::NoAnswer(Loss::Silence(LIMIT)));
    let board = Board::new(10 * MS, &[]);
    assert_eq!((board.blocking(), board.now()), (silence.clone(), 3000 * MS));

    let board = Board::new(100 * MS, &[]);
    assert_eq!((board.asynchronous(true, MS), board.now()), (silence, 3010 * MS));
}

#[test]
fn a_blocking_link_reads_all_that_came_during_its_last_pause() {
    for closes in [false, true] {
        let answer = [ACK, CONTRAST_48].concat();
        let board = Board { closes, ..Board::new(10 * MS, &[(2999 * MS, &answer)]) };
        assert_eq!(board.blocking(), Ok(vec![48]));
    }
}

#[test]
fn an_async_time_out_is_never_early_wherever_in_a_tick_its_wait_begins() {
    for (with_clock, start) in (1..=20).flat_map(|n| [(false, n * 500), (true, n * 500)]) {
        let noise: Vec<_> = (1..4000).map(|n| (start + n * MS, &b"\x55"[..])).collect();
        for (sent_at, arrivals, loss) in [
            (start, &[][..], Loss::Silence(LIMIT)),
            (start, &noise, Loss::Noise(LIMIT)),
            (0, &[(start, ACK)], Loss::Unfinished(LIMIT)),
        ] {
            let board = Board { sent_at, ..Board::new(1, arrivals) };
            assert_eq!(board.asynchronous(with_clock, 500), Err(Error::NoAnswer(loss)));
            let waited = board.now() - start;
            assert!((3000 * MS..=3020 * MS).contains(&waited), "{waited} from {start}: {loss}");
        }
    }
}

#[test]
fn an_async_answer_that_came_in_time_is_read_by_a_task_that_runs_late() {
    let answer = [&[0x55; 200], ACK, CONTRAST_48].concat();
    for closes in [false, true] {
        let board = Board { closes, ..Board::new(1, &[(2999 * MS, &answer)]) };
        assert_eq!(board.asynchronous(true, 5000 * MS), Ok(vec![48]));
        // With no clock, the deadline falls on the 301st tick.
        let board = Board { closes, ..Board::new(1, &[(3005 * MS, &answer)]) };
        assert_eq!(board.asynchronous(false, 10 * MS), Ok(vec![48]));
    }
}

#[test]
fn noise_that_waits_at_an_async_deadline_does_not_put_it_off() {
    let board = Board::new(1, &[(MS, &[0x55; 100_000])]);
    assert_eq!(board.asynchronous(true, 5000 * MS), Err(Error::NoAnswer(Loss::Noise(LIMIT))));
    assert!(board.incoming.borrow().len() > 90_000);
}
