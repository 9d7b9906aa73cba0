//! Uses the crates as other people will: from their packages and from a git URL, outside the checkout.

use std::{
    collections::BTreeSet,
    env::consts::EXE_SUFFIX,
    fs,
    path::{Path, PathBuf},
    process::Command,
};

use crate::{
    Error, at,
    cargo::{cargo, libraries, packages},
    process::{read, run},
};

const PROGRAM: &str = "barco-cli";
/// No library pulls these in unless a feature asks for them.
const EXTRAS: [&str; 7] = ["barco-sim", "clap", "defmt", "embedded-io", "serde", "tokio", "toml"];
const GATEWAY: &str = "barco-gateway";
/// The extras that it cannot serve without.
const GATEWAY_NEEDS: [&str; 2] = ["serde", "tokio"];
/// These serve people who have their own bytes, and so do without the catalog as well.
const BARE: [&str; 4] = ["barco-codec", "barco-net", "barco-pjlink", "barco-serial"];

/// Packages the working tree, and takes the last commit by its git URL.
pub fn check(root: &Path) -> Result<(), Error> {
    let folder = tempfile::tempdir()?;
    let outside = Outside { root, folder: folder.path() };

    let unpacked = outside.unpack()?;
    outside.install("packages", &["--path", &unpacked.join(PROGRAM).to_string_lossy()])?;
    outside.test(&unpacked)?;

    let path = root.to_string_lossy().replace('\\', "/");
    let url = format!("file:///{}", path.trim_start_matches('/'));
    let commit = read(Command::new("git").current_dir(root).args(["rev-parse", "HEAD"]))?;
    for library in libraries(root)? {
        outside.depend_on(&library.name, &url, commit.trim())?;
    }
    outside.install("git", &["--git", &url, "--rev", commit.trim(), PROGRAM])
}

struct Outside<'a> {
    root: &'a Path,
    folder: &'a Path,
}

impl Outside<'_> {
    /// Builds go in a new folder, because cargo takes a package whose version it has seen to be unchanged.
    fn cargo(&self, folder: &Path, words: &str) -> Command {
        let mut command = cargo(folder, words);
        command.env("CARGO_TARGET_DIR", self.folder.join("target"));
        command.env("CARGO_PROFILE_DEV_DEBUG", "false").env("CARGO_INCREMENTAL", "0");
        command
    }

    /// A folder with this manifest, and with the workspace's versions of other people's crates.
    fn project(&self, name: &str, manifest: &str) -> Result<PathBuf, Error> {
        let project = self.folder.join(name);
        fs::create_dir_all(&project)?;
        fs::write(project.join("Cargo.toml"), manifest)?;
        fs::copy(self.root.join("Cargo.lock"), project.join("Cargo.lock"))?;
        Ok(project)
    }

    /// Makes the packages, and unpacks them as a workspace in which they stand in for the registry's.
    fn unpack(&self) -> Result<PathBuf, Error> {
        // They are built once they are unpacked.
        let words =
            "package --quiet --locked --no-verify --allow-dirty --workspace --exclude xtask";
        run(&mut self.cargo(self.root, words))?;

        let packages = packages(self.root)?;
        let patches = packages.iter().map(|p| format!("{0}.path = '{0}'\n", p.name));
        let workspace = "[workspace]\nresolver = '3'\nmembers = ['barco-*']\n[patch.crates-io]\n";
        let unpacked =
            self.project("unpacked", &format!("{workspace}{}", patches.collect::<String>()))?;
        for package in packages {
            let stem = format!("{}-{}", package.name, package.version);
            let archive = self.folder.join(format!("target/package/{stem}.crate"));
            run(Command::new("tar").current_dir(&unpacked).arg("-xzf").arg(&archive))?;
            let folder = unpacked.join(&package.name);
            fs::rename(unpacked.join(stem), &folder)?;

            let text = |path: PathBuf| fs::read_to_string(&path).map_err(at(&path));
            text(folder.join("README.md"))?;
            for licence in ["LICENSE-APACHE", "LICENSE-MIT"] {
                if text(folder.join(licence))? != text(self.root.join(licence))? {
                    return Err(
                        format!("{}: {licence} is not the workspace's", package.name).into()
                    );
                }
            }
            println!("{}: packaged in {} KiB", package.name, fs::metadata(archive)?.len() / 1024);
        }
        // Writes the lock file that `install` is held to.
        read(&mut self.cargo(&unpacked, "metadata --quiet --format-version 1"))?;
        Ok(unpacked)
    }

    /// A test that needs a file outside its package fails here.
    fn test(&self, unpacked: &Path) -> Result<(), Error> {
        let mut tests = self.cargo(unpacked, "test --quiet --workspace --tests --features");
        let report = tests
            .arg("barco-codec/alloc,barco-codec/embedded-io,barco-codec/embedded-io-async")
            .output()?;
        if !report.status.success() {
            let report =
                String::from_utf8_lossy(&[report.stdout, report.stderr].concat()).into_owned();
            return Err(format!("the packages' own tests fail\n{report}").into());
        }
        println!("the packages' own tests pass");
        Ok(())
    }

    /// Type-checks a crate whose one dependency is `library`.
    fn depend_on(&self, library: &str, url: &str, commit: &str) -> Result<(), Error> {
        let manifest = format!(
            "package = {{ name = 'user', edition = '2024' }}\n\
             lib.path = 'lib.rs'\n\
             dependencies.{library} = {{ git = '{url}', rev = '{commit}' }}\n\
             [workspace]\n"
        );
        let user = self.project(&format!("uses-{library}"), &manifest)?;
        fs::write(user.join("lib.rs"), format!("pub use {};", library.replace('-', "_")))?;
        run(&mut self.cargo(&user, "check --quiet"))?;

        let tree = read(&mut self.cargo(&user, "tree --quiet --edges normal --prefix none"))?;
        let names = tree.lines().filter_map(|line| line.split(' ').next());
        let names: BTreeSet<_> = names.filter(|name| !["user", library].contains(name)).collect();
        let extras =
            EXTRAS.into_iter().filter(|name| library != GATEWAY || !GATEWAY_NEEDS.contains(name));
        let mut unwanted = extras.chain(BARE.contains(&library).then_some("barco-catalog"));
        if let Some(name) = unwanted.find(|name| names.contains(name)) {
            return Err(format!("{library} pulls in {name}").into());
        }
        println!("{library}: compiles from git, with {}", Vec::from_iter(names).join(" "));
        Ok(())
    }

    /// Installs the program from `source`, and has it do its main job.
    fn install(&self, origin: &str, source: &[&str]) -> Result<(), Error> {
        let prefix = self.folder.join(format!("from-{origin}"));
        let words = "install --quiet --locked --debug --root";
        run(self.cargo(self.folder, words).arg(&prefix).args(source))?;

        let mut barco = Command::new(prefix.join(format!("bin/barco{EXE_SUFFIX}")));
        let status = read(barco.current_dir(&prefix).args(["-t", "sim:rlm", "status"]))?;
        if !status.lines().any(|line| line.split_whitespace().eq(["power", "on"])) {
            return Err(format!("installed from {origin}, `status` prints {status:?}").into());
        }
        println!("{PROGRAM}: runs when installed from {origin}");
        Ok(())
    }
}
