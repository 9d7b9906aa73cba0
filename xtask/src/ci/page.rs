//! Lints and type-checks the control page, and uses it in Chromium.

use std::{path::Path, process::Command};

use crate::{Error, cargo::build_barco, process::run};

pub fn check(root: &Path) -> Result<(), Error> {
    let folder = root.join("barco-gateway/page");
    if !folder.join("node_modules").exists() {
        return Err(format!("run `npm ci` in {} first", folder.display()).into());
    }
    let npm = |script| run(Command::new("npm").current_dir(&folder).args(["run", "-s", script]));
    npm("lint")?;
    npm("types")?;
    build_barco(root)?;
    npm("test")
}
