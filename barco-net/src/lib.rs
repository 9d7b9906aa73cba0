#![doc = include_str!("../README.md")]

mod connection;
mod discovery;
mod endpoint;
mod link;
mod lookup;
mod timeout;

use std::io;

/// Has `Request`, `Link` and the errors, so that your program needs no second dependency.
pub use barco_codec;
use barco_codec::Binary;
pub use discovery::{DISCOVERY_PORT, Found, discover, discover_at};
pub use endpoint::Endpoint;
pub use link::TcpLink;
#[doc(hidden)]
pub use lookup::NO_NAME_SERVER;

/// The TCP port of every network model but cinema series 2.
pub const PORT: u16 = 43_680;

/// A client of the binary protocol over TCP.
#[expect(deprecated, reason = "programs name this type, or declare commands for it")]
pub type Client = barco_codec::Client<TcpLink, Binary<barco_codec::Capped<Vec<u8>>>>;

/// Connects to a projector's own network port, given as `HOST` or `HOST:PORT`, and returns a client for address 0.
///
/// Without a port it uses [`PORT`]. A DP2K or DP4K needs `HOST:43728`.
pub fn connect(target: &str) -> io::Result<Client> {
    let mut link = TcpLink::new(target.parse()?);
    link.waits_for_name_servers = true;
    barco_codec::Link::prepare(&mut link)?;
    // From here on the caller may set a time-out, which is then the whole limit.
    link.waits_for_name_servers = false;
    let mut protocol = Binary::new(0);
    protocol.probes = None;
    Ok(Client::new(link, protocol))
}
