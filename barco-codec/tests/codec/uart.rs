//! `link::Uart`, on a fake driver and a delay that only counts.

use std::collections::VecDeque;

use barco_codec::{
    Binary, Client, Error, Inline, Loss, Millis, Pace,
    link::{Uart, UartError},
};
use embedded_hal::delay::DelayNs;
use embedded_io::{ErrorKind, ErrorType, Read, ReadReady, Write};

use crate::manual::*;

#[derive(Clone, Copy, Default, PartialEq)]
enum Fault {
    #[default]
    None,
    Noisy,
    Closed,
    Stalled,
    Overrun,
}

/// Moves a byte at a time, like a UART with no queue, and gives one of `answers` after each frame.
#[derive(Default)]
struct Driver {
    fault: Fault,
    sent: Vec<u8>,
    answers: VecDeque<&'static [u8]>,
    unread: VecDeque<u8>,
}

impl ErrorType for Driver {
    type Error = ErrorKind;
}

impl ReadReady for Driver {
    fn read_ready(&mut self) -> Result<bool, ErrorKind> {
        Ok(!self.unread.is_empty() || self.fault != Fault::None)
    }
}

impl Read for Driver {
    fn read(&mut self, buffer: &mut [u8]) -> Result<usize, ErrorKind> {
        buffer[0] = match self.fault {
            Fault::None => self.unread.pop_front().expect("this read would block"),
            Fault::Noisy | Fault::Stalled => 0x55,
            Fault::Closed => return Ok(0),
            Fault::Overrun => return Err(ErrorKind::InvalidData),
        };
        Ok(1)
    }
}

impl Write for Driver {
    fn write(&mut self, bytes: &[u8]) -> Result<usize, ErrorKind> {
        if self.fault == Fault::Stalled {
            return Ok(0);
        }
        self.sent.push(bytes[0]);
        Ok(1)
    }

    fn flush(&mut self) -> Result<(), ErrorKind> {
        self.unread.extend(self.answers.pop_front().unwrap_or_default());
        Ok(())
    }
}

struct Stopwatch {
    nanoseconds: u64,
}

impl DelayNs for Stopwatch {
    fn delay_ns(&mut self, nanoseconds: u32) {
        self.nanoseconds += u64::from(nanoseconds);
    }
}

fn on(driver: Driver) -> Client<Uart<Driver, Stopwatch>, Binary<Inline<32>>> {
    Client::new(Uart::new(driver, Stopwatch { nanoseconds: 0 }, Pace::baud(9600)), Binary::new(1))
}

#[test]
fn old_input_is_dropped_before_a_request() {
    let (unread, answers) = (CONTRAST_32.to_vec().into(), [CONTRAST_48].into());
    let mut client = on(Driver { unread, answers, ..Driver::default() });
    assert_eq!(client.send(READ), Ok(&[48][..]));
    assert_eq!(client.link.io.sent, GET_CONTRAST);
}

#[test]
fn a_time_out_is_counted_in_pauses_with_or_without_noise() {
    let limit = Millis(3000);
    for (fault, loss) in [(Fault::None, Loss::Silence(limit)), (Fault::Noisy, Loss::Noise(limit))] {
        let mut client = on(Driver { fault, ..Driver::default() });
        assert_eq!(client.send(READ), Err(Error::NoAnswer(loss)));
        // The request's 6 bytes and an answer's 64 take 72 ms at 9600 baud.
        assert_eq!(client.link.delay.nanoseconds, 3_072_000_000);
    }
}

#[test]
fn a_drivers_faults_are_told_apart_and_the_next_call_works() {
    for (fault, error) in [
        (Fault::Closed, UartError::Closed),
        (Fault::Stalled, UartError::Stalled),
        (Fault::Overrun, UartError::Io(ErrorKind::InvalidData)),
    ] {
        let mut client = on(Driver { fault, ..Driver::default() });
        assert_eq!(client.send(STEP), Err(Error::OutcomeUnknown(Loss::Link(error))));
        client.link.io = Driver { answers: [TYPE, CONTRAST_48].into(), ..Driver::default() };
        assert_eq!(client.send(READ), Ok(&[48][..]));
        assert_eq!(client.link.io.sent, [GET_TYPE, GET_CONTRAST].concat());
    }
}
