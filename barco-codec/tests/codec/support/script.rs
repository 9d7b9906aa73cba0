//! A blocking link that plays a script in virtual time.

use std::{collections::VecDeque, thread};

use barco_codec::{Link, Millis, Pace};

/// The link's error.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Broken;

/// Bytes or a failure, and its time.
type Event = (u32, Result<Vec<u8>, Broken>);

/// Panics if the client sends anything but the requests that it expects, or leaves one of them out.
#[derive(Debug, Default)]
pub struct Script {
    /// Milliseconds since the start.
    pub elapsed: u32,
    /// What the clock read at the start.
    pub epoch: u32,
    /// The line's baud rate, or 0 if it has none.
    pub baud: u32,
    pub resets: usize,
    pub unreachable: bool,
    /// How many of the next writes fail, having sent nothing.
    pub failing_writes: usize,
    turns: VecDeque<(VecDeque<u8>, Vec<Event>)>,
    incoming: VecDeque<Event>,
}

impl Script {
    /// The client must send this next.
    pub fn expect(&mut self, request: &[u8]) -> &mut Self {
        self.turns.push_back((request.to_vec().into(), Vec::new()));
        self
    }

    /// These bytes follow that request at once.
    pub fn answer(&mut self, bytes: &[u8]) -> &mut Self {
        self.after(0, bytes)
    }

    /// These bytes arrive `delay` milliseconds after that request.
    pub fn after(&mut self, delay: u32, bytes: &[u8]) -> &mut Self {
        self.then((delay, Ok(bytes.to_vec())))
    }

    /// The link fails once that request is out.
    pub fn fail(&mut self) -> &mut Self {
        self.then((0, Err(Broken)))
    }

    /// These bytes arrive every 100 ms after that request, for `length` milliseconds.
    pub fn trickle(&mut self, length: u32, bytes: &[u8]) -> &mut Self {
        (0..length).step_by(100).fold(self, |script, delay| script.after(delay, bytes))
    }

    fn then(&mut self, event: Event) -> &mut Self {
        self.turns.back_mut().expect("a request comes first").1.push(event);
        self
    }
}

impl Link for Script {
    type Error = Broken;

    fn now(&mut self) -> Millis {
        Millis(self.epoch.wrapping_add(self.elapsed))
    }

    fn prepare(&mut self) -> Result<(), Broken> {
        self.incoming.retain(|(time, _)| *time > self.elapsed);
        if self.unreachable { Err(Broken) } else { Ok(()) }
    }

    fn write(&mut self, bytes: &[u8]) -> Result<(), Broken> {
        if self.failing_writes > 0 {
            self.failing_writes -= 1;
            return Err(Broken);
        }
        for &byte in bytes {
            let due = self.turns.front_mut().and_then(|(request, _)| request.pop_front());
            assert_eq!(Some(byte), due, "unexpected request {}", bytes.escape_ascii());
            if self.turns[0].0.is_empty() {
                let (_, events) = self.turns.pop_front().unwrap();
                let timed = events.into_iter().map(|(delay, what)| (self.elapsed + delay, what));
                self.incoming.extend(timed);
                self.incoming.make_contiguous().sort_by_key(|(time, _)| *time);
            }
        }
        Ok(())
    }

    fn read(&mut self, buffer: &mut [u8], timeout: Millis) -> Result<usize, Broken> {
        let deadline = self.elapsed + timeout.0;
        if self.incoming.front().is_none_or(|(time, _)| *time > deadline) {
            self.elapsed = deadline;
            return Ok(0);
        }
        let (time, bytes) = self.incoming.pop_front().unwrap();
        self.elapsed = self.elapsed.max(time);
        let mut bytes = bytes?;
        if bytes.len() > buffer.len() {
            self.incoming.push_front((time, Ok(bytes.split_off(buffer.len()))));
        }
        buffer[..bytes.len()].copy_from_slice(&bytes);
        Ok(bytes.len())
    }

    fn reset(&mut self) {
        self.resets += 1;
    }

    fn pace(&self) -> Pace {
        Pace::baud(self.baud)
    }

    fn set_baud(&mut self, rate: u32) {
        self.baud = rate;
    }
}

impl Drop for Script {
    fn drop(&mut self) {
        assert!(thread::panicking() || self.turns.is_empty(), "never sent: {:02x?}", self.turns);
    }
}
