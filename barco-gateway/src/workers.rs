//! Threads for calls to projectors, which block.

use std::{
    collections::VecDeque,
    io,
    sync::{Arc, Condvar, Mutex, PoisonError},
    thread,
    time::Duration,
};

use crate::{lock, vitals::Vitals};

/// Ample for a call to a projector, and small enough to have a thousand of.
const STACK: usize = 512 * 1024;

type Work = Box<dyn FnOnce() + Send>;

/// One thread that stays, and more on demand. If the system grants no more, work waits for those that there are.
pub struct Workers {
    name: &'static str,
    /// How long a further thread stays without work.
    linger: Duration,
    vitals: Arc<Vitals>,
    state: Mutex<State>,
    changed: Condvar,
}

#[derive(Default)]
struct State {
    waiting: VecDeque<Work>,
    idle: usize,
    is_closed: bool,
}

impl Workers {
    pub fn new(
        name: &'static str,
        linger: Duration,
        vitals: &Arc<Vitals>,
    ) -> io::Result<Arc<Self>> {
        let (state, changed) = Default::default();
        let workers = Arc::new(Self { name, linger, vitals: vitals.clone(), state, changed });
        workers.add_thread(true).map(|()| workers)
    }

    pub fn run(self: &Arc<Self>, work: impl FnOnce() + Send + 'static) {
        lock(&self.state).waiting.push_back(Box::new(work));
        self.changed.notify_one();
        if self.are_short() {
            let _ = self.add_thread(false);
        }
    }

    /// Whether some work has no thread.
    pub fn are_short(&self) -> bool {
        let state = lock(&self.state);
        state.waiting.len() > state.idle
    }

    /// Each thread ends when there is no more work.
    pub fn close(&self) {
        lock(&self.state).is_closed = true;
        self.changed.notify_all();
    }

    fn add_thread(self: &Arc<Self>, stays: bool) -> io::Result<()> {
        let workers = self.clone();
        let thread = thread::Builder::new().name(self.name.into()).stack_size(STACK);
        let work = move || {
            let _vital = workers.vitals.guard(workers.name);
            while let Some(work) = workers.next(stays) {
                work();
            }
        };
        thread.spawn(work).map(drop)
    }

    fn next(&self, stays: bool) -> Option<Work> {
        let mut state = lock(&self.state);
        let has_nothing = |state: &mut State| state.waiting.is_empty() && !state.is_closed;
        state.idle += 1;
        let linger = if stays { Duration::MAX } else { self.linger };
        let waited = self.changed.wait_timeout_while(state, linger, has_nothing);
        state = waited.unwrap_or_else(PoisonError::into_inner).0;
        state.idle -= 1;
        state.waiting.pop_front()
    }
}
