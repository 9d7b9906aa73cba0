//! What a projector hands to its line, and what it gets back.

use std::{
    fmt, io,
    time::{Duration, Instant},
};

use barco_catalog::{Dialect, Model};
use barco_codec::{Expect, Request, Timeouts};

use crate::Trace;

/// How to reach one projector on a line.
#[derive(Clone, Debug)]
pub(crate) struct Route {
    /// The `op` protocol has none.
    pub address: Option<u8>,
    pub baud: Option<u32>,
    /// `None` while it is being detected.
    pub model: Option<Model>,
    pub timeouts: Timeouts,
    /// How long to wait for a port that is in use, or a connection that is refused.
    pub connect_timeout: Duration,
    pub gap: Option<Duration>,
    pub trace: Option<Trace>,
    pub send_by: Option<Instant>,
}

impl Route {
    pub fn dialect(&self) -> Dialect {
        if self.address.is_some() { Dialect::Binary } else { Dialect::Op }
    }
}

/// A request that can pass to another thread.
pub(crate) struct Call {
    pub route: Route,
    body: Vec<u8>,
    /// The request, less its body.
    terms: Request<'static>,
}

impl Call {
    /// Of an `op` request, only the body, the patience and whether it is repeatable count.
    pub fn new(route: Route, request: Request<'_>) -> Self {
        let mut terms = Request::new(&[], request.expect);
        (terms.repeatable, terms.patience) = (request.repeatable, request.patience);
        terms.switch = request.switch;
        Self { route, body: request.body.into(), terms }
    }

    pub fn request(&self) -> Request<'_> {
        let mut request = self.terms;
        request.body = &self.body;
        request
    }

    pub fn is_read(&self) -> bool {
        match self.route.dialect() {
            Dialect::Op => self.body.ends_with(b"?"),
            Dialect::Binary => {
                self.terms.repeatable
                    && matches!(self.terms.expect, Expect::Reply(_) | Expect::MaybeReply(_))
            }
        }
    }
}

/// A call that has succeeded.
pub(crate) struct Answer {
    pub data: Vec<u8>,
    /// The projector's address, which the call may have changed.
    pub address: Option<u8>,
    pub new_baud: Option<u32>,
}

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
