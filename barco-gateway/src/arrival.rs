//! When a request came, which may be long before it is read.
//!
//! The system takes requests while the gateway is stopped, and does not say when. So whatever is found after a pause counts
//! from the pause's beginning.

use std::{
    future::pending,
    io,
    mem::{self, MaybeUninit},
    pin::Pin,
    sync::{Arc, Mutex},
    task::{Context, Poll},
    time::{Duration, Instant},
};

use barco_projector::Clock;
use socket2::SockRef;
use tokio::{
    io::{AsyncRead, ReadBuf},
    net::tcp::OwnedReadHalf,
    time::sleep,
};

use crate::{lock, time::before};

const BEAT: Duration = Duration::from_millis(100);
/// A longer time without a beat is a pause.
const PAUSE: Duration = Duration::from_millis(500);
/// After a pause, this is how long it takes to learn which sockets have something.
const WAKING: Duration = Duration::from_millis(2);
/// No socket holds more connections or datagrams.
const MOST_WAITING: u32 = 8192;

/// The last time at which a protocol's thread was known to be looking at its sockets.
#[derive(Clone)]
pub struct Pulse(Clock, Arc<Mutex<Instant>>);

impl Pulse {
    /// It beats on the thread that calls this.
    pub fn start(clock: &Clock) -> Self {
        let pulse = Self(clock.clone(), Arc::new(clock.now().into()));
        let Self(clock, awake) = pulse.clone();
        tokio::spawn(async move {
            loop {
                let mut last = clock.now();
                before(&clock, last + BEAT, pending::<()>()).await;
                while clock.now() - mem::replace(&mut last, clock.now()) > PAUSE {
                    sleep(WAKING).await;
                }
                *lock(&awake) = last;
            }
        });
        pulse
    }

    /// The earliest that something can have come for which the thread has just been woken.
    fn earliest(&self) -> Instant {
        let (now, awake) = (self.0.now(), *lock(&self.1));
        if now - awake > PAUSE { awake } else { now }
    }
}

/// Times what is taken from one socket. What was there without a wait came after the last wait.
pub struct Arrivals {
    pulse: Pulse,
    has_waited: bool,
    since: Instant,
    /// A flood leaves no wait. All that came before this time is gone when the count has reached [`MOST_WAITING`].
    counted: (Instant, u32),
}

impl Arrivals {
    pub fn new(pulse: &Pulse) -> Self {
        let now = pulse.0.now();
        Self { pulse: pulse.clone(), has_waited: false, since: now, counted: (now, 0) }
    }

    /// What `poll` has taken, and when that came.
    pub fn time<T>(&mut self, poll: Poll<T>) -> Poll<(T, Instant)> {
        self.has_waited |= poll.is_pending();
        poll.map(|taken| {
            self.counted.1 += 1;
            if mem::take(&mut self.has_waited) {
                (self.since, self.counted) = (self.pulse.earliest(), (self.pulse.0.now(), 0));
            } else if self.counted.1 == MOST_WAITING {
                (self.since, self.counted) = (self.counted.0, (self.pulse.0.now(), 0));
            }
            (taken, self.since)
        })
    }
}

/// The incoming half of a connection, which tells when the bytes came that were read last.
pub struct TimedReader {
    half: OwnedReadHalf,
    arrivals: Arrivals,
    /// Its first bytes were there when it was accepted.
    has_early_bytes: bool,
    pub received: Arc<Mutex<Instant>>,
}

impl TimedReader {
    pub fn new(half: OwnedReadHalf, pulse: &Pulse, connected: Instant) -> Self {
        let has_early_bytes =
            SockRef::from(half.as_ref()).peek(&mut [MaybeUninit::uninit()]).is_ok();
        let arrivals = Arrivals { since: connected, ..Arrivals::new(pulse) };
        Self { half, arrivals, has_early_bytes, received: Arc::new(connected.into()) }
    }
}

impl AsyncRead for TimedReader {
    fn poll_read(
        mut self: Pin<&mut Self>,
        context: &mut Context<'_>,
        buffer: &mut ReadBuf<'_>,
    ) -> Poll<io::Result<()>> {
        let poll = Pin::new(&mut self.half).poll_read(context, buffer);
        if poll.is_pending() && self.has_early_bytes {
            return poll;
        }
        self.arrivals.time(poll).map(|(outcome, received)| {
            (*lock(&self.received), self.has_early_bytes) = (received, false);
            if buffer.remaining() > 0 {
                // That was all, so the next bytes come later.
                self.arrivals.since = self.arrivals.pulse.0.now();
            }
            outcome
        })
    }
}
