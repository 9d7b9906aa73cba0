//! Telling that two names mean one projector.

use std::{collections::HashMap, net::SocketAddr};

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
                let found = endpoint.resolve(barco_net::PORT, self.options.connect_timeout());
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

/// The names under which projectors have been reached, each with something of the caller's. It fills as they are opened,
/// since an address may have to be detected or a host looked up, and nobody should wait for a name that is dead.
#[doc(hidden)]
#[derive(Debug, Default)]
pub struct Aliases<T = ()> {
    names: HashMap<Identity, Vec<(String, T)>>,
    identities: HashMap<String, Identity>,
}

impl<T> Aliases<T> {
    /// Notes that `name` is `projector`, and no longer whichever it was. Returns whether it is the first name for it.
    pub fn note(&mut self, name: &str, projector: &Identity, item: T) -> bool {
        let former = self.identities.insert(name.into(), projector.clone());
        if former.as_ref() != Some(projector) {
            if let Some(names) = former.and_then(|former| self.names.get_mut(&former)) {
                names.retain(|(other, _)| other != name);
            }
            self.names.entry(projector.clone()).or_default().push((name.into(), item));
        }
        self.of(name).first().is_some_and(|(first, _)| first == name)
    }

    /// Every name for the same projector as `name`, in the order in which they were noted.
    pub fn of(&self, name: &str) -> &[(String, T)] {
        self.identities.get(name).and_then(|it| self.names.get(it)).map_or(&[], Vec::as_slice)
    }
}
