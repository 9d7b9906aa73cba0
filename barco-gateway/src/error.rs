use std::{fmt, io, net::SocketAddr};

use crate::Service;

/// Why a gateway did not start.
#[derive(Debug)]
#[non_exhaustive]
pub enum Error {
    /// The text is no [`Network`](crate::Network).
    BadNetwork,
    /// PJLink is to be served, and the password is not 1 to 32 ASCII letters and digits.
    BadPassword,
    /// Two projectors or groups have this name.
    NameTaken(String),
    /// A group or a PJLink address is for this projector, which is not served.
    UnknownName(String),
    /// This listener is beyond loopback, and would admit anyone.
    Unguarded(Service, SocketAddr),
    /// OSC's feedback would go to its own listener.
    FeedbackLoop,
    /// This address could not be listened on.
    Listen(Service, SocketAddr, io::Error),
    /// The system would not give it a thread, or a way to wait for sockets.
    System(io::Error),
}

impl fmt::Display for Error {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::BadNetwork => f.write_str("expected an address or a network, like 192.0.2.0/24"),
            Self::BadPassword => {
                f.write_str("PJLink takes only a password of 1 to 32 ASCII letters and digits")
            }
            Self::NameTaken(name) => write!(f, "two projectors or groups are called {name:?}"),
            Self::UnknownName(name) => write!(f, "no projector that is served is called {name:?}"),
            Self::Unguarded(service, address) => {
                write!(f, "{service} on {address} would let anyone on the network in")
            }
            Self::FeedbackLoop => f.write_str("OSC's feedback would come back to it as cues"),
            Self::Listen(service, address, error) => {
                write!(f, "cannot listen for {service} on {address}: {error}")
            }
            Self::System(error) => write!(f, "cannot start the gateway: {error}"),
        }
    }
}

impl std::error::Error for Error {}
