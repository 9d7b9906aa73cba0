//! Splits a controller's bytes into lines.

use heapless::Vec;

/// The most bytes in a controller's line: a SHA-256 prefix, the longest command, and CR.
pub const MAX_LINE: usize = 232;

pub(crate) struct TooLong;

#[derive(Default)]
pub(crate) struct Splitter {
    line: Vec<u8, { MAX_LINE - 1 }>,
    state: State,
}

#[derive(Default)]
enum State {
    #[default]
    Between,
    Reading,
    /// The line is too long, and its end must not pass for a command.
    Skipping,
}

impl Splitter {
    /// Takes bytes from `input` until a line ends or passes the limit.
    pub fn feed(&mut self, input: &mut &[u8]) -> Option<Result<&[u8], TooLong>> {
        while let Some((&byte, rest)) = input.split_first() {
            *input = rest;
            match (&self.state, byte) {
                // Scripts end their lines in CR LF, or send a C string whole.
                (State::Between, b'\r' | b'\n' | 0) => {}
                (State::Between, _) => {
                    self.line = Vec::from_array([byte]);
                    self.state = State::Reading;
                }
                (State::Reading, b'\r') => {
                    self.state = State::Between;
                    return Some(Ok(&self.line));
                }
                (State::Reading, _) => {
                    if self.line.push(byte).is_err() {
                        self.state = State::Skipping;
                        return Some(Err(TooLong));
                    }
                }
                (State::Skipping, b'\r') => self.state = State::Between,
                (State::Skipping, _) => {}
            }
        }
        None
    }
}
