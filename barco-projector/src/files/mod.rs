//! The files that people keep: `barco.toml` and backups.

mod backup;
mod error;
mod save;
mod toml_file;
mod venue;

pub use backup::{Backup, Difference, Restore, Restored};
pub use error::FileError;
pub use save::{Kept, is_stream, save_file};
pub use venue::{Venue, parse_baud, parse_time};
