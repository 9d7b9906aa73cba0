//! Answers to the discovery question (MED20080612 page 11).

use std::{
    collections::BTreeMap,
    io::{self, ErrorKind},
    net::{self, SocketAddr},
    sync::{Arc, Mutex},
    time::Instant,
};

use barco_catalog::Model;
use mio::{Interest, Registry, Token, net::UdpSocket};

use super::event_loop::{Next, Running, Task};
use crate::{lock, projector::type_name};

/// The models that answer on one UDP port, by their TCP addresses.
type Members = Arc<Mutex<BTreeMap<SocketAddr, Model>>>;

static PORTS: Mutex<BTreeMap<SocketAddr, (Members, Running)>> = Mutex::new(BTreeMap::new());

/// One server's place on a discovery port. The port closes with the last of them.
#[derive(Debug)]
pub(super) struct Listing {
    pub address: SocketAddr,
    server: SocketAddr,
}

impl Listing {
    pub fn new(mut address: SocketAddr, server: SocketAddr, model: Model) -> io::Result<Self> {
        let mut ports = lock(&PORTS);
        if let Some((members, _)) = ports.get(&address) {
            lock(members).insert(server, model);
        } else {
            let socket = UdpSocket::bind(address)?;
            address = socket.local_addr()?;
            let members = Arc::new(Mutex::new([(server, model)].into()));
            let running = Running::start(Port { socket, address, members: Arc::clone(&members) })?;
            ports.insert(address, (members, running));
        }
        Ok(Self { address, server })
    }
}

impl Drop for Listing {
    fn drop(&mut self) {
        let mut ports = lock(&PORTS);
        let was_last = ports.get(&self.address).is_some_and(|(members, _)| {
            let mut members = lock(members);
            members.remove(&self.server);
            members.is_empty()
        });
        if was_last {
            ports.remove(&self.address);
        }
    }
}

struct Port {
    socket: UdpSocket,
    address: SocketAddr,
    members: Members,
}

impl Task for Port {
    fn register(&mut self, registry: &Registry, token: Token) -> io::Result<()> {
        registry.register(&mut self.socket, token, Interest::READABLE)
    }

    fn turn(&mut self, now: Instant, _: &mut Vec<Box<dyn Task>>) -> Next {
        let mut question = [0; 2];
        match self.socket.recv_from(&mut question) {
            Ok((1, asker)) if question[0] == b'?' => {
                for (&server, &model) in lock(&self.members).iter() {
                    // A datagram that cannot be sent is a lost one, which askers must expect.
                    let _ = self.answer(asker, server, model);
                }
            }
            Err(error) if error.kind() == ErrorKind::WouldBlock => return Next::WhenReady,
            _ => {}
        }
        Next::At(now)
    }
}

impl Port {
    fn answer(&self, asker: SocketAddr, server: SocketAddr, model: Model) -> io::Result<usize> {
        let (ip, port) = (server.ip(), server.port());
        let [high, low] = port.to_be_bytes();
        let mut answer = format!(
            "hostname={}-{port}\0ip-address={ip}\0mac-address=02:00:00:00:{high:02x}:{low:02x}\0",
            model.name()
        );
        // The DP90 and the DP100 leave it out.
        if model != Model::Dp {
            answer += &format!("type={}\0", type_name(model));
        }
        if ip.is_unspecified() || ip == self.address.ip() {
            self.socket.send_to(answer.as_bytes(), asker)
        } else {
            // Askers connect to the address that the answer came from.
            net::UdpSocket::bind((ip, 0))?.send_to(answer.as_bytes(), asker)
        }
    }
}
