//! Waiting to be told to stop: by Ctrl-C, by a service manager, or by the console closing.

use std::{future::poll_fn, io, task::Poll};

use tokio::runtime::{Builder, Runtime};
#[cfg(unix)]
use tokio::signal::unix::{Signal, SignalKind, signal};
#[cfg(windows)]
use tokio::signal::windows::{CtrlBreak, CtrlC, CtrlClose, ctrl_break, ctrl_c, ctrl_close};

pub struct Stop {
    #[cfg(unix)]
    signals: (Signal, Signal),
    #[cfg(windows)]
    signals: (CtrlC, CtrlBreak, CtrlClose),
    runtime: Runtime,
}

impl Stop {
    /// From now on those signals do not end the program by themselves.
    pub fn catch() -> io::Result<Self> {
        let runtime = Builder::new_current_thread().enable_io().build()?;
        let entered = runtime.enter();
        #[cfg(unix)]
        let signals = (signal(SignalKind::interrupt())?, signal(SignalKind::terminate())?);
        #[cfg(windows)]
        let signals = (ctrl_c()?, ctrl_break()?, ctrl_close()?);
        drop(entered);
        Ok(Self { signals, runtime })
    }

    pub fn wait(self) {
        let Self { mut signals, runtime } = self;
        runtime.block_on(poll_fn(|context| {
            let polls = [
                signals.0.poll_recv(context),
                signals.1.poll_recv(context),
                #[cfg(windows)]
                signals.2.poll_recv(context),
            ];
            if polls.iter().any(Poll::is_ready) { Poll::Ready(()) } else { Poll::Pending }
        }));
    }
}
