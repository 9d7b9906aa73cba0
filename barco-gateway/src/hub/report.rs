//! A projector's state, as readers get it.

use std::{
    sync::Arc,
    time::{Duration, SystemTime},
};

use barco_projector::{Status, targeted};
use serde_json::json;

use super::cue::Failure;

/// A projector's state at one time.
#[derive(Debug)]
pub struct Report {
    pub name: String,
    pub state: Result<Status, Failure>,
    /// Made once, for all who read it. It lacks its closing brace.
    open_json: String,
}

impl Report {
    pub(super) fn new(name: &str, state: Result<Status, Failure>) -> Arc<Self> {
        let mut open_json = json!(targeted(name, state.as_ref())).to_string();
        open_json.pop();
        Arc::new(Self { name: name.into(), state, open_json })
    }

    /// The object that `watch --json` prints, with its `age` in seconds if it has one.
    pub fn json(&self, age: Option<Duration>) -> String {
        let fields = &self.open_json;
        let Some(age) = age else { return format!(r#"{fields},"time":null,"age":null}}"#) };
        let time =
            SystemTime::UNIX_EPOCH.elapsed().unwrap_or_default().saturating_sub(age).as_secs();
        format!(r#"{fields},"time":{time},"age":{:.3}}}"#, age.as_secs_f32())
    }
}
