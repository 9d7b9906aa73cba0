//! Starting and stopping.

use std::{
    fmt,
    io::{self, Write},
    net::SocketAddr,
    sync::Arc,
    time::Duration,
};

use barco_projector::Group;
use socket2::{Domain, SockRef, Socket, Type};
use tokio::net::{TcpListener, TcpSocket, UdpSocket};

use crate::{
    Error, Service, Settings, access::Access, http, hub::Hub, osc, pjlink, reactor::Reactor,
};

/// The connections that the system holds until they are accepted.
const BACKLOG: u32 = 1024;
/// Room for a burst of datagrams, if the system grants it.
const OSC_BUFFER: usize = 1 << 20;
/// How long the cues that were accepted, and then the log, may each hold up the end.
const GRACE: Duration = Duration::from_secs(1);

/// A socket that a gateway listens on.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Listener {
    /// Its protocol.
    pub service: Service,
    /// For PJLink, the name of its projector.
    pub target: Option<String>,
    /// Its address, with the port that was picked.
    pub address: SocketAddr,
}

/// Projectors that are being polled and served, on threads of its own.
///
/// Dropping it stops it, which blocks for 3 s at most. Cues that it has accepted get a second to go out.
#[must_use = "dropping a gateway stops it"]
pub struct Gateway {
    listeners: Vec<Listener>,
    hub: Arc<Hub>,
    reactors: Vec<Reactor>,
}

impl Gateway {
    /// Serves the members of `projectors` by their names, and writes a line to `log` for each command.
    ///
    /// When it returns, all are listening. If it fails, nothing has been sent to a projector.
    pub fn start(
        projectors: &Group,
        settings: &Settings,
        log: impl Write + Send + 'static,
    ) -> Result<Self, Error> {
        let access = Arc::new(Access::new(settings)?);
        if settings
            .osc
            .zip(settings.osc_feedback)
            .is_some_and(|(own, to)| osc::would_hear_itself(own, to))
        {
            return Err(Error::FeedbackLoop);
        }
        let hub = Arc::new(Hub::new(projectors, settings, log)?);

        let mut listeners = Vec::new();
        let reactor = |name| Reactor::new(name).map_err(Error::System);
        let (web, links, show) = (reactor("http")?, reactor("pjlink")?, reactor("osc")?);
        let polls = reactor("polls")?;
        let mut listening = |service, target: Option<&String>, address| {
            listeners.push(Listener { service, target: target.cloned(), address });
        };

        let (http_socket, address) = bind(&web, Service::Http, settings.http, tcp)?;
        listening(Service::Http, None, address);
        let mut pjlink_sockets = Vec::new();
        for (name, address) in &settings.pjlink {
            let station = hub.station(name).ok_or_else(|| Error::UnknownName(name.clone()))?;
            let (socket, address) = bind(&links, Service::Pjlink, *address, tcp)?;
            listening(Service::Pjlink, Some(name), address);
            pjlink_sockets.push((socket, station.clone()));
        }
        if let Some(address) = settings.osc {
            let (socket, address) = bind(&show, Service::Osc, address, udp)?;
            listening(Service::Osc, None, address);
            show.handle.spawn(osc::serve(
                socket,
                hub.clone(),
                access.clone(),
                settings.osc_feedback,
            ));
        }
        links.handle.spawn(pjlink::serve(pjlink_sockets, hub.clone(), access.clone()));
        web.handle.spawn(http::serve(http_socket, hub.clone(), access));
        hub.start_polling(&polls.handle, settings.interval);
        Ok(Self { listeners, hub, reactors: vec![polls, web, links, show] })
    }

    /// Where it listens: HTTP, then PJLink in the order of the settings, then OSC.
    pub fn listeners(&self) -> &[Listener] {
        &self.listeners
    }

    /// The part of it that has died of a panic, if any has. It no longer works then, so look a few times a second, and
    /// end the program or start another.
    pub fn failure(&self) -> Option<&'static str> {
        self.hub.vitals.failed()
    }
}

impl Drop for Gateway {
    fn drop(&mut self) {
        self.hub.close(GRACE);
        self.reactors.clear();
        self.hub.log.flush(GRACE);
    }
}

impl fmt::Debug for Gateway {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Gateway").field("listeners", &self.listeners).finish_non_exhaustive()
    }
}

type Bound<T> = io::Result<(T, SocketAddr)>;

fn bind<T>(
    reactor: &Reactor,
    service: Service,
    address: SocketAddr,
    open: fn(SocketAddr) -> Bound<T>,
) -> Result<(T, SocketAddr), Error> {
    let _entered = reactor.handle.enter();
    open(address).map_err(|error| Error::Listen(service, address, error))
}

fn tcp(address: SocketAddr) -> Bound<TcpListener> {
    let socket = if address.is_ipv4() { TcpSocket::new_v4() } else { TcpSocket::new_v6() }?;
    // For a restart at once. On Windows that needs nothing, and this would let another program take the port.
    socket.set_reuseaddr(cfg!(unix))?;
    take_both_versions(SockRef::from(&socket), address);
    socket.bind(address)?;
    let address = socket.local_addr()?;
    Ok((socket.listen(BACKLOG)?, address))
}

fn udp(address: SocketAddr) -> Bound<UdpSocket> {
    let socket = Socket::new(Domain::for_address(address), Type::DGRAM, None)?;
    take_both_versions(SockRef::from(&socket), address);
    let _ = socket.set_recv_buffer_size(OSC_BUFFER);
    socket.bind(&address.into())?;
    let socket = std::net::UdpSocket::from(socket);
    socket.set_nonblocking(true)?;
    let address = socket.local_addr()?;
    Ok((UdpSocket::from_std(socket)?, address))
}

/// `[::]` takes IPv4 too, as it does by default on Linux and not on Windows.
fn take_both_versions(socket: SockRef<'_>, address: SocketAddr) {
    if address.is_ipv6() {
        let _ = socket.set_only_v6(false);
    }
}
