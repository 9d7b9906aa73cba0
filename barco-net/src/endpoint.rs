use std::{
    fmt,
    io::{self, ErrorKind},
    net::{IpAddr, SocketAddr},
    str::FromStr,
    time::Duration,
};

use crate::lookup;

/// A host with an optional port, parsed from `HOST`, `HOST:PORT` or `[IPV6]:PORT`.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub struct Endpoint {
    /// A name in lower case, or an IP address.
    pub host: String,
    /// The port, if one was given.
    pub port: Option<u16>,
}

impl Endpoint {
    /// The host's addresses, with `default_port` unless a port was given.
    ///
    /// A look-up that outlasts `timeout` goes on, and later calls join it. Its addresses are kept for 30 s. The error is
    /// [`ErrorKind::NotFound`] if there is no such host, and [`ErrorKind::TimedOut`] if no name server answered.
    pub fn resolve(&self, default_port: u16, timeout: Duration) -> io::Result<Vec<SocketAddr>> {
        let port = self.port.unwrap_or(default_port);
        if let Ok(address) = self.host.parse::<IpAddr>() {
            return Ok(vec![SocketAddr::new(address, port)]);
        }
        let mut addresses = lookup::addresses_of(&self.host, timeout)?;
        addresses.iter_mut().for_each(|address| address.set_port(port));
        Ok(addresses)
    }
}

impl FromStr for Endpoint {
    type Err = io::Error;

    fn from_str(text: &str) -> io::Result<Self> {
        let invalid = |reason| io::Error::new(ErrorKind::InvalidInput, reason);
        let (host, port) = match text.rsplit_once(':') {
            Some((host, port)) if host.ends_with(']') || !host.contains(':') => {
                let port = port.parse().ok().filter(|&port| port > 0);
                (host, Some(port.ok_or_else(|| invalid("the port must be 1 to 65535"))?))
            }
            _ => (text, None),
        };
        let host = host.strip_prefix('[').and_then(|host| host.strip_suffix(']')).unwrap_or(host);
        let in_name = |c: char| c.is_ascii_alphanumeric() || "-._".contains(c);
        // The resolver would read a mistyped `192.0.210` as 192.0.0.210, which is someone else.
        let is_name =
            host.chars().all(in_name) && !host.chars().all(|c| c.is_ascii_digit() || c == '.');
        if !is_name && host.parse::<IpAddr>().is_err() {
            return Err(invalid("not a host name or an IP address"));
        }
        Ok(Self { host: host.to_ascii_lowercase(), port })
    }
}

impl From<SocketAddr> for Endpoint {
    fn from(address: SocketAddr) -> Self {
        Self { host: address.ip().to_string(), port: Some(address.port()) }
    }
}

impl fmt::Display for Endpoint {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self.port {
            Some(port) if self.host.contains(':') => write!(f, "[{}]:{port}", self.host),
            Some(port) => write!(f, "{}:{port}", self.host),
            None => f.write_str(&self.host),
        }
    }
}
