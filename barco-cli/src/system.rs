//! The little that differs between operating systems.

/// Makes room for about `count` open files: a group takes one for each line. Returns the limit, if there is one.
pub fn allow_files(count: usize) -> Option<u64> {
    #[cfg(unix)]
    {
        use rustix::process::{Resource::Nofile, Rlimit, getrlimit, setrlimit};
        // macOS refuses an unlimited limit, and takes this one.
        const PLENTY: u64 = 10_240;
        let Rlimit { current, maximum } = getrlimit(Nofile);
        let wanted = Some(maximum.unwrap_or(PLENTY));
        if current.is_some() && current < wanted {
            // If this fails, the lines that cannot be opened say so.
            let _ = setrlimit(Nofile, Rlimit { current: wanted, maximum });
        }
        // Linux doubles its table of files on demand, and once there are threads each doubling stalls them all.
        let highest = i32::try_from(count + 8).unwrap_or(i32::MAX);
        let _ = rustix::io::fcntl_dupfd_cloexec(std::io::stderr(), highest);
        getrlimit(Nofile).current
    }
    #[cfg(not(unix))]
    {
        let _ = count;
        None
    }
}

/// Whether the reader of standard output has gone. Elsewhere than on Unix, only the next write finds that out.
pub fn output_is_closed() -> bool {
    #[cfg(unix)]
    {
        use rustix::event::{PollFd, PollFlags, Timespec, poll};
        let stdout = std::io::stdout();
        // macOS reports a closed pipe only to those who ask for some event.
        let mut watched = [PollFd::new(&stdout, PollFlags::OUT)];
        let _ = poll(&mut watched, Some(&Timespec::default()));
        watched[0].revents().intersects(PollFlags::ERR | PollFlags::HUP)
    }
    #[cfg(not(unix))]
    false
}
