//! The new file, until it is whole.

use std::{
    fs::{self, File, Metadata, TryLockError},
    io::{self, ErrorKind, Write},
    path::{Path, PathBuf},
    process,
    sync::atomic::{AtomicU32, Ordering},
};

use super::access;

/// It is removed if it is dropped.
pub(super) struct Draft {
    path: Option<PathBuf>,
    /// It is locked, which tells it from the draft of a program that has died.
    file: File,
    /// Why it has not the old file's owner or permissions.
    pub other_access: Option<&'static str>,
}

impl Draft {
    /// Writes `contents` to the disk beside `path`, with the owner and the permissions of the `old` file.
    pub fn write(path: &Path, contents: &[u8], old: Option<&Metadata>) -> io::Result<Self> {
        let mut draft = Self::create(path, old.is_some())?;
        if let Some(old) = old {
            draft.other_access = access::carry_over(path, old, &draft.file)?;
        }
        draft.file.write_all(contents)?;
        draft.file.sync_all()?;
        Ok(draft)
    }

    fn create(beside: &Path, is_private: bool) -> io::Result<Self> {
        static SERIAL: AtomicU32 = AtomicU32::new(0);
        let mut options = File::options();
        options.write(true).create_new(true);
        if is_private {
            // Whoever opened it before it has its permissions could still read it afterwards.
            #[cfg(unix)]
            std::os::unix::fs::OpenOptionsExt::mode(&mut options, 0o600);
        }
        loop {
            let serial = SERIAL.fetch_add(1, Ordering::Relaxed);
            let path = beside.with_file_name(format!(".barco-{}-{serial}.tmp", process::id()));
            let file = match options.open(&path) {
                Err(error) if error.kind() == ErrorKind::AlreadyExists => continue,
                file => file?,
            };
            // Until it is locked, another writer may take it for a leftover and remove it.
            if !matches!(file.try_lock(), Err(TryLockError::WouldBlock)) && path.try_exists()? {
                return Ok(Self { path: Some(path), file, other_access: None });
            }
        }
    }

    /// Removes the draft at `path`, unless it is still being written.
    pub fn clear(path: PathBuf) {
        if let Ok(file) = File::options().write(true).open(&path)
            && file.try_lock().is_ok()
        {
            drop(Self { path: Some(path), file, other_access: None });
        }
    }

    pub fn replace(mut self, path: &Path) -> io::Result<()> {
        self.path.iter().try_for_each(|draft| fs::rename(draft, path))?;
        self.path = None;
        // The new name must outlast a power cut too. Windows and some file systems cannot sync a folder.
        let _ = File::open(super::folder_of(path)).and_then(|folder| folder.sync_all());
        Ok(())
    }
}

impl Drop for Draft {
    fn drop(&mut self) {
        if let Some(path) = &self.path {
            let _ = fs::remove_file(path);
        }
    }
}
