//! Proves the embedded use: the libraries build for a Cortex-M0, keep to their budgets, and drive a projector from it.

mod emulator;
mod sizes;
mod toolchain;

use std::path::Path;

pub(crate) use self::{
    emulator::{QEMU, find_qemu},
    toolchain::Toolchain,
};
use crate::{Error, cargo::cargo, process::run};

/// The libraries are type-checked with none of these and with them all, and `barco-ascii` with each alone.
const FEATURES: [&str; 3] = ["defmt", "embedded-io", "embedded-io-async"];

/// Builds the libraries and `firmware/`, checks the sizes, and runs the program in QEMU against simulators.
pub fn check(root: &Path) -> Result<(), Error> {
    let (toolchain, firmware) = (Toolchain::find(root)?, root.join("firmware"));
    find_qemu()?;
    println!("building with {}", toolchain.version()?);

    let libraries = ["barco-codec", "barco-catalog", "barco-ascii", "barco-pjlink", "barco-bridge"];
    let libraries = libraries.map(|library| format!("--package={library}"));
    for features in ["", &FEATURES.join(",")] {
        run(toolchain.cargo("check", root).args(&libraries).args(["--features", features]))?;
    }
    for feature in FEATURES {
        run(toolchain.cargo("check", root).args(["-p", "barco-ascii", "--features", feature]))?;
    }
    // One at a time, or the program's features would reach the measured images.
    for package in ["sizes", "barco-firmware"] {
        run(toolchain.cargo("build", &firmware).args(["--release", "-p", package]))?;
    }

    let images = toolchain.images();
    sizes::check(&images)?;
    emulator::check(&images.join("barco-firmware"))
}

/// Runs rustfmt and clippy on `firmware/`, which the workspace's own runs leave out.
pub fn lint(root: &Path) -> Result<(), Error> {
    let firmware = root.join("firmware");
    let packages = ["-p", "barco-firmware", "-p", "sizes"];
    run(cargo(&firmware, "fmt --check").args(packages))?;
    run(Toolchain::find(root)?.clippy(&firmware)?.args(packages).args(["--", "-D", "warnings"]))
}
