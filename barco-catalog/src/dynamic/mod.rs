//! Rows by name: commands made from words or from bytes at run time, and their values as a tree.
//!
//! ```
//! # #[cfg(feature = "lcd")] {
//! use barco_catalog::dynamic::{Command, Value};
//! use barco_catalog::{Model, Verb};
//!
//! let set = Command::new(Model::Bd8100, Verb::Set, "orientation", &["front-ceiling"])?;
//! assert_eq!(set.body(), [0x20, 0x24, 0x80]);
//!
//! let get = Command::recognize(Model::Bd8100, &[0x21, 0x01])?;
//! assert_eq!(get.words(), ["get", "contrast"]);
//! assert_eq!(get.read_reply(&[0x30])?, Value::Number(48));
//! # }
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```

mod client;
mod command;
mod decode;
mod describe;
mod encode;
mod error;
mod op_text;
mod parts;
mod respell;
mod typed;
mod value;

pub use command::Command;
pub use error::{CommandError, Problem};
pub use value::Value;
