//! Compiles the workspace for the systems that it is not built on.

use std::{path::Path, process::Command};

use super::cargo::{cargo, read, run};
use crate::Error;

pub const WINDOWS: &str = "x86_64-pc-windows-gnu";
pub const TARGET_DIR: &str = "target/platforms";
const CHECK: &str = "check --quiet --locked --workspace --all-targets --all-features";

pub fn check(root: &Path) -> Result<(), Error> {
    for target in [WINDOWS, "aarch64-apple-darwin"] {
        let Some(mut command) = cargo_for(target, root, CHECK) else {
            println!("{target}: SKIPPED, for want of its standard library");
            println!("  run `rustup target add {target}`");
            continue;
        };
        run(&mut command)?;
        println!("{target}: checked");
    }
    Ok(())
}

/// Cargo for `target`, with the space-separated `words`, if a standard library is to be had.
pub fn cargo_for(target: &str, root: &Path, words: &str) -> Option<Command> {
    let mut command =
        with_installed_std(target, root, words).or_else(|| with_debian(target, root, words))?;
    command.args(["--target", target, "--target-dir", TARGET_DIR]);
    command.env("CARGO_PROFILE_DEV_DEBUG", "false");
    Some(command)
}

fn with_installed_std(target: &str, root: &Path, words: &str) -> Option<Command> {
    let folder = read(Command::new("rustc").args(["--print", "target-libdir", "--target", target]));
    Path::new(folder.ok()?.trim()).is_dir().then(|| cargo(root, words))
}

/// Debian's compiler comes with the standard library's source.
fn with_debian(target: &str, root: &Path, words: &str) -> Option<Command> {
    let [cargo, rustc, source] =
        ["/usr/bin/cargo", "/usr/bin/rustc", "/usr/lib/rustlib/src/rust/library"];
    let mut command = Command::new(cargo);
    command.current_dir(root).args(words.split(' ')).arg("-Zbuild-std");
    command.env("RUSTC", rustc).env("RUSTC_BOOTSTRAP", "1").env_remove("LD_LIBRARY_PATH");
    let dlltool = (target == WINDOWS).then_some("/usr/bin/x86_64-w64-mingw32-dlltool");
    let mut needed = [cargo, rustc, source].into_iter().chain(dlltool);
    needed.all(|path| Path::new(path).exists()).then_some(command)
}
