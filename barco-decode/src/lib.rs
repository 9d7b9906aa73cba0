#![doc = include_str!("../README.md")]

mod capture;
mod event;
mod explain;
mod input;
mod raw;
mod text;
mod token;
mod wire;

pub use event::{Connection, Event, Finding, Meaning, Message, Mistake, Reply};
pub use input::explain;
pub use raw::{RawError, read_raw};
