//! What to serve, where, and to whom.

use std::{
    fmt,
    net::{AddrParseError, IpAddr, Ipv4Addr, SocketAddr},
    str::FromStr,
    time::Duration,
};

use ipnet::IpNet;

use crate::Error;

/// How a [`Gateway`](crate::Gateway) serves. `Debug` does not show the password.
#[derive(Clone)]
#[non_exhaustive]
pub struct Settings {
    /// Where HTTP listens. Defaults to 127.0.0.1:4368. Here and below, port 0 picks a free one.
    pub http: SocketAddr,
    /// The projectors that are served by PJLink: each one's name, and its address.
    pub pjlink: Vec<(String, SocketAddr)>,
    /// Where OSC listens, if anywhere.
    pub osc: Option<SocketAddr>,
    /// Where OSC also sends its answers, and each change of state.
    pub osc_feedback: Option<SocketAddr>,
    /// Each group's name, and the names of its projectors.
    pub groups: Vec<(String, Vec<String>)>,
    /// If there are any, only senders in these networks are admitted. Loopback is no exception.
    pub allow: Vec<Network>,
    /// The password for HTTP and PJLink. An empty one is none.
    pub password: Option<String>,
    /// How often each projector is polled. Defaults to 1 s.
    pub interval: Duration,
    /// Whether to let go of each port between polls, so that other programs can get in.
    pub release: bool,
}

impl Default for Settings {
    fn default() -> Self {
        Self {
            http: (Ipv4Addr::LOCALHOST, 4368).into(),
            pjlink: Vec::new(),
            osc: None,
            osc_feedback: None,
            groups: Vec::new(),
            allow: Vec::new(),
            password: None,
            interval: Duration::from_secs(1),
            release: false,
        }
    }
}

impl fmt::Debug for Settings {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Settings")
            .field("http", &self.http)
            .field("pjlink", &self.pjlink)
            .field("osc", &self.osc)
            .field("osc_feedback", &self.osc_feedback)
            .field("groups", &self.groups)
            .field("allow", &self.allow)
            .field("interval", &self.interval)
            .field("release", &self.release)
            .finish_non_exhaustive()
    }
}

/// A range of IP addresses. It parses from `192.0.2.0/24`, or from one address.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Network(IpNet);

impl Network {
    /// Whether `address` is in it.
    pub fn contains(&self, address: IpAddr) -> bool {
        self.0.contains(&address.to_canonical())
    }
}

impl FromStr for Network {
    type Err = Error;

    fn from_str(text: &str) -> Result<Self, Error> {
        let single = || Ok::<_, AddrParseError>(text.parse::<IpAddr>()?.to_canonical().into());
        text.parse().or_else(|_| single()).map(Self).map_err(|_| Error::BadNetwork)
    }
}
