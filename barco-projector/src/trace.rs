//! Showing the traffic.

use std::{fmt, sync::Arc};

use barco_catalog::Dialect;
use barco_codec::frame::STOP;

/// Which way bytes went.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Direction {
    /// To the projector.
    Sent,
    /// From it.
    Received,
}

/// A function that sees the traffic, a frame or a line at a time.
#[derive(Clone)]
pub struct Trace(Arc<TraceFn>);

type TraceFn = dyn Fn(&str, Direction, &[u8]) + Send + Sync;

impl Trace {
    /// `see` is given the line's name, the direction and the bytes.
    pub fn new(see: impl Fn(&str, Direction, &[u8]) + Send + Sync + 'static) -> Self {
        Self(Arc::new(see))
    }
}

impl fmt::Debug for Trace {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str("Trace")
    }
}

/// Gathers a line's bytes into frames or lines for a [`Trace`].
pub(crate) struct Tracer {
    line: String,
    trace: Option<Trace>,
    /// The byte that ends a frame or a line.
    end: u8,
    received: Vec<u8>,
}

impl Tracer {
    pub fn new(line: &str) -> Self {
        Self { line: line.into(), trace: None, end: STOP, received: Vec::new() }
    }

    /// Shows what comes next to `trace`.
    pub fn follow(&mut self, trace: Option<&Trace>, dialect: Dialect) {
        self.flush();
        self.trace = trace.cloned();
        self.end = if dialect == Dialect::Op { b'\n' } else { STOP };
    }

    pub fn sent(&mut self, bytes: &[u8]) {
        self.flush();
        if let Some(Trace(see)) = &self.trace {
            see(&self.line, Direction::Sent, bytes);
        }
    }

    pub fn received(&mut self, bytes: &[u8]) {
        const LONGEST: usize = 4096;
        if self.trace.is_none() {
            return;
        }
        for &byte in bytes {
            self.received.push(byte);
            if byte == self.end || self.received.len() == LONGEST {
                self.flush();
            }
        }
    }

    /// Shows a frame or a line that has not ended.
    pub fn flush(&mut self) {
        let bytes = std::mem::take(&mut self.received);
        if let (Some(Trace(see)), [_, ..]) = (&self.trace, &bytes[..]) {
            see(&self.line, Direction::Received, &bytes);
        }
    }
}
