//! Finds lines in a stream of bytes.

use barco_codec::{Buffer, Damage};

/// A streaming splitter of lines that end in CR, LF or any run of them. Empty lines are passed over.
#[derive(Clone, Debug, Default)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub struct LineDecoder<B> {
    buffer: B,
    state: State,
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
enum State {
    #[default]
    Collecting,
    /// The buffer holds a line that has been handed out.
    Complete,
    /// The rest of a line that was too long is still to come.
    Overflowed,
}

impl<B: Buffer> LineDecoder<B> {
    /// A decoder that has seen nothing yet.
    pub fn new() -> Self {
        Self::default()
    }

    /// Reads `input` to the end of the next line, and leaves the rest there.
    ///
    /// `None` means that all of it was read, and more is needed. A line too long for the buffer is one error.
    pub fn feed(&mut self, input: &mut &[u8]) -> Option<Result<&[u8], Damage>> {
        if self.state == State::Complete {
            self.reset();
        }
        loop {
            match (self.state, *input.split_off_first()?) {
                (State::Collecting, b'\r' | b'\n') if !self.buffer.bytes().is_empty() => {
                    self.state = State::Complete;
                    return Some(Ok(self.buffer.bytes()));
                }
                (_, b'\r' | b'\n') => self.reset(),
                (State::Collecting, byte) if self.buffer.put(&[byte]).is_err() => {
                    self.state = State::Overflowed;
                    return Some(Err(Damage::TooLong));
                }
                _ => {}
            }
        }
    }

    /// The line that was handed out last, or else as much of the next as has come.
    pub fn current(&self) -> &[u8] {
        self.buffer.bytes()
    }

    /// Forgets a line that is under way.
    pub fn reset(&mut self) {
        self.buffer.clear();
        self.state = State::Collecting;
    }
}
