//! Finding projectors by UDP (MED20080612 page 11).

use std::{
    collections::BTreeMap,
    io::{self, ErrorKind},
    net::{IpAddr, Ipv4Addr, Ipv6Addr, SocketAddr, UdpSocket},
    thread,
    time::{Duration, Instant},
};

use barco_codec::field::Text;
use if_addrs::IfAddr;
use socket2::{Domain, Socket, Type};

use crate::timeout::not_zero;

/// The UDP port on which projectors listen for the query.
pub const DISCOVERY_PORT: u16 = 40_961;

const QUERY: &[u8] = b"?";
/// These bound the memory that a flood of answers can take.
const MOST_PROJECTORS: usize = 4096;
const MOST_FIELDS: usize = 32;
const LONGEST_ANSWER: usize = 2048;

/// A projector that answered.
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord)]
#[non_exhaustive]
pub struct Found {
    /// Where the answer came from. Connect to this, not to the `ip-address` field, which can be stale.
    pub address: IpAddr,
    /// Its keys and values: usually `hostname`, `ip-address`, `mac-address` and `type`, but any may be missing.
    pub fields: Vec<(String, String)>,
}

impl Found {
    /// Reads an answer: `key=value` strings, each ending in a NUL. Without any, it is no answer.
    pub fn parse(address: IpAddr, answer: &[u8]) -> Option<Self> {
        let field = |string: &[u8]| {
            let string: String = Text(string).chars().collect();
            let (key, value) = string.split_once('=').filter(|(key, _)| !key.trim().is_empty())?;
            Some((key.trim().to_owned(), value.trim().to_owned()))
        };
        let fields: Vec<_> =
            answer.split(|&byte| byte == 0).filter_map(field).take(MOST_FIELDS).collect();
        (!fields.is_empty()).then_some(Self { address, fields })
    }

    /// The value of `key`.
    pub fn get(&self, key: &str) -> Option<&str> {
        self.fields.iter().find(|(own, _)| own.eq_ignore_ascii_case(key)).map(|(_, v)| v.as_str())
    }
}

/// Broadcasts on every IPv4 interface, listens for `time`, and returns the projectors in order of address.
///
/// An interface that cannot send is passed over. It is an error only if none can.
pub fn discover(time: Duration) -> io::Result<Vec<Found>> {
    let mut failure = io::Error::new(ErrorKind::NetworkDown, "no network interface can broadcast");
    let mut sockets = Vec::new();
    for interface in if_addrs::get_if_addrs()?.iter().filter(|interface| !interface.is_loopback()) {
        // A broadcast from an unbound socket would leave by the default route alone.
        let IfAddr::V4(own) = &interface.addr else { continue };
        match ask(own.ip.into(), (Ipv4Addr::BROADCAST, DISCOVERY_PORT).into()) {
            Ok(socket) => {
                // Some systems send the limited broadcast by the first interface, whatever the socket is bound to.
                if let Some(subnet) = own.broadcast {
                    let _ = socket.send_to(QUERY, (subnet, DISCOVERY_PORT));
                }
                sockets.push(socket);
            }
            Err(error) => failure = error,
        }
    }
    if sockets.is_empty() { Err(failure) } else { collect(&sockets, time) }
}

/// As [`discover`], but asks one address: a projector's, or the broadcast address of one network.
pub fn discover_at(target: SocketAddr, time: Duration) -> io::Result<Vec<Found>> {
    let any =
        if target.is_ipv4() { Ipv4Addr::UNSPECIFIED.into() } else { Ipv6Addr::UNSPECIFIED.into() };
    collect(&[ask(any, target)?], time)
}

fn ask(from: IpAddr, to: SocketAddr) -> io::Result<UdpSocket> {
    let socket = Socket::new(Domain::for_address(to), Type::DGRAM, None)?;
    socket.set_broadcast(to.is_ipv4())?;
    // Hundreds of projectors answer at the same moment. The system may grant less.
    let _ = socket.set_recv_buffer_size(1 << 20);
    socket.bind(&SocketAddr::new(from, 0).into())?;
    socket.send_to(QUERY, &to.into())?;
    Ok(socket.into())
}

fn collect(sockets: &[UdpSocket], time: Duration) -> io::Result<Vec<Found>> {
    let started = Instant::now();
    let mut all = thread::scope(|scope| {
        let listeners: Vec<_> = sockets
            .iter()
            .map(|socket| scope.spawn(move || listen(socket, started, time)))
            .collect();
        let heard = listeners.into_iter().filter_map(|listener| listener.join().ok());
        heard.collect::<io::Result<Vec<_>>>().map(|heard| heard.concat())
    })?;
    all.sort();
    all.dedup();
    Ok(all)
}

fn listen(socket: &UdpSocket, started: Instant, time: Duration) -> io::Result<Vec<Found>> {
    let mut found = BTreeMap::new();
    // The largest datagram, as Windows makes an error of one that does not fit.
    let mut buffer = vec![0; 1 << 16];
    while let Some(left) = time.checked_sub(started.elapsed())
        && found.len() < MOST_PROJECTORS
    {
        socket.set_read_timeout(Some(not_zero(left)))?;
        match socket.recv_from(&mut buffer) {
            Ok((length, from)) => {
                if let Some(projector) =
                    Found::parse(from.ip(), &buffer[..length.min(LONGEST_ANSWER)])
                {
                    found.insert((from, projector.get("hostname").map(str::to_owned)), projector);
                }
            }
            Err(error) if is_harmless(&error) => {}
            Err(error) => return Err(error),
        }
    }
    Ok(found.into_values().collect())
}

/// A time-out, a signal, or Windows' report that an earlier datagram found no listener.
fn is_harmless(error: &io::Error) -> bool {
    use ErrorKind::{ConnectionReset, Interrupted, TimedOut, WouldBlock};
    matches!(error.kind(), WouldBlock | TimedOut | Interrupted | ConnectionReset)
}
