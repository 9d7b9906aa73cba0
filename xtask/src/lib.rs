//! The workspace's own tasks, and the [`fixtures`] that its tests and the fuzzers' seeds share.

use std::{fs, path::Path};

use serde::de::DeserializeOwned;

pub mod bridge;
pub mod captures;
mod cargo;
mod check;
pub mod ci;
mod cross;
pub mod docs;
pub mod firmware;
pub mod fixtures;
pub mod package;
mod process;
pub mod replay;
pub mod semver;
pub mod windows;
mod wire;

/// A failure, worded for whoever ran the task.
pub type Error = Box<dyn std::error::Error>;

/// The workspace's folder.
pub fn root() -> &'static Path {
    Path::new(env!("CARGO_MANIFEST_DIR")).parent().expect("xtask is inside the workspace")
}

/// For `map_err`: puts the file's name before an error.
fn at<E: std::fmt::Display>(path: &Path) -> impl Fn(E) -> Error {
    move |error| format!("{}: {error}", path.display()).into()
}

fn read_toml<T: DeserializeOwned>(path: &Path) -> Result<T, Error> {
    toml::from_str(&fs::read_to_string(path).map_err(at(path))?).map_err(at(path))
}
