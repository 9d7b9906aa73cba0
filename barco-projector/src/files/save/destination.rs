//! What a path leads to.

use std::{
    fs::{self, File, Metadata},
    io::{self, ErrorKind, Write},
    path::{Path, PathBuf},
};

/// As many as Linux follows.
const MOST_LINKS: usize = 40;

pub(super) enum Destination {
    /// A plain file, or a name that is free. It is no symbolic link.
    File(PathBuf),
    Stream(Stream),
}

/// What can be added to, and not replaced.
pub(super) enum Stream {
    Output,
    Errors,
    /// A pipe, a device, or a file that the process was given open.
    Other(PathBuf),
}

impl Destination {
    /// Follows symbolic links, also to a file that is not there yet.
    pub fn of(path: &Path) -> io::Result<Self> {
        let mut path = path.to_owned();
        for _ in 0..MOST_LINKS {
            if let Some(stream) = descriptor(&path) {
                return Ok(Self::Stream(stream));
            }
            let kind = match fs::symlink_metadata(&path) {
                Err(error) if error.kind() == ErrorKind::NotFound => return Ok(Self::File(path)),
                found => found?.file_type(),
            };
            #[cfg(unix)]
            if std::os::unix::fs::FileTypeExt::is_block_device(&kind) {
                return Err(io::Error::new(ErrorKind::InvalidInput, "it is a disk, not a file"));
            }
            if kind.is_file() {
                return Ok(Self::File(path));
            } else if kind.is_dir() {
                return Err(io::Error::new(ErrorKind::IsADirectory, "it is a folder, not a file"));
            } else if !kind.is_symlink() {
                return Ok(Self::Stream(Stream::Other(path)));
            }
            path = path.with_file_name(fs::read_link(&path)?);
        }
        Err(io::Error::other("its symbolic links go round in a circle"))
    }
}

/// `/dev/stdout` and its like lead to whatever the shell opened, which may be a log.
fn descriptor(path: &Path) -> Option<Stream> {
    let folder = fs::canonicalize(path.parent()?).ok()?;
    let is_own = fs::canonicalize("/dev/fd").is_ok_and(|own| own == folder);
    match path.file_name()?.to_str()? {
        "1" if is_own => Some(Stream::Output),
        "2" if is_own => Some(Stream::Errors),
        _ if is_own || (folder.starts_with("/proc") && folder.ends_with("fd")) => {
            Some(Stream::Other(path.into()))
        }
        _ => None,
    }
}

impl Stream {
    pub fn append(self, contents: &[u8]) -> io::Result<()> {
        // Opened afresh, the first two would not share their position with the process's other output.
        let mut stream: Box<dyn Write> = match self {
            Self::Output => Box::new(io::stdout().lock()),
            Self::Errors => Box::new(io::stderr().lock()),
            Self::Other(path) => Box::new(File::options().append(true).open(path)?),
        };
        stream.write_all(contents).and_then(|()| stream.flush())
    }
}

/// The file at `path`, if there is one. It is an error if it may not be written, which renaming would not ask.
pub(super) fn writable(path: &Path) -> io::Result<Option<Metadata>> {
    let old = match fs::metadata(path) {
        Err(error) if error.kind() == ErrorKind::NotFound => return Ok(None),
        found => found?,
    };
    // The system would let root write it.
    if old.permissions().readonly() {
        return Err(io::Error::new(ErrorKind::PermissionDenied, "the file is read-only"));
    }
    File::options().write(true).open(path).map(|_| Some(old))
}
