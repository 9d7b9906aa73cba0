//! Type-checks the workspace for the systems that it is not built on.

use std::{path::Path, process::Command};

use super::cargo::{cargo, read, run};
use crate::Error;

const TARGETS: [&str; 2] = ["x86_64-pc-windows-gnu", "aarch64-apple-darwin"];
const CHECK: &str = "check --quiet --locked --workspace --all-targets --all-features";

pub fn check(root: &Path) -> Result<(), Error> {
    for target in TARGETS {
        let Some(mut command) =
            with_installed_std(root, target).or_else(|| with_debian(root, target))
        else {
            println!("{target}: SKIPPED, for want of its standard library");
            println!("  run `rustup target add {target}`");
            continue;
        };
        command.args(["--target", target, "--target-dir", "target/platforms"]);
        run(&mut command)?;
        println!("{target}: checked");
    }
    Ok(())
}

fn with_installed_std(root: &Path, target: &str) -> Option<Command> {
    let folder = read(Command::new("rustc").args(["--print", "target-libdir", "--target", target]));
    Path::new(folder.ok()?.trim()).is_dir().then(|| cargo(root, CHECK))
}

/// Debian's compiler comes with the standard library's source.
fn with_debian(root: &Path, target: &str) -> Option<Command> {
    let [cargo, rustc, source] =
        ["/usr/bin/cargo", "/usr/bin/rustc", "/usr/lib/rustlib/src/rust/library"];
    let mut command = Command::new(cargo);
    command.current_dir(root).args(CHECK.split(' ')).arg("-Zbuild-std");
    command.env("RUSTC", rustc).env("RUSTC_BOOTSTRAP", "1").env_remove("LD_LIBRARY_PATH");
    let dlltool = target.contains("windows").then_some("/usr/bin/x86_64-w64-mingw32-dlltool");
    let mut needed = [cargo, rustc, source].into_iter().chain(dlltool);
    needed.all(|path| Path::new(path).exists()).then_some(command)
}
