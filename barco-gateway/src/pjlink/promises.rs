//! Commands that were answered `OK` before the projector had answered them.
//!
//! Controllers ask for the state straight after an `OK`, so PJLink shows such a command until its outcome is known.

use std::sync::Mutex;

use barco_pjlink::Request;
use tokio::task::AbortHandle;

use crate::lock;

/// Those of one projector, each with the task that awaits its outcome.
#[derive(Default)]
pub struct Promises(Mutex<Vec<(Request, AbortHandle)>>);

impl Promises {
    pub fn add(&self, command: Request, outcome: AbortHandle) {
        let mut promises = lock(&self.0);
        promises.retain(|(_, outcome)| !outcome.is_finished());
        promises.push((command, outcome));
    }

    /// The newest that is still open, among those that `pick` takes.
    pub fn open<T>(&self, pick: impl Fn(Request) -> Option<T>) -> Option<T> {
        let promises = lock(&self.0);
        let open = promises.iter().filter(|(_, outcome)| !outcome.is_finished());
        open.rev().find_map(|&(command, _)| pick(command))
    }
}
