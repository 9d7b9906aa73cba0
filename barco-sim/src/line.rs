use std::sync::Arc;

use crate::{SimLink, Simulator};

/// The projectors on one wire: a daisy chain. Each hears every request, and answers those to its address.
#[derive(Clone, Debug)]
pub struct Line {
    pub(crate) simulators: Arc<[Simulator]>,
}

impl Line {
    /// A line with these projectors on it.
    pub fn new(simulators: impl IntoIterator<Item = Simulator>) -> Self {
        Self { simulators: simulators.into_iter().collect() }
    }

    /// A link to the line, in this process.
    pub fn link(&self) -> SimLink {
        SimLink::new(&self.simulators)
    }
}

impl From<Simulator> for Line {
    fn from(simulator: Simulator) -> Self {
        Self::new([simulator])
    }
}
