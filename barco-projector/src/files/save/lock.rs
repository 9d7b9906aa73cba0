//! One writer of a file at a time, among threads and processes.

use std::{
    fs::{self, File, TryLockError},
    io::{self, ErrorKind},
    path::{Path, PathBuf},
    thread,
    time::{Duration, Instant},
};

use super::kept::shortened;

const PATIENCE: Duration = Duration::from_secs(30);
const PAUSE: Duration = Duration::from_millis(10);
/// Windows denies access to a name whose file is being deleted, in the words that it has for a read-only folder.
const DELETING_TAKES: Duration = Duration::from_secs(if cfg!(windows) { 2 } else { 0 });

/// The system's lock on an empty file beside the one that is written. The system frees it if the process dies.
pub(super) struct Lock {
    path: PathBuf,
    file: File,
}

impl Lock {
    pub fn take(guarded: &Path) -> io::Result<Self> {
        let name = shortened(guarded.file_name().unwrap_or_default());
        let path = guarded.with_file_name(format!(".barco-{name}.lock"));
        let started = Instant::now();
        while started.elapsed() < PATIENCE {
            let opened = open(&path).or_else(|error| match error.kind() {
                ErrorKind::PermissionDenied if started.elapsed() < DELETING_TAKES => Ok(None),
                _ => Err(error),
            });
            if let Some(file) = opened?
                // On a file system that has no locks, writing without one beats not writing.
                && !matches!(file.try_lock(), Err(TryLockError::WouldBlock))
                && file.metadata()?.len() == 0
            {
                return Ok(Self { path, file });
            }
            thread::sleep(PAUSE);
        }
        let message = format!("another program is writing it; if not, remove {}", path.display());
        Err(io::Error::new(ErrorKind::TimedOut, message))
    }

    /// Removes the lock file at `path`, unless it is held.
    pub fn clear(path: PathBuf) {
        if let Ok(file) = File::options().write(true).open(&path)
            && file.try_lock().is_ok()
            && file.metadata().is_ok_and(|found| found.len() == 0)
        {
            drop(Self { path, file });
        }
    }
}

/// It is `None` if the file is another user's, or is just being removed.
fn open(path: &Path) -> io::Result<Option<File>> {
    match File::create_new(path) {
        Err(error) if error.kind() == ErrorKind::AlreadyExists => {
            let is_plain = fs::symlink_metadata(path).is_ok_and(|found| found.is_file());
            Ok(is_plain.then(|| File::options().write(true).open(path).ok()).flatten())
        }
        created => created.map(Some),
    }
}

impl Drop for Lock {
    fn drop(&mut self) {
        // Whoever opened it before it went can still lock it. The length tells them that it guards nothing.
        let _ = fs::remove_file(&self.path).and_then(|()| self.file.set_len(1));
    }
}
