//! Running other programs, and waiting for them.

use std::{
    ffi::OsStr,
    process::{Child, Command, Stdio},
    thread,
    time::{Duration, Instant},
};

use crate::Error;

/// A program that is ended when this is dropped.
pub struct Running(pub Child);

impl Drop for Running {
    fn drop(&mut self) {
        let _ = self.0.kill().and_then(|()| self.0.wait());
    }
}

pub fn run(command: &mut Command) -> Result<(), Error> {
    read(command.stdout(Stdio::inherit())).map(drop)
}

/// What `command` prints, if it succeeds.
pub fn read(command: &mut Command) -> Result<String, Error> {
    match command.stderr(Stdio::inherit()).output() {
        Ok(output) if output.status.success() => Ok(String::from_utf8(output.stdout)?),
        Ok(output) => Err(format!("{} from {command:?}", output.status).into()),
        Err(error) => Err(format!("cannot run {command:?}: {error}").into()),
    }
}

/// Asks a program that may be missing. It shows no error, and trims the answer.
pub fn probe(program: impl AsRef<OsStr>, arguments: &[&str]) -> Option<String> {
    let output = Command::new(program).args(arguments).output().ok()?;
    output.status.success().then(|| String::from_utf8_lossy(&output.stdout).trim().to_owned())
}

/// Calls `look` until it finds something, or gives `None` once `limit` has passed.
pub fn poll<T>(
    limit: Duration,
    mut look: impl FnMut() -> Result<Option<T>, Error>,
) -> Result<Option<T>, Error> {
    let started = Instant::now();
    loop {
        let found = look()?;
        if found.is_some() || started.elapsed() >= limit {
            return Ok(found);
        }
        thread::sleep(Duration::from_millis(20));
    }
}
