//! Polls a group in the background, and keeps each projector's latest outcome.

use std::{
    io,
    ops::ControlFlow,
    sync::mpsc::{self, Receiver, RecvTimeoutError},
    thread,
    time::Duration,
};

use barco_projector::{Group, Status, Watch};

use crate::failure::{Exit, Failure};

/// How often to look for what sends no message: a closed pipe, a signal, a new size.
pub const TICK: Duration = Duration::from_millis(100);

pub type Poll = Result<Status, Failure>;

pub struct Watched {
    pub name: String,
    /// `None` until it has answered or failed.
    pub latest: Option<Poll>,
}

pub struct Polls {
    pub projectors: Vec<Watched>,
    outcomes: Receiver<(usize, Poll)>,
}

impl Polls {
    pub fn start(mut group: Group, watch: Watch) -> io::Result<Self> {
        let names = group.members().iter().map(|member| member.name.clone());
        let projectors: Vec<_> = names.map(|name| Watched { name, latest: None }).collect();
        // Bounded, so that a reader who stalls holds up the polling rather than filling the memory.
        let (sender, outcomes) = mpsc::sync_channel(projectors.len());
        // Not joined: a projector may be in the middle of a time-out when the watch ends.
        thread::Builder::new().spawn(move || {
            group.watch(watch, |index, status| {
                match sender.send((index, status.map_err(Failure::from))) {
                    Ok(()) => ControlFlow::Continue(()),
                    Err(_) => ControlFlow::Break(()),
                }
            });
        })?;
        Ok(Self { projectors, outcomes })
    }

    /// Takes what has come in, waiting up to `wait` for the first, and passes on each outcome that is news.
    pub fn update(
        &mut self,
        wait: Duration,
        mut on_change: impl FnMut(&str, &Poll) -> io::Result<()>,
    ) -> Result<(), Failure> {
        let first = match self.outcomes.recv_timeout(wait) {
            Ok(first) => first,
            Err(RecvTimeoutError::Timeout) => return Ok(()),
            Err(RecvTimeoutError::Disconnected) => {
                return Err(Failure::new(Exit::Other, "the polling stopped"));
            }
        };
        let more = self.outcomes.try_iter().take(self.projectors.len());
        for (index, poll) in [first].into_iter().chain(more) {
            let Watched { name, latest } = &mut self.projectors[index];
            if latest.as_ref() != Some(&poll) {
                on_change(name, latest.insert(poll))?;
            }
        }
        Ok(())
    }
}
