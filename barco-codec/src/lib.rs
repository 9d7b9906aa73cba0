#![doc = include_str!("../README.md")]
#![no_std]
#![cfg_attr(not(test), warn(clippy::indexing_slicing, clippy::unwrap_used, clippy::panic))]

#[cfg(feature = "alloc")]
extern crate alloc;

mod binary;
mod buffer;
mod client;
mod decoder;
mod deprecated;
mod error;
pub mod exchange;
pub mod field;
pub mod frame;
mod grammar;
pub mod link;
mod time;

pub use binary::{Binary, Expect, Request, Switch};
#[cfg(feature = "alloc")]
pub use buffer::Growing;
pub use buffer::{Buffer, Inline, Overflow};
pub use client::{Client, Command};
pub use decoder::Decoder;
#[allow(deprecated)]
pub use deprecated::Capped;
pub use error::{Damage, Error, Loss};
pub use frame::Frame;
pub use link::Link;
pub use time::{Millis, Pace, Timeouts};
