//! A line on its way to the controller.

use core::fmt;

use heapless::Vec;

use crate::grammar::{Header, MAX_PARAMETER};

const ROOM: usize = "%1POWR=".len() + MAX_PARAMETER + "\r".len();

/// A line for the controller: at most 136 bytes of UTF-8, of which the last is its only CR.
///
/// Send it in one write, because some controllers take each read for a whole line.
#[derive(Clone, PartialEq, Eq)]
#[must_use = "the controller is waiting for this line"]
pub struct Line(Vec<u8, ROOM>);

impl Line {
    /// What to send.
    pub fn as_bytes(&self) -> &[u8] {
        &self.0
    }

    /// `PJLINK `, `words`, and `random` in hex.
    pub(crate) fn handshake(words: &[u8], random: &[u8]) -> Self {
        Self::write(|line| {
            line.put(b"PJLINK ");
            line.put(words);
            random.iter().for_each(|&byte| line.put(&hex(byte)));
        })
    }

    pub(crate) fn reply(header: Header, parameter: impl FnOnce(&mut Writer)) -> Self {
        Self::write(|line| {
            line.put(&[b'%', header.class]);
            line.put(&header.name);
            line.put(b"=");
            parameter(line);
        })
    }

    fn write(content: impl FnOnce(&mut Writer)) -> Self {
        let mut line = Writer(Vec::new());
        content(&mut line);
        line.put(b"\r");
        Self(line.0)
    }
}

impl fmt::Debug for Line {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "\"{}\"", self.0.escape_ascii())
    }
}

#[cfg(feature = "defmt")]
impl defmt::Format for Line {
    fn format(&self, f: defmt::Formatter<'_>) {
        defmt::write!(f, "{=[u8]:a}", self.as_bytes());
    }
}

pub(crate) struct Writer(Vec<u8, ROOM>);

impl Writer {
    pub fn put(&mut self, bytes: &[u8]) {
        for &byte in bytes {
            // Each parameter has a limit of its own, which leaves room.
            let _ = self.0.push(byte);
        }
    }

    /// Writes `number` in decimal, held to the five digits that PJLink's numbers have.
    pub fn number(&mut self, number: u32) {
        let number = number.min(99_999);
        if number >= 10 {
            self.number(number / 10);
        }
        self.put(&[b'0' + (number % 10) as u8]);
    }
}

/// `byte` as two lower-case hex digits.
pub(crate) fn hex(byte: u8) -> [u8; 2] {
    [byte >> 4, byte & 0xf].map(|digit| if digit < 10 { b'0' + digit } else { b'a' + digit - 10 })
}
