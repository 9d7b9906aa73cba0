//! What ends a line that the projector has half of.
//!
//! A line has no start mark, so half of one would run into the next. While its key is all that has gone out, it can be
//! made invalid. After that it must be finished: `op bright = 1` is a valid part of `op bright = 127`.

use crate::{Request, request::OP};

/// More than the operator and value of any documented key.
const ROOM: usize = 24;
/// No key has this character.
const INVALID_IN_KEY: &[u8] = b"#";

/// The bytes still to send, last first.
#[derive(Clone, Debug, Default)]
pub(crate) struct LineEnding(heapless::Vec<u8, ROOM>);

impl LineEnding {
    pub fn carriage_return() -> Self {
        Self(heapless::Vec::from_array(*b"\r"))
    }

    /// Becomes what ends `request` once `sent` bytes of it have gone out.
    pub fn set(&mut self, request: &Request<'_>, sent: usize) {
        self.0.clear();
        let sent = sent.saturating_sub(OP.len());
        let Some(mut rest) = request.body.get(sent..) else { return };
        if sent <= request.key().len() || rest.len() >= ROOM {
            rest = INVALID_IN_KEY;
        }
        let _ = self.0.push(b'\r');
        for &byte in rest.iter().rev() {
            let _ = self.0.push(byte);
        }
    }

    /// Fills `out` with what is still to send, and returns how much it wrote.
    pub fn write(&self, out: &mut [u8]) -> usize {
        for (slot, &byte) in out.iter_mut().zip(self.0.iter().rev()) {
            *slot = byte;
        }
        out.len().min(self.0.len())
    }

    /// Notes that `count` of those bytes went out.
    pub fn advance(&mut self, count: usize) {
        self.0.truncate(self.0.len().saturating_sub(count));
    }
}
