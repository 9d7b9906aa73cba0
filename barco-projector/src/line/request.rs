//! What a projector hands to its line, and what it gets back.

use std::{
    fmt, io,
    sync::Arc,
    time::{Duration, Instant},
};

use barco_catalog::{Dialect, Model};
use barco_codec::{Binary, Growing, Request, Timeouts, exchange::Storable};

use crate::Trace;

/// How to reach one projector on a line.
#[derive(Clone, Debug)]
pub(crate) struct Route {
    pub recipient: Recipient,
    pub baud: Option<u32>,
    /// `None` while it is being detected.
    pub model: Option<Model>,
    pub timeouts: Timeouts,
    /// How long to wait for a port that is in use, or a connection that is refused.
    pub connect_timeout: Duration,
    /// Neither is waited for.
    pub connects_once: bool,
    pub gap: Option<Duration>,
    pub trace: Option<Trace>,
    pub send_by: Option<Instant>,
    /// Its reads are part of a cue, and rank as a write does.
    pub is_cue: bool,
    /// The request switches the projector on.
    pub lights_lamp: bool,
    pub when_accepted: Option<WhenAccepted>,
}

impl Route {
    /// For how long a port that is in use, or a connection that is refused, is tried again.
    pub fn retry_time(&self) -> Duration {
        if self.connects_once { Duration::ZERO } else { self.connect_timeout }
    }
}

/// Is called again and again while a write has had its ACK, and a refusal may yet follow. `true` ends that wait.
#[derive(Clone)]
pub(crate) struct WhenAccepted(pub Arc<dyn Fn() -> bool + Send + Sync>);

impl fmt::Debug for WhenAccepted {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str("WhenAccepted")
    }
}

/// Which projector on a line is meant, and the protocol that it speaks.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Recipient {
    /// The one at this address.
    Binary(u8),
    /// The only one, as this protocol has no addresses.
    Op,
}

impl Recipient {
    pub fn new(dialect: Dialect, address: u8) -> Self {
        match dialect {
            Dialect::Binary => Self::Binary(address),
            Dialect::Op => Self::Op,
        }
    }

    pub fn address(self) -> Option<u8> {
        if let Self::Binary(address) = self { Some(address) } else { None }
    }

    pub fn dialect(self) -> Dialect {
        if self == Self::Op { Dialect::Op } else { Dialect::Binary }
    }
}

/// A request that can pass to another thread.
pub(super) struct OwnedRequest {
    body: Vec<u8>,
    /// The request, less its body.
    terms: Request<'static>,
}

impl OwnedRequest {
    pub fn new(request: Request<'_>) -> Self {
        Self { body: request.body.into(), terms: <Binary<Growing>>::with_body(request, &[]) }
    }

    pub fn borrowed(&self) -> Request<'_> {
        <Binary<Growing>>::with_body(self.terms, &self.body)
    }

    pub fn is_read(&self, recipient: Recipient) -> bool {
        match recipient {
            Recipient::Op => self.body.ends_with(b"?"),
            Recipient::Binary(_) => self.terms.repeatable && self.terms.reply_prefix().is_some(),
        }
    }
}

/// A call that has succeeded.
pub(crate) struct Answer {
    pub data: Vec<u8>,
    /// The call may have changed its address.
    pub recipient: Recipient,
    pub new_baud: Option<u32>,
}

/// Any write that may have arrived ends as `OutcomeUnknown`, even if it is safe to repeat.
pub(crate) type Outcome = Result<Answer, barco_codec::Error<io::Error>>;

/// Stands in a link error for a call that was not sent by its [`Route::send_by`].
#[derive(Debug)]
pub(crate) struct Expired;

impl fmt::Display for Expired {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str("the time for sending has passed")
    }
}

impl std::error::Error for Expired {}
