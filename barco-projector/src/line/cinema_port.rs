//! Where a line goes if it was given neither a port nor a model, and the usual port refuses.

use std::sync::{Arc, OnceLock};

use barco_catalog::Model;
use barco_net::{Endpoint, TcpLink};

use crate::Target;

/// The port of cinema series 2, which no other model listens on.
#[derive(Clone)]
pub(super) struct CinemaPort {
    pub name: String,
    pub target: Target,
    host: Endpoint,
    /// The port that accepted first. The line stays there, so that one family's bytes never reach another.
    chosen: Arc<OnceLock<u16>>,
}

impl CinemaPort {
    pub fn for_line(given: &Target, model: Option<Model>) -> Option<Self> {
        let (Target::Tcp(host @ Endpoint { port: None, .. }), None) = (given, model) else {
            return None;
        };
        let target = given.with_port(Some(Model::Dp2k));
        Some(Self { name: target.to_string(), target, host: host.clone(), chosen: Arc::default() })
    }

    /// A link that tries both ports.
    pub fn link(&self) -> TcpLink {
        let mut link = TcpLink::new(self.host.clone());
        link.second_port = Model::Dp2k.tcp_port().map(|port| (port, Arc::clone(&self.chosen)));
        link
    }

    pub fn is_chosen(&self) -> bool {
        self.chosen.get().copied() == Model::Dp2k.tcp_port()
    }
}
