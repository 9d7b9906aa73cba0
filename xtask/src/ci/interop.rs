//! Other people's PJLink and OSC clients, against the gateway.

use std::{path::Path, process::Command};

use crate::{Error, cargo::build_barco, process::run};

pub fn check(root: &Path) -> Result<(), Error> {
    let (folder, tools) = (root.join("interop"), root.join("target/interop/venv/bin"));
    // The JavaScript is checked with the page's tools.
    let needed = [root.join("barco-gateway/page/node_modules"), folder.join("node_modules")];
    if let Some(missing) = needed.iter().chain([&tools]).find(|path| !path.exists()) {
        return Err(format!("{} is missing: see docs/development.md", missing.display()).into());
    }
    let tool = |program: &Path, words: &str| {
        let mut command = Command::new(program);
        command.current_dir(&folder).env("PYTHONDONTWRITEBYTECODE", "1");
        run(command.args(words.split_whitespace()))
    };
    tool(&tools.join("ruff"), "format --check --quiet")?;
    tool(&tools.join("ruff"), "check --quiet")?;
    tool(&tools.join("mypy"), "")?;
    tool(Path::new("npm"), "run -s lint")?;
    tool(Path::new("npm"), "run -s types")?;
    build_barco(root)?;
    tool(&tools.join("pytest"), "--quiet")
}
