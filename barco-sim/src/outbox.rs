//! Bytes that wait for their time to leave.

use std::{
    collections::VecDeque,
    time::{Duration, Instant},
};

use barco_codec::frame::ESCAPE;

/// Past either of these, no more requests are taken until the client reads.
const MOST_BYTES: usize = 64 << 10;
const MOST_RUNS: usize = 256;

/// What a byte becomes when two units send at once. Two in a row are valid in neither protocol, so that no test meets
/// the one collision in 256 that would have a right checksum.
const NOISE: u8 = ESCAPE;

/// One unit's transmitter.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Sender {
    /// Its place on the line.
    pub unit: usize,
    pub per_byte: Duration,
    /// It has a baud rate, so its bytes take up the wire and can collide.
    pub paced: bool,
}

/// What the units of a line send, in the order in which it starts to leave.
///
/// Each byte has a deadline. Deadlines are absolute, so lateness in one does not add to the next.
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
    sender: Sender,
    count: usize,
}

impl Run {
    fn end(&self) -> Instant {
        self.start + time_for(self.count, self.sender.per_byte)
    }

    fn due(&self, now: Instant) -> usize {
        let Some(elapsed) = now.checked_duration_since(self.start) else { return 0 };
        let whole = elapsed.as_nanos().checked_div(self.sender.per_byte.as_nanos());
        whole.map_or(self.count, |whole| whole.min(self.count as u128) as usize)
    }

    /// Spoils those of its `bytes` that are on the wire together with `other`.
    fn collide(&self, bytes: &mut [u8], other: &Self) {
        let both_paced = self.sender.paced && other.sender.paced;
        if both_paced && self.start < other.end() && other.start < self.end() {
            let last = self.due(other.end() - Duration::from_nanos(1)).min(self.count - 1);
            bytes[self.due(other.start)..=last].fill(NOISE);
        }
    }
}

pub(crate) fn time_for(count: usize, per_byte: Duration) -> Duration {
    per_byte.saturating_mul(count.try_into().unwrap_or(u32::MAX))
}

impl Outbox {
    /// Queues `bytes` to start leaving at `start`, or once the same unit's earlier ones have left.
    pub fn push(&mut self, bytes: &[u8], start: Instant, sender: Sender) {
        if bytes.is_empty() {
            return;
        }
        let own_last = self.runs.iter().rfind(|run| run.sender.unit == sender.unit);
        let start = own_last.map_or(start, |last| last.end().max(start));
        let new = Run { start, sender, count: bytes.len() };

        let queued = self.bytes.len();
        self.bytes.extend(bytes);
        let all = self.bytes.make_contiguous();
        let (mut rest, new_bytes) = all.split_at_mut(queued);
        for run in &self.runs {
            let (run_bytes, after) = rest.split_at_mut(run.count);
            run.collide(run_bytes, &new);
            new.collide(new_bytes, run);
            rest = after;
        }

        let place = self.runs.iter().rposition(|run| run.start <= start).map_or(0, |last| last + 1);
        let before: usize = self.runs.range(..place).map(|run| run.count).sum();
        all[before..].rotate_right(new.count);
        self.runs.insert(place, new);
    }

    /// The bytes whose time has come. A run that has begun is finished before the next.
    pub fn due(&mut self, now: Instant) -> &[u8] {
        let mut count = 0;
        for run in &self.runs {
            let due = run.due(now);
            count += due;
            if due < run.count {
                break;
            }
        }
        &self.bytes.make_contiguous()[..count]
    }

    /// Removes the first `count` bytes, which have been sent.
    pub fn sent(&mut self, mut count: usize) {
        self.bytes.drain(..count);
        while let Some(run) = self.runs.front_mut() {
            if count < run.count {
                run.start += time_for(count, run.sender.per_byte);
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
        self.runs.front().map(|run| run.start + run.sender.per_byte)
    }

    /// Whether `unit` has more to send, or any unit has something that starts by `time`.
    pub fn has_more(&self, unit: usize, time: Instant) -> bool {
        self.runs.iter().any(|run| run.sender.unit == unit || run.start <= time)
    }

    pub fn is_full(&self) -> bool {
        self.bytes.len() >= MOST_BYTES || self.runs.len() >= MOST_RUNS
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    const MS: Duration = Duration::from_millis(1);

    fn instant(unit: usize) -> Sender {
        Sender { unit, per_byte: Duration::ZERO, paced: false }
    }

    fn paced(unit: usize) -> Sender {
        Sender { unit, per_byte: 10 * MS, paced: true }
    }

    #[test]
    fn a_late_reader_does_not_push_later_deadlines_back() {
        let (mut outbox, start) = (Outbox::default(), Instant::now());
        outbox.push(b"abcdef", start, paced(0));
        assert_eq!(outbox.due(start + 9 * MS), b"");
        assert_eq!(outbox.due(start + 29 * MS), b"ab");
        outbox.sent(2);
        assert_eq!(outbox.next(), Some(start + 30 * MS));
        assert_eq!(outbox.due(start + 60 * MS), b"cdef");
    }

    #[test]
    fn a_units_bytes_wait_behind_its_slower_ones() {
        let (mut outbox, start) = (Outbox::default(), Instant::now());
        outbox.push(b"slow", start + 50 * MS, instant(0));
        outbox.push(b"fast", start, instant(0));
        assert_eq!(outbox.due(start + 49 * MS), b"");
        assert_eq!(outbox.due(start + 50 * MS), b"slowfast");
    }

    #[test]
    fn another_units_bytes_do_not_wait() {
        let (mut outbox, start) = (Outbox::default(), Instant::now());
        outbox.push(b"slow", start + 50 * MS, instant(0));
        outbox.push(b"fast", start, instant(1));
        assert_eq!(outbox.due(start), b"fast");
        assert_eq!(outbox.due(start + 50 * MS), b"fastslow");
    }

    #[test]
    fn only_the_bytes_that_overlap_are_spoiled() {
        for (offset, heard) in [(25, &b"ab\x80\x80\x80\x80yz"[..]), (40, b"abcdwxyz")] {
            let (mut outbox, start) = (Outbox::default(), Instant::now());
            outbox.push(b"wxyz", start + offset * MS, paced(1));
            outbox.push(b"abcd", start, paced(0));
            assert_eq!(outbox.due(start + 80 * MS), heard);
        }
    }

    #[test]
    fn without_a_baud_rate_a_split_answer_is_finished_first() {
        let (mut outbox, start) = (Outbox::default(), Instant::now());
        outbox.push(b"split", start, Sender { per_byte: MS, ..instant(0) });
        outbox.push(b"whole", start + MS, instant(1));
        assert_eq!(outbox.due(start + 2 * MS), b"sp");
        assert_eq!(outbox.due(start + 5 * MS), b"splitwhole");
    }
}
