//! Builds `barco.exe`, and runs it under Wine against simulators.

#[cfg(unix)]
mod trials;
#[cfg(unix)]
mod wine;

use std::path::Path;

use crate::Error;

/// Runs every trial. One that fails does not stop the rest.
#[cfg(unix)]
pub fn check(root: &Path) -> Result<(), Error> {
    use crate::{
        cross::{TARGET_DIR, WINDOWS, cargo_for},
        process::run,
    };

    println!("{}", wine::version()?);
    let mut build = cargo_for(WINDOWS, root, "build --quiet --locked -p barco-cli")
        .ok_or(format!("no compiler for Windows\n  run `rustup target add {WINDOWS}`"))?;
    run(&mut build)?;

    let wine = wine::Wine::start(&root.join(TARGET_DIR).join(WINDOWS).join("debug/barco.exe"))?;
    let mut failed = 0;
    for (name, trial) in trials::ALL {
        match trial(&wine) {
            Ok(()) => println!("{name}: ok"),
            Err(error) => {
                println!("{name}: FAILED: {error}");
                failed += 1;
            }
        }
    }
    if failed == 0 { Ok(()) } else { Err(format!("trials that failed: {failed}").into()) }
}

/// Fails, as the COM ports are pseudo-terminals.
#[cfg(not(unix))]
pub fn check(_: &Path) -> Result<(), Error> {
    Err("this task needs Wine and pseudo-terminals; on Windows, run `cargo test --workspace`"
        .into())
}
