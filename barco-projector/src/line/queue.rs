//! Calls from many threads. A line has no thread of its own: a caller that finds the scheduler free runs it, for the
//! others too, until its own call is over. So a lone caller pays for no hand-over.

use std::{
    collections::BTreeSet,
    sync::{Condvar, Mutex, MutexGuard, PoisonError},
    time::Duration,
};

use barco_codec::Request;

use super::{
    Port, Route,
    job::Ticket,
    request::{Outcome, OwnedRequest},
    scheduler::Scheduler,
};

pub(crate) struct Queue {
    state: Mutex<State>,
    changed: Condvar,
}

#[derive(Default)]
struct State {
    /// `None` while a caller runs it.
    scheduler: Option<Box<Scheduler>>,
    tickets: Ticket,
    incoming: Vec<(Ticket, Route, OwnedRequest)>,
    finished: Vec<(Ticket, Outcome)>,
    sleepers: usize,
    /// The addresses that projectors are said or found to have.
    addresses: BTreeSet<u8>,
    sharing: bool,
    release_wanted: bool,
}

impl Queue {
    pub(super) fn new(scheduler: Scheduler) -> Self {
        let state = State { scheduler: Some(Box::new(scheduler)), ..State::default() };
        Self { state: Mutex::new(state), changed: Condvar::new() }
    }

    /// Blocks until the call is over.
    pub fn call(&self, route: Route, request: Request<'_>) -> Outcome {
        let request = OwnedRequest::new(request);
        let mut state = self.lock();
        state.tickets += 1;
        let ticket = state.tickets;
        state.incoming.push((ticket, route, request));
        self.wake(&state);
        loop {
            if let Some(at) = state.finished.iter().position(|(own, _)| *own == ticket) {
                return state.finished.swap_remove(at).1;
            }
            state = match state.scheduler.take() {
                Some(scheduler) => {
                    drop(state);
                    Driver { queue: self, scheduler: Some(scheduler), ticket }.run_own_call();
                    self.lock()
                }
                None => self.sleep(state, None),
            };
        }
    }

    /// Runs `work` with the port to itself, once the calls under way are over.
    pub fn alone<T>(&self, work: impl FnOnce(&mut Port) -> T) -> T {
        let mut state = self.lock();
        let scheduler = loop {
            match state.scheduler.take() {
                Some(scheduler) => break scheduler,
                None => state = self.sleep(state, None),
            }
        };
        drop(state);
        let mut driver = Driver { queue: self, scheduler: Some(scheduler), ticket: 0 };
        while !driver.scheduler().is_idle() {
            driver.step();
        }
        work(driver.scheduler().lend_port())
    }

    pub(super) fn release(&self) {
        let mut state = self.lock();
        state.release_wanted = true;
        state.release_if_idle();
    }

    pub(super) fn set_sharing(&self, sharing: bool) {
        self.lock().sharing = sharing;
    }

    /// Notes that there is a projector at `address`, and no longer one at `former`.
    pub fn note_address(&self, address: u8, former: Option<u8>) {
        let addresses = &mut self.lock().addresses;
        addresses.retain(|&known| Some(known) != former);
        addresses.insert(address);
    }

    /// Whether a projector is known at another address than this one, which makes the line a chain.
    pub fn has_others(&self, address: u8) -> bool {
        self.lock().addresses.iter().any(|&known| known != address)
    }

    fn lock(&self) -> MutexGuard<'_, State> {
        self.state.lock().unwrap_or_else(PoisonError::into_inner)
    }

    fn sleep<'a>(
        &self,
        mut state: MutexGuard<'a, State>,
        longest: Option<Duration>,
    ) -> MutexGuard<'a, State> {
        state.sleepers += 1;
        state = match longest {
            Some(longest) => {
                self.changed.wait_timeout(state, longest).unwrap_or_else(PoisonError::into_inner).0
            }
            None => self.changed.wait(state).unwrap_or_else(PoisonError::into_inner),
        };
        state.sleepers -= 1;
        state
    }

    /// Waking nobody would still cost a system call.
    fn wake(&self, state: &State) {
        if state.sleepers > 0 {
            self.changed.notify_all();
        }
    }
}

impl State {
    fn release_if_idle(&mut self) {
        if let Some(scheduler) = &mut self.scheduler
            && self.release_wanted
            && self.incoming.is_empty()
            && scheduler.is_idle()
        {
            scheduler.close();
            self.release_wanted = false;
        }
    }
}

/// The caller that runs the scheduler. It hands it back even if someone's trace or link panics.
struct Driver<'a> {
    queue: &'a Queue,
    scheduler: Option<Box<Scheduler>>,
    ticket: Ticket,
}

impl Driver<'_> {
    fn scheduler(&mut self) -> &mut Scheduler {
        self.scheduler.as_mut().expect("it is taken only on drop")
    }

    fn run_own_call(mut self) {
        let (queue, ticket) = (self.queue, self.ticket);
        loop {
            let (mut state, scheduler) = (queue.lock(), self.scheduler());
            (scheduler.is_chain, scheduler.is_sharing) = (state.addresses.len() > 1, state.sharing);
            for (ticket, route, request) in state.incoming.drain(..) {
                scheduler.admit(ticket, route, request);
            }
            drop(state);
            self.step();
            if !self.scheduler().has(ticket) {
                return;
            }
        }
    }

    fn step(&mut self) {
        let (queue, admits_calls, scheduler) = (self.queue, self.ticket != 0, self.scheduler());
        let rest = scheduler.step();
        if !scheduler.finished.is_empty() {
            let mut state = queue.lock();
            state.finished.append(&mut scheduler.finished);
            queue.wake(&state);
        } else if let Some(rest) = rest {
            scheduler.port.rest(rest, |nap| {
                let state = queue.lock();
                if state.incoming.is_empty() || !admits_calls {
                    drop(queue.sleep(state, Some(nap)));
                }
            });
        }
    }
}

impl Drop for Driver<'_> {
    fn drop(&mut self) {
        let (mut state, ticket) = (self.queue.lock(), self.ticket);
        self.scheduler().abandon(ticket);
        state.finished.append(&mut self.scheduler().finished);
        state.scheduler = self.scheduler.take();
        state.release_if_idle();
        self.queue.wake(&state);
    }
}
