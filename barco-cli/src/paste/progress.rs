//! Follows bytes just closely enough to tell whether they make sound frames and `op` lines.

use barco_codec::frame::{ESCAPE, START, STOP};

const OP: &[u8] = b"op ";

/// How a frame or a line has ended, and its length on the wire.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum End {
    Sound(usize),
    Wrong(usize),
}

/// Unlike a decoder it keeps no bytes, so a copy can try out what may come next.
#[derive(Clone, Copy, Default, PartialEq, Eq)]
pub(super) struct Progress {
    /// The bytes of the frame or line that is under way, or 0.
    pub length: usize,
    /// The first byte after a frame's start.
    pub address: u8,
    in_frame: bool,
    sum: u8,
    last: u8,
    escaped: bool,
    spoiled: bool,
}

impl Progress {
    pub fn is_open(&self) -> bool {
        self.length > 0
    }

    /// Notes that a byte could not be read.
    pub fn spoil(&mut self) {
        self.spoiled = true;
    }

    pub fn push(&mut self, byte: u8) -> Option<End> {
        let length = self.length + 1;
        match byte {
            START => *self = Self { length: 1, in_frame: true, ..Self::default() },
            STOP if self.in_frame => {
                let adds_up = self.sum == self.last.wrapping_mul(2);
                let is_sound = adds_up && length >= 5 && !self.escaped && !self.spoiled;
                self.close();
                return Some(if is_sound { End::Sound(length) } else { End::Wrong(length) });
            }
            _ if self.in_frame => {
                self.length = length;
                self.address = if length == 2 { byte } else { self.address };
                if byte != ESCAPE {
                    self.last = if self.escaped { byte | ESCAPE } else { byte };
                    self.sum = self.sum.wrapping_add(self.last);
                }
                self.escaped = byte == ESCAPE;
            }
            b'\r' | b'\n' if self.length > OP.len() => {
                self.close();
                return Some(End::Sound(length));
            }
            b' '..=b'~' if OP.get(self.length).is_none_or(|c| byte.eq_ignore_ascii_case(c)) => {
                self.length = length;
            }
            _ => {
                *self = Self { length: byte.eq_ignore_ascii_case(&OP[0]).into(), ..Self::default() }
            }
        }
        None
    }

    fn close(&mut self) {
        (self.length, self.in_frame) = (0, false);
    }

    /// Whether the first frame or line that `bytes` end is sound.
    pub fn is_completed_by<'b>(mut self, bytes: impl IntoIterator<Item = &'b u8>) -> bool {
        let is_open = self.is_open();
        let mut rest = bytes.into_iter().take_while(|&&byte| byte != START || !is_open);
        matches!(rest.find_map(|&byte| self.push(byte)), Some(End::Sound(_)))
    }
}

/// Where the first frame or `op` line begins.
pub(super) fn start(bytes: &[u8]) -> Option<usize> {
    (0..bytes.len()).find(|&at| {
        let head = &bytes[at..bytes.len().min(at + OP.len())];
        let is_enough = at == 0 || head.len() == OP.len();
        head[0] == START || (is_enough && head.eq_ignore_ascii_case(&OP[..head.len()]))
    })
}
