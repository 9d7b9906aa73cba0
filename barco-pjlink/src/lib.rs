#![doc = include_str!("../README.md")]
#![no_std]
#![cfg_attr(not(test), warn(clippy::indexing_slicing, clippy::unwrap_used, clippy::panic))]

mod connection;
mod grammar;
mod input;
mod line;
mod password;
mod reply;
mod request;
mod splitter;
mod values;

use core::time::Duration;

pub use connection::{Connection, Event};
pub use input::{Input, InputKind};
pub use line::Line;
pub use password::{InvalidPassword, Password};
pub use reply::Reply;
pub use request::Request;
pub use splitter::MAX_LINE;
pub use values::{Health, Lamp, Mute, Power, Refusal, Resolution, Severity, Signal, Step};

/// The TCP port that a projector listens on. Some controllers can use no other.
pub const PORT: u16 = 4352;

/// How long after the last line that it sent a projector closes the connection.
pub const IDLE_TIMEOUT: Duration = Duration::from_secs(30);
