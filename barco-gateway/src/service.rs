//! The ways in, and who came by one.

use std::{fmt, net::SocketAddr};

/// A protocol that the gateway serves. It displays in lower case: `http`.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Service {
    /// The API and the control page.
    Http,
    /// PJLink, over TCP.
    Pjlink,
    /// Open Sound Control, over UDP.
    Osc,
}

impl fmt::Display for Service {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(match self {
            Self::Http => "http",
            Self::Pjlink => "pjlink",
            Self::Osc => "osc",
        })
    }
}

/// Where a request came from.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Sender {
    pub service: Service,
    pub address: SocketAddr,
}

impl Sender {
    /// An IPv4 sender is known by its IPv4 address, even on an IPv6 socket.
    pub fn new(service: Service, address: SocketAddr) -> Self {
        Self { service, address: (address.ip().to_canonical(), address.port()).into() }
    }

    /// Ports do not count, as many controllers take a new one for each command.
    pub fn is_same_controller(self, other: Self) -> bool {
        (self.service, self.address.ip()) == (other.service, other.address.ip())
    }
}

impl fmt::Display for Sender {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{} {}", self.service, self.address)
    }
}
