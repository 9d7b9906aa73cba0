//! Compiles the workspace for the systems that it is not built on.

use std::path::Path;

use super::skip::skip;
use crate::{
    Error,
    cross::{WINDOWS, cargo_for},
    process::run,
};

const CHECK: &str = "check --quiet --locked --workspace --all-targets --all-features";

pub fn check(root: &Path) -> Result<(), Error> {
    for target in [WINDOWS, "aarch64-apple-darwin"] {
        let Some(mut command) = cargo_for(target, root, CHECK) else {
            skip(&format!("no standard library for {target}\n  run `rustup target add {target}`"))?;
            continue;
        };
        run(&mut command)?;
        println!("{target}: checked");
    }
    Ok(())
}
