//! Each projector's file in a folder of backups.

use std::path::{Path, PathBuf};

use crate::failure::Failure;

/// The file for the projector called `name`, under a name that any system takes.
///
/// A `~` is never in it, so it is never one of the old files that are kept beside it.
pub fn file_for(folder: &Path, name: &str) -> PathBuf {
    let mut name = plain_name(name);
    let end = name.find('.').unwrap_or(name.len());
    if is_device(&name[..end]) {
        // No other projector's file has a `+`.
        name.insert(end, '+');
    }
    folder.join(name)
}

/// The files that may hold its backup, the likelier first. A device's name without a `+` is read, and never written.
pub fn files_of(folder: &Path, name: &str) -> Vec<PathBuf> {
    let (file, plain) = (file_for(folder, name), folder.join(plain_name(name)));
    let also_plain = plain != file && plain.is_file();
    [file].into_iter().chain(also_plain.then_some(plain)).collect()
}

/// What two files have in common if Windows or macOS takes them for one.
pub fn without_case(file: &Path) -> String {
    file.to_string_lossy().to_uppercase().to_lowercase()
}

pub fn shared(one: &str, other: &str) -> Failure {
    let failure = Failure::usage(format_args!("`{one}` and `{other}` would share a file"));
    failure.hint("give them distinct names in barco.toml")
}

fn plain_name(name: &str) -> String {
    let name = name.replace(|c: char| !c.is_alphanumeric() && !"-_.".contains(c), "-");
    format!("{}.toml", name.trim_start_matches(['-', '.']))
}

/// Windows takes these for devices, whatever their extension.
fn is_device(name: &str) -> bool {
    let name = name.to_ascii_uppercase();
    let port = name.strip_suffix(|c| "0123456789¹²³".contains(c));
    matches!(port, Some("COM" | "LPT")) || matches!(name.as_str(), "CON" | "PRN" | "AUX" | "NUL")
}
