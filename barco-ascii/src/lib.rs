#![doc = include_str!("../README.md")]
#![no_std]
#![cfg_attr(not(test), warn(clippy::indexing_slicing, clippy::unwrap_used, clippy::panic))]

mod answer;
mod any;
#[cfg(feature = "alloc")]
mod by_name;
mod decoder;
mod grammar;
mod line;
mod line_ending;
mod protocol;
mod request;

pub use answer::is_complaint;
pub use any::{AnyClient, AnyProtocol, AnyRequest, Missing, Status};
#[cfg(feature = "alloc")]
pub use barco_catalog::dynamic;
pub use barco_catalog::{Model, Verb, data, everyday, rlm_w};
#[allow(deprecated)]
pub use barco_codec::Capped;
#[cfg(feature = "alloc")]
pub use barco_codec::Growing;
pub use barco_codec::{
    Buffer, Client, Command, Damage, Error, Inline, Link, Loss, Millis, Overflow, Pace, Timeouts,
    exchange, field, link,
};
pub use decoder::LineDecoder;
pub use line::{Line, Operator};
pub use protocol::Ascii;
pub use request::Request;
