//! Finds frames in a stream of bytes.

use core::cell::Cell;

use nom::{
    Parser,
    bytes::complete::{tag, take_till},
    sequence::delimited,
};

use crate::{
    Buffer, Damage, Frame,
    frame::{ESCAPE, START, STOP, is_reserved, plain_blocks},
};

/// A streaming decoder. It passes over noise, takes frames split or joined anywhere, and starts afresh at every `fe`.
///
/// The buffer holds a frame's address, body and checksum, so it must be two bytes longer than the longest body.
#[derive(Clone, Debug, Default)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub struct Decoder<B> {
    buffer: B,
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
    /// A decoder that has seen nothing yet.
    pub fn new() -> Self {
        Self::default()
    }

    /// Reads `input` to the end of the next frame, whole or damaged, and leaves the rest there.
    ///
    /// `None` means that all of it was read, and more is needed.
    #[inline]
    pub fn feed<'a, 'i: 'a>(
        &'a mut self,
        input: &mut &'i [u8],
    ) -> Option<Result<Frame<'a>, Damage>> {
        // Most frames are short, whole and free of escapes, and need no copy.
        if cfg!(not(target_os = "none"))
            && let Some(frame) = short_plain_frame(input)
            && frame.body.len() + 2 <= B::CAPACITY
        {
            self.state = State::Outside;
            *input = input.get(frame.body.len() + 4..).unwrap_or_default();
            return Some(Ok(frame));
        }
        self.collect(input)
    }

    /// As [`feed`](Self::feed), but the frame is always left in the buffer.
    pub(crate) fn collect(&mut self, input: &mut &[u8]) -> Option<Result<Frame<'_>, Damage>> {
        let ended = loop {
            if self.state == State::Inside {
                // Looking past the room would scan the whole of an endless frame again for each of its bytes.
                let room = B::CAPACITY.saturating_sub(self.buffer.bytes().len());
                let run = plain_blocks(input.get(..room).unwrap_or(input));
                if !run.is_empty() && self.buffer.put(run).is_ok() {
                    *input = input.get(run.len()..).unwrap_or_default();
                }
            }
            let byte = *input.split_off_first()?;
            let unescaped = match (self.state, byte) {
                (_, START) => {
                    self.buffer.clear();
                    self.state = State::Inside;
                    continue;
                }
                (State::Outside, _) => continue,
                (State::Inside, STOP) => break Ok(()),
                (State::Inside, ESCAPE) => {
                    self.state = State::AfterEscape;
                    continue;
                }
                (State::Inside, _) => byte,
                (State::AfterEscape, 0x00 | 0x7e | 0x7f) => byte | ESCAPE,
                (State::AfterEscape, _) => break Err(Damage::Escape(byte)),
            };
            self.state = State::Inside;
            if self.buffer.put(&[unescaped]).is_err() {
                break Err(Damage::TooLong);
            }
        };
        self.state = State::Outside;
        Some(ended.and_then(|()| Frame::from_unescaped(self.buffer.bytes())))
    }

    /// The unescaped bytes of the frame that was collected last, sound or not.
    pub(crate) fn collected(&self) -> &[u8] {
        self.buffer.bytes()
    }

    /// Forgets a frame that is under way.
    pub fn reset(&mut self) {
        self.buffer.clear();
        self.state = State::Outside;
    }
}

/// The frame at the start of `input`, if it is sound, short and free of escapes.
#[inline]
fn short_plain_frame(input: &[u8]) -> Option<Frame<'_>> {
    const SHORT: usize = 64;
    // Summed on the way, as a second pass over so few bytes costs as much as the first.
    let sum = Cell::new(0u8);
    let ends_run = |byte| {
        if !is_reserved(byte) {
            sum.set(sum.get().wrapping_add(byte));
        }
        is_reserved(byte)
    };
    let mut frame = delimited(tag::<_, _, ()>(&[START][..]), take_till(ends_run), tag(&[STOP][..]));
    match *frame.parse(input.get(..SHORT).unwrap_or(input)).ok()?.1 {
        [address, ref body @ .., checksum]
            if !body.is_empty() && sum.get().wrapping_sub(checksum) == checksum =>
        {
            Some(Frame::new(address, body))
        }
        _ => None,
    }
}
