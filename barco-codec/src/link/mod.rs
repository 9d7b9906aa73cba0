//! Links: whatever moves bytes to and from a projector.

#[cfg(feature = "embedded-io-async")]
mod async_uart;
#[cfg(feature = "embedded-io-async")]
mod timer;
#[cfg(feature = "embedded-io")]
mod uart;
#[cfg(any(feature = "embedded-io", feature = "embedded-io-async"))]
mod uart_error;

#[cfg(feature = "embedded-io-async")]
pub use async_uart::AsyncUart;
#[cfg(feature = "embedded-io-async")]
pub use timer::{Clocked, Timer};
#[cfg(feature = "embedded-io")]
pub use uart::Uart;
#[cfg(any(feature = "embedded-io", feature = "embedded-io-async"))]
pub use uart_error::UartError;

use crate::{
    Error, Millis, Pace,
    exchange::{Exchange, Protocol, Step},
};

/// Bytes moved at a time: enough for most answers in one read, and little enough for a microcontroller's stack.
const CHUNK: usize = 64;

/// A blocking byte link, with the clock that its time-outs run on.
pub trait Link {
    /// How it fails.
    type Error;

    /// The time on a clock that never goes back.
    fn now(&mut self) -> Millis;

    /// Gets ready for a request: connects if need be, and drops unread input. It must return even if input never ends.
    fn prepare(&mut self) -> Result<(), Self::Error>;

    /// Sends all of `bytes`.
    fn write(&mut self, bytes: &[u8]) -> Result<(), Self::Error>;

    /// Waits for bytes and returns their count. It returns 0 after `timeout`, and may do so sooner.
    fn read(&mut self, buffer: &mut [u8], timeout: Millis) -> Result<usize, Self::Error>;

    /// Called after a failure or a time-out. A link with a connection drops it, to make a new one when next prepared.
    fn reset(&mut self) {}

    /// How fast bytes travel, which deadlines allow for.
    fn pace(&self) -> Pace {
        Pace::INSTANT
    }

    /// Follows the projector to a new baud rate from the next request on, if the link can.
    fn set_baud(&mut self, _rate: u32) {}
}

/// The body of a `Link` for a pointer to one.
macro_rules! forward {
    () => {
        fn now(&mut self) -> Millis {
            (**self).now()
        }

        fn prepare(&mut self) -> Result<(), Self::Error> {
            (**self).prepare()
        }

        fn write(&mut self, bytes: &[u8]) -> Result<(), Self::Error> {
            (**self).write(bytes)
        }

        fn read(&mut self, buffer: &mut [u8], timeout: Millis) -> Result<usize, Self::Error> {
            (**self).read(buffer, timeout)
        }

        fn reset(&mut self) {
            (**self).reset();
        }

        fn pace(&self) -> Pace {
            (**self).pace()
        }

        fn set_baud(&mut self, rate: u32) {
            (**self).set_baud(rate);
        }
    };
}

/// Lets clients for several addresses take turns on one line.
impl<L: Link + ?Sized> Link for &mut L {
    type Error = L::Error;
    forward!();
}

// Not for every `Box<L>`, which would clash with a user's own `impl Link for Box<dyn TheirTrait>`.

/// Lets a program choose its link at run time.
#[cfg(feature = "alloc")]
impl<E> Link for alloc::boxed::Box<dyn Link<Error = E> + '_> {
    type Error = E;
    forward!();
}

#[cfg(feature = "alloc")]
impl<E> Link for alloc::boxed::Box<dyn Link<Error = E> + Send + '_> {
    type Error = E;
    forward!();
}

#[cfg(feature = "alloc")]
impl<E> Link for alloc::boxed::Box<dyn Link<Error = E> + Send + Sync + '_> {
    type Error = E;
    forward!();
}

/// Runs `exchange` to its end on `link`, and returns the data of the reply.
pub fn drive<'s, P: Protocol, L: Link + ?Sized>(
    mut exchange: Exchange<'s, '_, P>,
    link: &mut L,
) -> Result<&'s [u8], Error<L::Error>> {
    let mut chunk = [0; CHUNK];
    let link_error = loop {
        let moved = match exchange.poll(link.now(), &mut chunk) {
            Step::Prepare => link.prepare(),
            Step::Send(count) => {
                link.write(chunk.get(..count).unwrap_or_default()).map(|()| exchange.sent(count))
            }
            Step::Listen(timeout) => link
                .read(&mut chunk, timeout)
                .map(|count| exchange.receive(chunk.get(..count).unwrap_or_default(), link.now())),
            Step::Done => break None,
        };
        if let Err(error) = moved {
            if !exchange.link_failed() {
                break Some(error);
            }
            link.reset();
        }
    };
    if link_error.is_some() || exchange.is_adrift() {
        link.reset();
    }
    if let Some(rate) = exchange.new_baud() {
        link.set_baud(rate);
    }
    exchange.finish(link_error)
}
