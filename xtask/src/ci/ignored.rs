//! The program's tests that need more than Rust or take long, and that `cargo test` therefore ignores.

use std::{path::Path, process::Command};

use super::skip::skip;
use crate::{
    Error,
    cargo::cargo,
    process::{probe, read, run},
};

const TESTS: &str = "test --quiet --locked --workspace --test program";
/// Linux takes every address of a network on the loopback interface for its own.
const SET_UP: &str = "export PATH=$PATH:/usr/sbin:/sbin && ip link set lo up \
    && ip address add 192.0.2.1/24 dev lo && ip address add 198.51.100.1/24 dev lo && exec \"$@\"";

pub fn serial_server(root: &Path) -> Result<(), Error> {
    run(cargo(root, TESTS).args(selection(root, "ser2net")?))
}

pub fn soak(root: &Path) -> Result<(), Error> {
    run(cargo(root, TESTS).args(selection(root, "serve::soak")?))
}

/// Who gets into `barco serve` from other addresses.
pub fn admission(root: &Path) -> Result<(), Error> {
    run_in_namespace(root, "serve::namespace")
}

/// Lost packets, and a limit on tasks.
pub fn kernel(root: &Path) -> Result<(), Error> {
    run_in_namespace(root, "serve::kernel")
}

/// In a network namespace that nothing can leave.
fn run_in_namespace(root: &Path, module: &str) -> Result<(), Error> {
    // Root keeps the other users, as a limit on tasks binds only them.
    let ways: [&[&str]; 2] = [&["--net"], &["--net", "--map-root-user"]];
    let works = |way: &&[&str]| probe("unshare", &[way, &["true"][..]].concat()).is_some();
    let Some(way) = ways.into_iter().find(works) else {
        return skip("`unshare` cannot make a network namespace here");
    };
    // This also builds the tests outside the namespace, where cargo can still fetch.
    let selection = selection(root, module)?;
    let mut inside = Command::new("unshare");
    inside.current_dir(root).args(way).args(["sh", "-c", SET_UP, "sh", env!("CARGO")]);
    run(inside.args(TESTS.split(' ')).args(selection))
}

/// The arguments that pick the ignored tests of `module`. Cargo passes if there are none, so this fails.
fn selection<'a>(root: &Path, module: &'a str) -> Result<[&'a str; 3], Error> {
    let arguments = ["--", "--ignored", module];
    let list = read(cargo(root, TESTS).args(arguments).arg("--list"))?;
    if !list.lines().any(|line| line.ends_with(": test")) {
        return Err(format!("`{module}` has no ignored tests").into());
    }
    Ok(arguments)
}
