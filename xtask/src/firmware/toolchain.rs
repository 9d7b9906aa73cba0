//! Finds a compiler for the Cortex-M0.

use std::{
    env,
    ffi::OsStr,
    path::{Path, PathBuf},
    process::Command,
};

use crate::Error;

const TARGET: &str = "thumbv6m-none-eabi";
const DEBIAN: &str = "/usr/bin";
/// What would lead Debian's compiler back to the one that runs this task, or put the host's flags into an image.
const INHERITED: [&str; 6] = [
    "CARGO_ENCODED_RUSTFLAGS",
    "LD_LIBRARY_PATH",
    "RUSTC_WORKSPACE_WRAPPER",
    "RUSTC_WRAPPER",
    "RUSTFLAGS",
    "CARGO_BUILD_RUSTFLAGS",
];

pub struct Toolchain {
    cargo: PathBuf,
    rustc: PathBuf,
    /// It is Debian's, which has no `core` for the target and builds one from source.
    builds_core: bool,
    target_dir: PathBuf,
}

impl Toolchain {
    /// The compiler that runs this task if it has the target, and otherwise Debian's.
    pub fn find(root: &Path) -> Result<Self, Error> {
        let target_dir = root.join("target/firmware");
        let rustc = PathBuf::from(env::var_os("RUSTC").unwrap_or("rustc".into()));
        let libraries = output(&rustc, &["--print", "target-libdir", "--target", TARGET]);
        if libraries.is_some_and(|folder| Path::new(&folder).is_dir()) {
            return Ok(Self { cargo: env!("CARGO").into(), rustc, builds_core: false, target_dir });
        }

        let [cargo, rustc] = ["cargo", "rustc"].map(|tool| Path::new(DEBIAN).join(tool));
        let has_source = output(&rustc, &["--print", "sysroot"]).is_some_and(|sysroot| {
            Path::new(&sysroot).join("lib/rustlib/src/rust/library").is_dir()
        });
        if has_source && cargo.exists() && output("ld.lld", &["--version"]).is_some() {
            return Ok(Self { cargo, rustc, builds_core: true, target_dir });
        }
        Err(format!(
            "no compiler for {TARGET}\n  run `rustup target add {TARGET}`\n  \
             or, on Debian 12, `apt-get install rustc-web cargo-web rust-web-src lld`"
        )
        .into())
    }

    pub fn version(&self) -> Result<String, Error> {
        Ok(output(&self.rustc, &["--version"]).ok_or("rustc does not run")?)
    }

    /// Where the release images are.
    pub fn images(&self) -> PathBuf {
        self.target_dir.join(TARGET).join("release")
    }

    /// `cargo VERB` for the target, in `folder`.
    pub fn cargo(&self, verb: &str, folder: &Path) -> Command {
        self.command(&self.cargo, verb, folder)
    }

    /// `cargo clippy` for the target, in `folder`.
    pub fn clippy(&self, folder: &Path) -> Result<Command, Error> {
        // Any cargo would find rustup's clippy first, which cannot read what Debian's compiler builds.
        let clippy = self.cargo.with_file_name(format!("cargo-clippy{}", env::consts::EXE_SUFFIX));
        if !clippy.exists() {
            let install = match self.builds_core {
                true => "apt-get install rust-web-clippy",
                false => "rustup component add clippy",
            };
            return Err(format!("no clippy for {TARGET}\n  run `{install}`").into());
        }
        Ok(self.command(&clippy, "clippy", folder))
    }

    fn command(&self, program: &Path, verb: &str, folder: &Path) -> Command {
        let mut command = Command::new(program);
        command.current_dir(folder).args([verb, "--quiet", "--locked", "--target", TARGET]);
        command.arg("--target-dir").arg(&self.target_dir);
        // The check reads the log, so the user's own filter must not silence it.
        command.env("CARGO", &self.cargo).env("RUSTC", &self.rustc).env("DEFMT_LOG", "info");
        for variable in INHERITED {
            command.env_remove(variable);
        }
        if self.builds_core {
            command.arg("-Zbuild-std=core").env("RUSTC_BOOTSTRAP", "1");
            command.env("CARGO_TARGET_THUMBV6M_NONE_EABI_LINKER", "ld.lld");
            command.env_remove("RUSTUP_TOOLCHAIN");
        }
        command
    }
}

/// What `program` prints, if it is there and succeeds.
pub fn output(program: impl AsRef<OsStr>, arguments: &[&str]) -> Option<String> {
    let output = Command::new(program).args(arguments).output().ok()?;
    output.status.success().then(|| String::from_utf8_lossy(&output.stdout).trim().to_owned())
}

pub fn run(command: &mut Command) -> Result<(), Error> {
    match command.status() {
        Ok(status) if status.success() => Ok(()),
        Ok(status) => Err(format!("{status} from {command:?}").into()),
        Err(error) => Err(format!("cannot run {command:?}: {error}").into()),
    }
}
