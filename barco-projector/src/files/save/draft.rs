//! The new file, until it is whole.

use std::{
    fs::{self, File, Metadata},
    io::{self, ErrorKind, Write},
    path::{Path, PathBuf},
    process,
    sync::atomic::{AtomicU32, Ordering},
};

/// It is removed if it is dropped.
pub(super) struct Draft {
    path: Option<PathBuf>,
    /// It could not be given the old file's owner and group.
    pub changes_owner: bool,
}

impl Draft {
    /// Writes `contents` to the disk beside `path`, with the owner and the permissions of the `old` file.
    pub fn write(path: &Path, contents: &[u8], old: Option<&Metadata>) -> io::Result<Self> {
        static SERIAL: AtomicU32 = AtomicU32::new(0);
        let (mut file, mut draft) = loop {
            let serial = SERIAL.fetch_add(1, Ordering::Relaxed);
            let path = path.with_file_name(format!(".barco-{}-{serial}.tmp", process::id()));
            match File::create_new(&path) {
                Err(error) if error.kind() == ErrorKind::AlreadyExists => {}
                file => break (file?, Self { path: Some(path), changes_owner: false }),
            }
        };
        if let Some(old) = old {
            draft.changes_owner = !take_owner(&file, old);
            // A FAT disk refuses to have them set, even to what they are.
            if file.metadata()?.permissions() != old.permissions() {
                file.set_permissions(old.permissions())?;
            }
        }
        file.write_all(contents)?;
        file.sync_all()?;
        Ok(draft)
    }

    pub fn replace(mut self, path: &Path) -> io::Result<()> {
        self.path.iter().try_for_each(|draft| fs::rename(draft, path))?;
        self.path = None;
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

/// Only root can give a file away, but anyone can give it to a group that they are in.
#[cfg(unix)]
fn take_owner(file: &File, old: &Metadata) -> bool {
    use std::os::unix::fs::{MetadataExt, fchown};
    let _ = fchown(file, Some(old.uid()), Some(old.gid()))
        .or_else(|_| fchown(file, None, Some(old.gid())));
    file.metadata().is_ok_and(|new| (new.uid(), new.gid()) == (old.uid(), old.gid()))
}

#[cfg(not(unix))]
fn take_owner(_: &File, _: &Metadata) -> bool {
    true
}
