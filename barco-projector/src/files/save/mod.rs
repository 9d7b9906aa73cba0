//! Writing a file without costing anything that the new one lacks.

mod access;
mod destination;
mod draft;
mod kept;
mod lock;

use std::{
    fs::{self, File},
    io::{self, Read},
    path::{Path, PathBuf},
};

pub use self::kept::Kept;
pub(super) use self::kept::copies_of;
use self::{destination::Destination, draft::Draft, lock::Lock};
use super::FileError;

/// Writes `contents` to `path` in one step. A file that is there with other contents is kept, unless those are
/// `earlier`, which is for a caller that rewrites its own file.
///
/// It is shared with `barco-cli`, and is no stable interface.
#[doc(hidden)]
pub fn save_file(
    path: &Path,
    contents: &[u8],
    earlier: Option<&[u8]>,
) -> Result<Option<Kept>, FileError> {
    let loss = |old: &Path| {
        let known = earlier.into_iter().chain([contents]).any(|bytes| holds(old, bytes));
        (!known).then(|| "has other contents".into())
    };
    write(path, contents, loss, |_| false)
}

/// Whether [`save_file`] would append to `path`, which then cannot be rewritten. It is no stable interface either.
#[doc(hidden)]
pub fn is_stream(path: &Path) -> bool {
    matches!(Destination::of(path), Ok(Destination::Stream(_)))
}

/// `loss` tells what the old file has that the new one lacks. Two old files that differ only in lines that are
/// `incidental` are kept once.
pub(super) fn write(
    path: &Path,
    contents: &[u8],
    loss: impl FnOnce(&Path) -> Option<String>,
    incidental: fn(&[u8]) -> bool,
) -> Result<Option<Kept>, FileError> {
    let written = Destination::of(path).and_then(|destination| match destination {
        Destination::Stream(stream) => stream.append(contents).map(|()| None),
        Destination::File(file) => replace(&file, contents, loss, incidental),
    });
    written.map_err(|error| FileError::io(path, error))
}

fn replace(
    path: &Path,
    contents: &[u8],
    loss: impl FnOnce(&Path) -> Option<String>,
    incidental: fn(&[u8]) -> bool,
) -> io::Result<Option<Kept>> {
    clear_leftovers(path);
    // Without it, the file that is judged might not be the one that is replaced.
    let _lock = Lock::take(path)?;
    let old = destination::writable(path)?;
    let draft = Draft::write(path, contents, old.as_ref())?;
    let reason = old
        .filter(|old| old.len() > 0)
        .and_then(|_| loss(path).or_else(|| draft.other_access.map(String::from)));
    let Some(reason) = reason else { return draft.replace(path).map(|()| None) };

    if let Some(twin) = kept::twin_of(path, incidental) {
        return draft.replace(path).map(|()| Some(Kept { path: twin, reason }));
    }
    let copy = kept::keep(path)?;
    if let Err(error) = draft.replace(path) {
        // The old file must not end up with no name at all.
        let _ = if path.exists() { fs::remove_file(&copy) } else { fs::rename(&copy, path) };
        return Err(error);
    }
    Ok(Some(Kept { path: copy, reason }))
}

/// Removes the drafts and locks that a killed program or a power cut has left beside `path`.
fn clear_leftovers(path: &Path) {
    for found in files_beside(path, |name| name.starts_with(".barco-")) {
        match found.extension().and_then(|it| it.to_str()) {
            Some("lock") => Lock::clear(found),
            Some("tmp") => Draft::clear(found),
            _ => {}
        }
    }
}

/// The plain files in the folder of `path` whose names are wanted.
fn files_beside(path: &Path, is_wanted: impl Fn(&str) -> bool) -> Vec<PathBuf> {
    (fs::read_dir(folder_of(path)).into_iter().flatten().flatten())
        .filter(|entry| entry.file_name().to_str().is_some_and(&is_wanted))
        .filter(|entry| entry.file_type().is_ok_and(|kind| kind.is_file()))
        .map(|entry| path.with_file_name(entry.file_name()))
        .collect()
}

fn folder_of(path: &Path) -> &Path {
    path.parent().filter(|folder| *folder != Path::new("")).unwrap_or(Path::new("."))
}

fn holds(path: &Path, contents: &[u8]) -> bool {
    let (mut found, enough) = (Vec::new(), contents.len() as u64 + 1);
    let read = File::open(path).and_then(|file| file.take(enough).read_to_end(&mut found));
    read.is_ok() && found == contents
}
