//! Bytes that wait for their time to leave.

use std::{
    collections::VecDeque,
    time::{Duration, Instant},
};

/// Past either of these, no more requests are taken until the client reads.
const MOST_BYTES: usize = 64 << 10;
const MOST_RUNS: usize = 256;

/// A queue of bytes, each with a deadline. Deadlines are absolute, so lateness in one does not add to the next.
#[derive(Debug, Default)]
pub(crate) struct Outbox {
    bytes: VecDeque<u8>,
    runs: VecDeque<Run>,
}

/// Bytes that leave at an even pace.
#[derive(Debug)]
struct Run {
    /// When the first starts to leave.
    start: Instant,
    per_byte: Duration,
    count: usize,
}

impl Run {
    fn end(&self) -> Instant {
        self.start + time_for(self.count, self.per_byte)
    }

    fn due(&self, now: Instant) -> usize {
        let Some(elapsed) = now.checked_duration_since(self.start) else { return 0 };
        let whole = elapsed.as_nanos().checked_div(self.per_byte.as_nanos());
        whole.map_or(self.count, |whole| whole.min(self.count as u128) as usize)
    }
}

pub(crate) fn time_for(count: usize, per_byte: Duration) -> Duration {
    per_byte.saturating_mul(count.try_into().unwrap_or(u32::MAX))
}

impl Outbox {
    /// Queues `bytes` to start leaving at `start`, or once those before them have left.
    pub fn push(&mut self, bytes: &[u8], start: Instant, per_byte: Duration) {
        if !bytes.is_empty() {
            let start = self.runs.back().map_or(start, |last| last.end().max(start));
            self.runs.push_back(Run { start, per_byte, count: bytes.len() });
            self.bytes.extend(bytes);
        }
    }

    /// The bytes whose time has come.
    pub fn due(&mut self, now: Instant) -> &[u8] {
        let count = self.runs.iter().map(|run| run.due(now)).take_while(|&due| due > 0).sum();
        &self.bytes.make_contiguous()[..count]
    }

    /// Removes the first `count` bytes, which have been sent.
    pub fn sent(&mut self, mut count: usize) {
        self.bytes.drain(..count);
        while let Some(run) = self.runs.front_mut() {
            if count < run.count {
                run.start += time_for(count, run.per_byte);
                run.count -= count;
                break;
            }
            count -= run.count;
            self.runs.pop_front();
        }
    }

    /// Throws away the bytes whose time has come.
    pub fn discard_due(&mut self, now: Instant) {
        let count = self.due(now).len();
        self.sent(count);
    }

    /// When the next byte is due.
    pub fn next(&self) -> Option<Instant> {
        self.runs.front().map(|run| run.start + run.per_byte)
    }

    pub fn is_full(&self) -> bool {
        self.bytes.len() >= MOST_BYTES || self.runs.len() >= MOST_RUNS
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    const MS: Duration = Duration::from_millis(1);

    #[test]
    fn a_late_reader_does_not_push_later_deadlines_back() {
        let (mut outbox, start) = (Outbox::default(), Instant::now());
        outbox.push(b"abcdef", start, 10 * MS);
        assert_eq!(outbox.due(start + 9 * MS), b"");
        assert_eq!(outbox.due(start + 29 * MS), b"ab");
        outbox.sent(2);
        assert_eq!(outbox.next(), Some(start + 30 * MS));
        assert_eq!(outbox.due(start + 60 * MS), b"cdef");
    }

    #[test]
    fn bytes_wait_behind_slower_ones() {
        let (mut outbox, start) = (Outbox::default(), Instant::now());
        outbox.push(b"slow", start + 50 * MS, Duration::ZERO);
        outbox.push(b"fast", start, Duration::ZERO);
        assert_eq!(outbox.due(start + 49 * MS), b"");
        assert_eq!(outbox.due(start + 50 * MS), b"slowfast");
    }
}
