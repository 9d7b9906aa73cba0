use embedded_hal::delay::DelayNs;
use embedded_io::{Read, ReadReady, Write};

use super::{CHUNK, Link, UartError, uart_error::MOST_STALE_READS};
use crate::{Millis, Pace};

/// Less than one byte's time at 115200 baud, so that a UART with no queue loses nothing.
const POLL_MICROS: u32 = 50;

/// A blocking [`Link`] on embedded-io and a delay.
///
/// Unless it is [given a clock](Self::with_clock), it counts its own pauses of 50 µs, so a time-out is late by as much
/// as the delay oversleeps. Give it one under an RTOS, where a pause may last a whole tick.
///
/// The driver's `read_ready` must be true, or fail, while an error waits to be read. That of embassy-rp 0.10's
/// `BufferedUart` stays false, and one framing error leaves this link deaf for good. Give that driver to `AsyncUart`.
///
/// It cannot change the UART's baud rate; after a command that does, set up `io` again.
#[derive(Debug)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub struct Uart<T, D, C = fn() -> Millis> {
    /// The UART.
    pub io: T,
    /// The delay, which is yours to use between calls.
    pub delay: D,
    /// The UART's speed.
    pub pace: Pace,
    clock: Option<C>,
    counted: Millis,
    spare_micros: u32,
}

impl<T, D> Uart<T, D> {
    /// A link on `io`, which has been set up for 8N1 at the speed `pace`.
    pub const fn new(io: T, delay: D, pace: Pace) -> Self {
        Self { io, delay, pace, clock: None, counted: Millis(0), spare_micros: 0 }
    }

    /// The same link, with its time-outs on `clock`. They are then exact to within one step of the clock and one pause.
    ///
    /// `clock` may start anywhere and wrap, but must never go back.
    pub fn with_clock<C: FnMut() -> Millis>(self, clock: C) -> Uart<T, D, C> {
        let Self { io, delay, pace, counted, spare_micros, .. } = self;
        Uart { io, delay, pace, clock: Some(clock), counted, spare_micros }
    }
}

impl<T: Read + ReadReady, D, C> Uart<T, D, C> {
    /// Takes all that fits, even from a driver that gives a byte at a time, as the next pause may be long.
    fn read_waiting(&mut self, buffer: &mut [u8]) -> Result<usize, UartError<T::Error>> {
        let mut filled = 0;
        while let Some(room @ [_, ..]) = buffer.get_mut(filled..)
            && self.io.read_ready().map_err(UartError::Io)?
        {
            match self.io.read(room).map_err(UartError::Io)? {
                0 if filled == 0 => return Err(UartError::Closed),
                0 => break,
                count => filled += count,
            }
        }
        Ok(filled)
    }
}

impl<T: Read + ReadReady + Write, D: DelayNs, C: FnMut() -> Millis> Link for Uart<T, D, C> {
    type Error = UartError<T::Error>;

    fn now(&mut self) -> Millis {
        self.clock.as_mut().map_or(self.counted, |clock| clock())
    }

    fn prepare(&mut self) -> Result<(), Self::Error> {
        // An error here is about old input, such as an overrun while nobody was reading.
        for _ in 0..MOST_STALE_READS {
            if let Ok(0) = self.read_waiting(&mut [0; CHUNK]) {
                break;
            }
        }
        Ok(())
    }

    fn write(&mut self, mut bytes: &[u8]) -> Result<(), Self::Error> {
        // `write_all` would panic on a driver that takes nothing.
        while !bytes.is_empty() {
            match self.io.write(bytes).map_err(UartError::Io)? {
                0 => return Err(UartError::Stalled),
                count => bytes = bytes.get(count..).unwrap_or_default(),
            }
        }
        self.io.flush().map_err(UartError::Io)
    }

    fn read(&mut self, buffer: &mut [u8], _timeout: Millis) -> Result<usize, Self::Error> {
        // Pausing even when bytes wait keeps the time moving under endless noise.
        self.delay.delay_ns(POLL_MICROS * 1000);
        self.spare_micros += POLL_MICROS;
        if self.spare_micros >= 1000 {
            self.spare_micros = 0;
            self.counted.0 = self.counted.0.wrapping_add(1);
        }
        self.read_waiting(buffer)
    }

    fn pace(&self) -> Pace {
        self.pace
    }
}
