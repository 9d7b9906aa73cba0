//! Finds frames in a stream of bytes.

use crate::{
    Buffer, Damage, Frame,
    grammar::{self, Token},
};

/// A streaming decoder. It passes over noise, takes frames split or joined anywhere, and starts afresh at every `fe`.
///
/// The buffer holds a frame's address, body and checksum, so it must be two bytes longer than the longest body.
#[derive(Clone, Debug, Default)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub struct Decoder<B> {
    /// Made on first use, because a `const fn` cannot call `B::default`.
    buffer: Option<B>,
    state: State,
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
enum State {
    #[default]
    Outside,
    Inside,
    AfterEscape,
}

impl<B: Buffer> Decoder<B> {
    /// A decoder that has seen nothing yet. It can be the value of a `static`:
    ///
    /// ```
    /// use barco_codec::{Decoder, Inline};
    /// use std::sync::Mutex;
    ///
    /// static DECODER: Mutex<Decoder<Inline<64>>> = Mutex::new(Decoder::new());
    /// assert!(DECODER.lock().unwrap().feed(&mut &b"\xfe\x01\x00\x06\x07\xff"[..]).is_some());
    /// ```
    pub const fn new() -> Self {
        Self { buffer: None, state: State::Outside }
    }

    /// Reads `input` to the end of the next frame, whole or damaged, and leaves the rest there.
    ///
    /// `None` means that all of it was read, and more is needed.
    pub fn feed<'a, 'i: 'a>(
        &'a mut self,
        input: &mut &'i [u8],
    ) -> Option<Result<Frame<'a>, Damage>> {
        let buffer = self.buffer.get_or_insert_with(B::default);
        let ended = loop {
            let before = *input;
            let (rest, token) = match self.state {
                State::AfterEscape => grammar::after_escape(before).ok()?,
                State::Outside | State::Inside => grammar::token(before).ok()?,
            };
            *input = rest;
            match token {
                Token::Start => {
                    buffer.clear();
                    self.state = State::Inside;
                }
                _ if self.state == State::Outside => {}
                Token::Stop => break Ok(()),
                Token::Plain(run) => {
                    if let Some(overflowing) = fill(buffer, run) {
                        *input = before.get(overflowing + 1..).unwrap_or_default();
                        break Err(Damage::TooLong);
                    }
                }
                Token::Escape => self.state = State::AfterEscape,
                Token::Escaped(byte) => match buffer.put(&[byte]) {
                    Ok(()) => self.state = State::Inside,
                    Err(_) => break Err(Damage::TooLong),
                },
                Token::BadEscape(byte) => break Err(Damage::Escape(byte)),
            }
        };
        self.state = State::Outside;
        Some(ended.and_then(|()| Frame::from_unescaped(buffer.bytes())))
    }

    /// The unescaped bytes after the `fe` of a frame that has begun and not ended.
    ///
    /// The next `fe` drops that frame without an error. To notice, ask before feeding each `fe`, and at the end of the input.
    pub fn unfinished(&self) -> Option<&[u8]> {
        (self.state != State::Outside).then(|| self.last_frame())
    }

    /// The unescaped bytes of the last frame, sound or not.
    pub(crate) fn last_frame(&self) -> &[u8] {
        self.buffer.as_ref().map_or(&[], B::bytes)
    }

    /// Forgets a frame that is under way.
    pub fn reset(&mut self) {
        if let Some(buffer) = &mut self.buffer {
            buffer.clear();
        }
        self.state = State::Outside;
    }
}

/// Appends as much of `run` as fits, and returns the index of the first byte that does not.
///
/// The start of a frame that is too long still tells whose it is.
fn fill(buffer: &mut impl Buffer, run: &[u8]) -> Option<usize> {
    buffer.put(run).err()?;
    run.iter().position(|&byte| buffer.put(&[byte]).is_err())
}
