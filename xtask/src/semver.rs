//! Whether a program that was written against the last release can still be built.

use std::{path::Path, process::Command};

use crate::{
    Error,
    cargo::{cargo, libraries},
    process::{probe, read, run},
};

/// The commit of the last release.
const RELEASE: &str = "4e8d8b1";

/// Runs cargo-semver-checks on each library that the release has.
pub fn check(root: &Path) -> Result<(), Error> {
    if probe(env!("CARGO"), &["semver-checks", "--version"]).is_none() {
        return Err(
            "cargo-semver-checks is missing: `cargo install --locked cargo-semver-checks`".into()
        );
    }
    let released =
        read(Command::new("git").current_dir(root).args(["ls-tree", "--name-only", RELEASE]))?;
    // Whatever the version numbers say, a release may add and deprecate, and never break.
    let mut command =
        cargo(root, "semver-checks --all-features --release-type minor --baseline-rev");
    command.arg(RELEASE);
    for library in libraries(root)? {
        if released.lines().any(|folder| folder == library.name) {
            command.args(["--package", &library.name]);
        }
    }
    run(&mut command)
}
