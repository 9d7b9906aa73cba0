//! Polling a group.

use std::{
    collections::BTreeMap,
    ops::ControlFlow,
    sync::{Condvar, Mutex, PoisonError},
    time::{Duration, Instant},
};

use crate::{
    Error, Group, Member, Poller, Status,
    group::{Connection, on_threads},
};

/// How [`Group::watch`] polls.
#[derive(Clone, Copy, Debug)]
#[non_exhaustive]
pub struct Watch {
    /// The pause between two polls of a projector. Defaults to 1 s, and is no longer than that while its lamp warms or cools.
    pub interval: Duration,
    /// After each failure the pause doubles, up to this. Defaults to 10 s.
    pub longest_backoff: Duration,
    /// Whether to let go of the port between polls, so that other programs can [get in](crate::Line::set_sharing).
    pub release: bool,
}

impl Default for Watch {
    fn default() -> Self {
        let (interval, longest_backoff) = (Duration::from_secs(1), Duration::from_secs(10));
        Self { interval, longest_backoff, release: false }
    }
}

impl Group {
    /// Polls every projector's status until `report` breaks. It is given the member's index and each poll's outcome.
    ///
    /// A projector that fails is polled less and less often, and as usual again once it answers. A model that was
    /// detected is asked for again each time, in case the projector was swapped.
    pub fn watch(
        &mut self,
        watch: Watch,
        report: impl Fn(usize, Result<Status, Error>) -> ControlFlow<()> + Sync,
    ) {
        self.poll_on(self.members.len(), watch, report);
    }

    /// Each thread takes whichever poll is due first, so that nobody is left out if there are few of them.
    fn poll_on(
        &mut self,
        threads: usize,
        watch: Watch,
        report: impl Fn(usize, Result<Status, Error>) -> ControlFlow<()> + Sync,
    ) {
        let set_sharing = |group: &Self, on| {
            group.lines().filter(|_| watch.release).for_each(|line| line.set_sharing(on));
        };
        set_sharing(self, true);
        let started = Instant::now();
        let poller = |(member, connection): (&Member, &mut Connection)| {
            let mut poller = Poller::new(&connection.line, &member.options, watch);
            poller.projector = connection.projector.take();
            poller
        };
        let mut pollers =
            Vec::from_iter(self.members.iter().zip(&mut self.connections).map(poller));
        // By the time since the start at which each is due. It is `None` once the watch has ended.
        let first_polls = pollers.iter_mut().enumerate().map(|(at, it)| ((Duration::ZERO, at), it));
        let (schedule, ended) =
            (Mutex::new(Some(BTreeMap::from_iter(first_polls))), Condvar::new());
        let lock = || schedule.lock().unwrap_or_else(PoisonError::into_inner);

        on_threads(threads, || -> Option<()> {
            loop {
                let mut schedule = lock();
                let ((due, index), poller) = schedule.as_mut()?.pop_first()?;
                let left = due.saturating_sub(started.elapsed());
                ended.wait_timeout_while(schedule, left, |it| it.is_some()).ok()?.0.as_ref()?;

                let status = poller.poll(|_| {});
                let pause = poller.pause(status.as_ref().ok().and_then(|it| it.power));
                let due = started.elapsed().saturating_add(pause);
                if report(index, status).is_break() {
                    *lock() = None;
                    ended.notify_all();
                }
                lock().as_mut()?.insert((due, index), poller);
            }
        });
        for (connection, poller) in self.connections.iter_mut().zip(pollers) {
            connection.projector = poller.projector;
        }
        set_sharing(self, false);
    }
}

#[cfg(all(test, feature = "sim"))]
mod tests {
    use super::*;
    use crate::{Model, Options, Target};

    #[test]
    fn with_few_threads_every_projector_is_polled_again_and_again() {
        let member = |_| Member::new("each", Target::Sim(Model::Rlm), Options::new());
        let watch = Watch { interval: Duration::from_millis(1), ..Watch::default() };
        let polls = Mutex::new([0; 8]);
        Group::new((0..8).map(member)).unwrap().poll_on(3, watch, |index, _| {
            let mut polls = polls.lock().unwrap();
            polls[index] += 1;
            let is_over = polls.iter().all(|&n| n > 2) || polls[index] > 5000;
            if is_over { ControlFlow::Break(()) } else { ControlFlow::Continue(()) }
        });
        assert!(polls.into_inner().unwrap().iter().all(|&count| count > 2));
    }
}
