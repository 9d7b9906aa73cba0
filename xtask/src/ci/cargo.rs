//! Running cargo, and asking it about the workspace.

use std::{
    collections::BTreeMap,
    path::Path,
    process::{Command, Stdio},
};

use serde::Deserialize;

use crate::Error;

/// The cargo that built this task, in `folder`, with the space-separated `words`.
pub fn cargo(folder: &Path, words: &str) -> Command {
    let mut command = Command::new(env!("CARGO"));
    command.current_dir(folder).args(words.split(' '));
    command
}

pub fn run(command: &mut Command) -> Result<(), Error> {
    read(command.stdout(Stdio::inherit())).map(drop)
}

/// What `command` prints, if it succeeds.
pub fn read(command: &mut Command) -> Result<String, Error> {
    match command.stderr(Stdio::inherit()).output() {
        Ok(output) if output.status.success() => Ok(String::from_utf8(output.stdout)?),
        Ok(output) => Err(format!("{} from {command:?}", output.status).into()),
        Err(error) => Err(format!("cannot run {command:?}: {error}").into()),
    }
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
