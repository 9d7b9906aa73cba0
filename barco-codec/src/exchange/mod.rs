//! One request and its answer, as a state machine with no I/O and no clock.
//!
//! [`Client`](crate::Client) drives it for you. To drive it from an event loop of your own, do what
//! [`Exchange::poll`] asks until it is done:
//!
//! ```
//! use barco_codec::exchange::{Exchange, Session, Step};
//! use barco_codec::{Binary, Inline, Millis, Pace, Request};
//!
//! let mut session = Session::new(Binary::<Inline<32>>::new(1));
//! let mut exchange = Exchange::new(&mut session, Request::read(&[0x21, 0x01]), Pace::baud(9600));
//! let (now, mut out) = (Millis(0), [0; 32]);
//! loop {
//!     match exchange.poll(now, &mut out) {
//!         Step::Prepare => { /* drop unread input */ }
//!         Step::Send(count) => exchange.sent(count),
//!         Step::Listen(_longest) => exchange.receive(b"\xfe\x01\x21\x01\x30\x53\xff", now),
//!         Step::Done => break,
//!     }
//! }
//! assert_eq!(exchange.finish::<()>(None), Ok(&[48][..]));
//! ```
//!
//! An [`Exchange`] borrows its session and its request. Where it must outlive the function that starts it, as in a
//! superloop or an interrupt handler, use an [`OwnedExchange`].

mod borrowed;
mod machine;
mod owned;
mod protocol;
mod resync;
mod session;

pub use borrowed::Exchange;
pub use machine::Step;
pub use owned::OwnedExchange;
pub use protocol::{Heard, Protocol, Storable, Terms};
pub use session::Session;
