//! Tests who gets into `barco serve` from other addresses, in a network namespace that nothing can leave.

use std::{path::Path, process::Command};

use super::cargo::{cargo, run};
use crate::Error;

const TESTS: &str = "test --quiet --locked --workspace --test program";
/// Linux takes every address of a network on the loopback interface for its own.
const SET_UP: &str = "PATH=$PATH:/usr/sbin:/sbin && ip link set lo up \
    && ip address add 192.0.2.1/24 dev lo && ip address add 198.51.100.1/24 dev lo && exec \"$@\"";

pub fn check(root: &Path) -> Result<(), Error> {
    let unshare = || {
        let mut command = Command::new("unshare");
        command.current_dir(root).args(["--net", "--map-root-user"]);
        command
    };
    if !unshare().arg("true").status().is_ok_and(|status| status.success()) {
        println!("SKIPPED, as `unshare` cannot make a network namespace here");
        return Ok(());
    }
    // Outside, where cargo can still fetch.
    run(cargo(root, TESTS).arg("--no-run"))?;
    let mut inside = unshare();
    inside.args(["sh", "-c", SET_UP, "sh", env!("CARGO")]).args(TESTS.split(' '));
    run(inside.args(["--", "--ignored", "serve::namespace"]))
}
