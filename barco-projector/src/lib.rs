#![doc = include_str!("../README.md")]

mod channel;
mod custom;
mod detect;
mod error;
mod everyday;
#[cfg(feature = "files")]
mod files;
mod group;
mod inputs;
mod line;
mod options;
mod order;
mod projector;
mod scan;
#[cfg(feature = "serde")]
mod serialize;
mod status;
mod suggest;
mod switching;
mod target;
mod type_name;
mod typed;

pub use barco_catalog::{
    Model, Verb, cinema,
    data::{self, Orientation, Shutter},
    dynamic::{Command, CommandError, Value},
    events, lcd, lcd_dlp, pgwu, rlm, rlm_w,
};
pub use barco_codec::{Link, Loss, Millis};
pub use error::{Attempt, Error};
pub use everyday::{Action, Lens};
#[cfg(feature = "files")]
pub use files::{Backup, Difference, FileError, Restored, Venue};
pub use group::{Group, Member, Watch};
pub use line::{Direction, Line, Trace};
pub use options::Options;
pub use order::{Order, OrderError, Outcome};
pub use projector::Projector;
pub use scan::{ScanProgress, Sighting};
pub use status::{Power, Status};
pub use suggest::{closest, closest_row};
pub use target::Target;
pub use type_name::model_of_type;
