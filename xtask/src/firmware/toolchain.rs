//! Cargo and clippy for the Cortex-M0.

use std::{
    env,
    path::{Path, PathBuf},
    process::Command,
};

use crate::{Error, cross::Compiler, process::probe};

const TARGET: &str = "thumbv6m-none-eabi";
/// What would put the host's flags or wrappers into an image.
const INHERITED: [&str; 5] = [
    "CARGO_BUILD_RUSTFLAGS",
    "CARGO_ENCODED_RUSTFLAGS",
    "RUSTC_WORKSPACE_WRAPPER",
    "RUSTC_WRAPPER",
    "RUSTFLAGS",
];

pub struct Toolchain {
    compiler: Compiler,
    target_dir: PathBuf,
}

impl Toolchain {
    pub fn find(root: &Path) -> Result<Self, Error> {
        let can_link = |it: &Compiler| !it.builds_std || probe("ld.lld", &["--version"]).is_some();
        let compiler = Compiler::find(TARGET).filter(can_link).ok_or(format!(
            "no compiler for {TARGET}\n  run `rustup target add {TARGET}`\n  \
             or, on Debian 12, `apt-get install rustc-web cargo-web rust-web-src lld`"
        ))?;
        Ok(Self { compiler, target_dir: root.join("target/firmware") })
    }

    pub fn version(&self) -> Result<String, Error> {
        Ok(probe(&self.compiler.rustc, &["--version"]).ok_or("rustc does not run")?)
    }

    /// Where the release images are.
    pub fn images(&self) -> PathBuf {
        self.target_dir.join(TARGET).join("release")
    }

    /// `cargo VERB` for the target, in `folder`.
    pub fn cargo(&self, verb: &str, folder: &Path) -> Command {
        self.command(&self.compiler.cargo, verb, folder)
    }

    /// `cargo clippy` for the target, in `folder`.
    pub fn clippy(&self, folder: &Path) -> Result<Command, Error> {
        // Any cargo would find rustup's clippy first, which cannot read what Debian's compiler builds.
        let clippy =
            self.compiler.cargo.with_file_name(format!("cargo-clippy{}", env::consts::EXE_SUFFIX));
        if !clippy.exists() {
            let install = match self.compiler.builds_std {
                true => "apt-get install rust-web-clippy",
                false => "rustup component add clippy",
            };
            return Err(format!("no clippy for {TARGET}\n  run `{install}`").into());
        }
        Ok(self.command(&clippy, "clippy", folder))
    }

    fn command(&self, program: &Path, verb: &str, folder: &Path) -> Command {
        let mut command = self.compiler.command(program, folder);
        command.args([verb, "--quiet", "--locked", "--target", TARGET]);
        command.arg("--target-dir").arg(&self.target_dir);
        // The check reads the log, so the user's own filter must not silence it.
        command.env("DEFMT_LOG", "info");
        for variable in INHERITED {
            command.env_remove(variable);
        }
        if self.compiler.builds_std {
            command.arg("-Zbuild-std=core");
            command.env("CARGO_TARGET_THUMBV6M_NONE_EABI_LINKER", "ld.lld");
        }
        command
    }
}
