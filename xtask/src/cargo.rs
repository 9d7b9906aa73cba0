//! Running cargo, and asking it about the workspace.

use std::{
    collections::BTreeMap,
    path::{Path, PathBuf},
    process::Command,
};

use serde::Deserialize;

use crate::{
    Error,
    process::{read, run},
};

/// The cargo that built this task, in `folder`, with the space-separated `words`.
pub fn cargo(folder: &Path, words: &str) -> Command {
    let mut command = Command::new(env!("CARGO"));
    command.current_dir(folder).args(words.split(' '));
    command
}

/// Builds `target/debug/barco`, and returns its folder. Tests in other languages look for it there.
pub fn build_barco(root: &Path) -> Result<PathBuf, Error> {
    let target = root.join("target");
    // With the features that the tests have, so that nothing is compiled twice.
    let words = "build --quiet --locked --workspace --bin barco --test program --target-dir";
    run(cargo(root, words).arg(&target))?;
    Ok(target.join("debug"))
}

#[derive(Deserialize)]
pub struct Package {
    pub name: String,
    pub version: String,
    pub features: BTreeMap<String, Vec<String>>,
    targets: Vec<Target>,
    /// The registries that it may go to, if not all.
    publish: Option<Vec<String>>,
}

#[derive(Deserialize)]
struct Target {
    name: String,
    kind: Vec<String>,
}

impl Package {
    /// The names of its targets of one kind, such as `example`.
    pub fn targets(&self, kind: &str) -> impl Iterator<Item = &str> {
        let targets = self.targets.iter().filter(move |t| t.kind.iter().any(|own| own == kind));
        targets.map(|target| target.name.as_str())
    }
}

/// The packages that are published.
pub fn packages(root: &Path) -> Result<Vec<Package>, Error> {
    #[derive(Deserialize)]
    struct Metadata {
        packages: Vec<Package>,
    }

    let json = read(&mut cargo(root, "metadata --no-deps --format-version 1"))?;
    let Metadata { mut packages } = serde_json::from_str(&json)?;
    packages.retain(|package| package.publish.is_none());
    Ok(packages)
}

/// The published packages that have no program.
pub fn libraries(root: &Path) -> Result<Vec<Package>, Error> {
    let mut packages = packages(root)?;
    packages.retain(|package| package.targets("bin").next().is_none());
    Ok(packages)
}
