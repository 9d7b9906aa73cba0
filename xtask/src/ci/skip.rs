//! What a step does when this machine lacks something that it needs.

use std::env;

use crate::Error;

/// Says so and carries on. With `CI` set it fails, as nobody reads the log of a run that passed.
pub fn skip(reason: &str) -> Result<(), Error> {
    if env::var_os("CI").is_some_and(|value| !value.is_empty()) {
        return Err(format!("{reason}\n  with `CI` set, nothing is skipped").into());
    }
    println!("SKIPPED: {reason}");
    Ok(())
}
