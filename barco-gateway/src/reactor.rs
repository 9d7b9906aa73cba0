//! A thread that runs asynchronous tasks.

use std::{
    io,
    thread::{self, JoinHandle},
    time::Duration,
};

use tokio::{
    runtime::{Builder, Handle},
    sync::oneshot,
};

/// Ample for a call to a projector, and small enough to have a thousand of.
const CALL_STACK: usize = 512 * 1024;
/// How long a call to a projector that is under way may hold up the end.
const LAST_WAIT: Duration = Duration::from_millis(500);

/// Each protocol has its own, so that a flood on one takes no time from the others. Dropping it ends its tasks.
pub struct Reactor {
    pub handle: Handle,
    running: Option<(oneshot::Sender<()>, JoinHandle<()>)>,
}

impl Reactor {
    /// One that only serves sockets.
    pub fn new(name: &str) -> io::Result<Self> {
        Self::with_pool(name, 1, Duration::ZERO)
    }

    /// One with up to `threads` more for blocking calls. They are made on demand, and end after `idle` without work.
    pub fn with_pool(name: &str, threads: usize, idle: Duration) -> io::Result<Self> {
        let runtime = Builder::new_current_thread()
            .enable_all()
            .max_blocking_threads(threads.max(1))
            .thread_keep_alive(idle)
            .thread_stack_size(CALL_STACK)
            .thread_name(name)
            .build()?;
        let (handle, (stop, stopped)) = (runtime.handle().clone(), oneshot::channel());
        let thread = thread::Builder::new().name(name.into()).spawn(move || {
            let _ = runtime.block_on(stopped);
            runtime.shutdown_timeout(LAST_WAIT);
        })?;
        Ok(Self { handle, running: Some((stop, thread)) })
    }
}

impl Drop for Reactor {
    fn drop(&mut self) {
        if let Some((stop, thread)) = self.running.take() {
            drop(stop);
            let _ = thread.join();
        }
    }
}
