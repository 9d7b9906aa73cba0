//! The files that people keep: `barco.toml` and backups.

mod backup;
mod document;
mod error;
mod groups;
mod limits;
mod loading;
mod origin;
mod restore;
mod save;
mod saving;
mod source;
mod syntax;
mod text;
mod units;
mod venue;

pub use backup::Backup;
pub use error::FileError;
pub use restore::{Difference, Restore, Restored};
pub use save::{Kept, is_stream, save_file};
pub use units::{parse_baud, parse_time};
pub use venue::Venue;
