//! What the verbs that write a file share.

use std::{mem, path::Path};

use barco_projector::{FileError, Kept, Venue};
use serde_json::Value as Json;

use crate::{
    failure::{Exit, Failure},
    output::{Report, note},
    text::escaped,
};

const STANDARD_OUTPUT: [&str; 3] = ["/dev/stdout", "/dev/fd/1", "/proc/self/fd/1"];

/// A `barco.toml` would be kept like any other file, but every name in it would stop working.
pub fn spare_venue(path: &Path, what: &str) -> Result<(), Failure> {
    // Reading a pipe would wait for ever.
    if path.is_file() && Venue::load(path).is_ok_and(|venue| venue.names().next().is_some()) {
        let message = format_args!("{} names projectors, and is not a {what}", path.display());
        return Err(Failure::usage(message).hint(format_args!("give the {what} a file of its own")));
    }
    Ok(())
}

/// If the old file was kept, this says so.
pub fn noting(saved: Result<Option<Kept>, FileError>) -> Result<Option<Kept>, Failure> {
    let failure = |error| Failure::new(Exit::Other, format_args!("cannot write {error}"));
    let kept = saved.map_err(failure)?;
    kept.iter().for_each(|kept| note(format_args!("note: {}", escaped(&kept.to_string()))));
    Ok(kept)
}

pub fn add_kept(kept: Option<&Kept>, json: &mut Json) {
    if let Some(kept) = kept {
        json["kept"] = kept.path.display().to_string().into();
    }
}

/// As [`noting`], and adds the kept file's name to the result's `json`.
pub fn report(saved: Result<Option<Kept>, FileError>, json: &mut Json) -> Result<(), Failure> {
    noting(saved).map(|kept| add_kept(kept.as_ref(), json))
}

/// Moves the report's text to standard error, if it would become a part of the file at `path`.
pub fn keep_out_of(path: &Path, report: &mut Report) {
    if STANDARD_OUTPUT.iter().any(|output| path == Path::new(output)) {
        note(mem::take(&mut report.text));
    }
}
