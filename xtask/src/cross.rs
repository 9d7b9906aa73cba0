//! Compilers for other targets than this machine.

use std::{
    env,
    path::{Path, PathBuf},
    process::Command,
};

use crate::process::probe;

pub const WINDOWS: &str = "x86_64-pc-windows-gnu";
/// Where [`cargo_for`] builds.
pub const TARGET_DIR: &str = "target/platforms";

pub struct Compiler {
    pub cargo: PathBuf,
    pub rustc: PathBuf,
    /// It is Debian's, which builds the target's standard library from source.
    pub builds_std: bool,
}

impl Compiler {
    /// The compiler that runs this task if it has `target`, and otherwise Debian's.
    pub fn find(target: &str) -> Option<Self> {
        let rustc = PathBuf::from(env::var_os("RUSTC").unwrap_or("rustc".into()));
        let libraries = probe(&rustc, &["--print", "target-libdir", "--target", target]);
        if libraries.is_some_and(|folder| Path::new(&folder).is_dir()) {
            return Some(Self { cargo: env!("CARGO").into(), rustc, builds_std: false });
        }

        let [cargo, rustc] = ["/usr/bin/cargo", "/usr/bin/rustc"].map(PathBuf::from);
        let sysroot = PathBuf::from(probe(&rustc, &["--print", "sysroot"])?);
        let is_whole = cargo.exists() && sysroot.join("lib/rustlib/src/rust/library").is_dir();
        is_whole.then_some(Self { cargo, rustc, builds_std: true })
    }

    /// Runs `program`, which is its cargo or its clippy, in `folder`. The caller adds `-Zbuild-std`.
    pub fn command(&self, program: &Path, folder: &Path) -> Command {
        let mut command = Command::new(program);
        command.current_dir(folder).env("CARGO", &self.cargo).env("RUSTC", &self.rustc);
        if self.builds_std {
            command.env("RUSTC_BOOTSTRAP", "1");
            // These would lead it back to the compiler that runs this task.
            command.env_remove("LD_LIBRARY_PATH").env_remove("RUSTUP_TOOLCHAIN");
        }
        command
    }
}

/// Cargo for a desktop `target`, with the space-separated `words`, if a standard library is to be had.
pub fn cargo_for(target: &str, root: &Path, words: &str) -> Option<Command> {
    let compiler = Compiler::find(target)?;
    let mut command = compiler.command(&compiler.cargo, root);
    command.args(words.split(' ')).args(["--target", target, "--target-dir", TARGET_DIR]);
    command.env("CARGO_PROFILE_DEV_DEBUG", "false");
    if compiler.builds_std {
        if target == WINDOWS && !Path::new("/usr/bin/x86_64-w64-mingw32-dlltool").exists() {
            return None;
        }
        command.arg("-Zbuild-std");
    }
    Some(command)
}
