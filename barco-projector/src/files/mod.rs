//! The files that people keep: `barco.toml` and backups.

mod backup;
mod document;
mod error;
mod format;
mod groups;
mod limits;
mod restore;
mod source;
mod text;
mod units;
mod venue;

pub use backup::Backup;
pub use error::FileError;
pub use restore::{Difference, Restored};
pub use units::{parse_baud, parse_time};
pub use venue::Venue;
