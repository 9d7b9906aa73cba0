//! The program's tests that need more than Rust, and that `cargo test` therefore ignores.

use std::{path::Path, process::Command};

use super::skip::skip;
use crate::{
    Error,
    cargo::cargo,
    process::{probe, read, run},
};

const TESTS: &str = "test --quiet --locked --workspace --test program";
const NAMESPACE: [&str; 2] = ["--net", "--map-root-user"];
/// Linux takes every address of a network on the loopback interface for its own.
const SET_UP: &str = "PATH=$PATH:/usr/sbin:/sbin && ip link set lo up \
    && ip address add 192.0.2.1/24 dev lo && ip address add 198.51.100.1/24 dev lo && exec \"$@\"";

pub fn serial_server(root: &Path) -> Result<(), Error> {
    run(cargo(root, TESTS).args(selection(root, "ser2net")?))
}

/// Who gets into `barco serve` from other addresses, in a network namespace that nothing can leave.
pub fn admission(root: &Path) -> Result<(), Error> {
    if probe("unshare", &[&NAMESPACE[..], &["true"]].concat()).is_none() {
        return skip("`unshare` cannot make a network namespace here");
    }
    // This also builds the tests outside the namespace, where cargo can still fetch.
    let selection = selection(root, "serve::namespace")?;
    let mut inside = Command::new("unshare");
    inside.current_dir(root).args(NAMESPACE).args(["sh", "-c", SET_UP, "sh", env!("CARGO")]);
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
