//! Telling that two names mean one projector.

use std::net::SocketAddr;

use crate::{Projector, Target};

/// Where a projector really is. Two that are equal are one projector, however their targets were written.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Identity {
    line: LineIdentity,
    address: Option<u8>,
}

#[derive(Clone, Debug, PartialEq, Eq, Hash)]
enum LineIdentity {
    Socket(SocketAddr),
    Target(Target),
    /// A simulator, or a link of the user's own.
    InProcess(usize),
}

impl Projector {
    /// Where it is, so that what is not safe to repeat can be sent once to a projector that has two names.
    ///
    /// A host name is looked up for this.
    pub fn identity(&self) -> Identity {
        let line = match self.line().target() {
            Some(target @ Target::Tcp(endpoint)) => {
                let found = endpoint.resolve(barco_net::PORT, self.channel.route.connect_timeout);
                // IPv4 sorts first, and is what these projectors have.
                let first = found.ok().and_then(|addresses| addresses.into_iter().min());
                first.map_or_else(|| LineIdentity::Target(target.clone()), LineIdentity::Socket)
            }
            Some(port @ Target::Serial(_)) => LineIdentity::Target(port.canonical(None)),
            _ => LineIdentity::InProcess(self.line().id()),
        };
        Identity { line, address: self.address() }
    }
}
