//! Old files, under names such as `left~20260314T193000.250Z.toml`.

use std::{
    ffi::OsStr,
    fmt,
    fs::{self, File},
    io::{self, ErrorKind},
    path::{Path, PathBuf},
    time::{Duration, SystemTime, UNIX_EPOCH},
};

use super::destination::Destination;
use crate::files::toml_file::LARGEST;

/// An old file that was given another name, because the new one lacks some of it. It displays as a sentence that says so.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Kept {
    /// Where it is.
    pub path: PathBuf,
    /// Why, in words that follow "the old file".
    pub reason: String,
}

impl fmt::Display for Kept {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "the old file {}, and is kept as {}", self.reason, self.path.display())
    }
}

/// Gives the file a name that no file has had, as it holds the time.
pub(super) fn keep(path: &Path) -> io::Result<PathBuf> {
    let (before, after) = around_the_time(path);
    let mut time = SystemTime::now().max(UNIX_EPOCH);
    loop {
        let stamp = humantime::format_rfc3339_millis(time).to_string().replace(['-', ':'], "");
        let copy = path.with_file_name(format!("{before}{stamp}{after}"));
        // A second name needs no room on the disk and no right to read, and leaves the first in place.
        match fs::hard_link(path, &copy).or_else(|_| move_to_free_name(path, &copy)) {
            Err(error) if error.kind() == ErrorKind::AlreadyExists => {
                time += Duration::from_millis(1);
            }
            named => return named.map(|()| copy),
        }
    }
}

/// For a file system without hard links, such as a USB stick's.
fn move_to_free_name(from: &Path, to: &Path) -> io::Result<()> {
    drop(File::create_new(to)?);
    fs::rename(from, to).inspect_err(|_| drop(fs::remove_file(to)))
}

/// The old files that were kept in place of `path`, oldest first.
pub(in crate::files) fn copies_of(path: &Path) -> Vec<PathBuf> {
    let Ok(Destination::File(path)) = Destination::of(path) else { return Vec::new() };
    let (before, after) = around_the_time(&path);
    let is_copy = |name: &str| {
        let stamp = name.strip_prefix(&before).and_then(|rest| rest.strip_suffix(&after));
        stamp
            .is_some_and(|s| s.replace(|c: char| c.is_ascii_digit(), "0") == "00000000T000000.000Z")
    };
    let mut copies = super::files_beside(&path, is_copy);
    copies.sort();
    copies
}

/// A copy that has all that the file at `path` has.
pub(super) fn twin_of(path: &Path, incidental: fn(&[u8]) -> bool) -> Option<PathBuf> {
    let length = |path: &Path| fs::metadata(path).ok().map(|file| file.len());
    let essence = |path: &Path| {
        let bytes = fs::read(path).ok()?;
        let lines = bytes.split_inclusive(|&byte| byte == b'\n');
        Some(lines.filter(|line| !incidental(line)).flatten().copied().collect::<Vec<u8>>())
    };
    let size = length(path).filter(|&size| size <= LARGEST)?;
    let own = essence(path)?;
    let is_twin =
        |copy: &PathBuf| length(copy) == Some(size) && essence(copy).as_ref() == Some(&own);
    copies_of(path).into_iter().rfind(is_twin)
}

/// A projector's file in a folder of backups never has a `~` in its name.
fn around_the_time(path: &Path) -> (String, String) {
    let extension = path.extension().map(|extension| format!(".{}", shortened(extension)));
    (shortened(path.file_stem().unwrap_or_default()) + "~", extension.unwrap_or_default())
}

/// Short enough for two of them and a time to make a file's name.
pub(super) fn shortened(name: &OsStr) -> String {
    const LONGEST: usize = 110;
    let name = name.to_string_lossy();
    name.char_indices().take_while(|&(at, _)| at < LONGEST).map(|(_, c)| c).collect()
}
