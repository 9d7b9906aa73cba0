//! Telling the user how the writing of a file went.

use barco_projector::{FileError, Kept};
use serde_json::Value as Json;

use crate::{
    failure::{Exit, Failure},
    output::note,
    text::escaped,
};

/// If the old file was kept, this says so, and adds its name to the result's `json`.
pub fn report(saved: Result<Option<Kept>, FileError>, json: &mut Json) -> Result<(), Failure> {
    let failure = |error| Failure::new(Exit::Other, format_args!("cannot write {error}"));
    if let Some(kept) = saved.map_err(failure)? {
        note(format_args!("note: {}", escaped(&kept.to_string())));
        json["kept"] = kept.path.display().to_string().into();
    }
    Ok(())
}
