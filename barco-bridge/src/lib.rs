#![doc = include_str!("../README.md")]
#![no_std]
#![cfg_attr(not(test), warn(clippy::indexing_slicing, clippy::unwrap_used, clippy::panic))]

mod commands;
mod details;
mod health;
mod inputs;
mod queries;
mod state;
mod trouble;

use core::time::Duration;

pub use barco_ascii::everyday::{Change, Detail};
use barco_pjlink::{Line, Request};
pub use commands::Write;
pub use state::Bridge;
pub use trouble::Trouble;

/// How long a greeting or a reply may wait for the projector. PJLink allows 2 s.
pub const PATIENCE: Duration = Duration::from_millis(1500);

/// A write that could not be sent in this time is dropped.
pub const LIFE: Duration = Duration::from_secs(5);

/// What a controller's request needs next.
#[derive(Debug)]
#[must_use = "the controller is waiting for a reply"]
pub enum Step {
    /// Send this to the controller.
    Reply(Line),
    /// Have the projector make this, and then [`resume`](Bridge::resume).
    Write(Write),
}

/// What the projector's owner calls it and its inputs.
#[derive(Clone, Copy, Debug)]
#[non_exhaustive]
pub struct Labels<'a> {
    /// The answer to `NAME`.
    pub name: &'a str,
    /// The answer to `INFO`.
    pub info: &'a str,
    /// Names for inputs, by the model's numbers. An input after the ninth, or of a peripheral, is listed only if it has one.
    pub inputs: &'a [(&'a str, u8)],
}

impl<'a> Labels<'a> {
    /// A name, and nothing else.
    pub const fn new(name: &'a str) -> Self {
        Self { name, info: "", inputs: &[] }
    }
}

impl Bridge {
    /// Answers a query from what is known, or begins a command.
    pub fn answer(&self, request: Request, labels: &Labels<'_>, now: Duration) -> Step {
        let step = match self.begin(request, labels) {
            Ok(Some(step)) => Ok(step),
            Ok(None) => self.tell(request, labels, now).map(Step::Reply),
            Err(why) => Err(why),
        };
        step.unwrap_or_else(|why| Step::Reply(request.refuse(why)))
    }
}
