#![doc = include_str!("../README.md")]

mod action;
mod channel;
mod custom;
mod detect;
mod error;
#[cfg(feature = "files")]
mod files;
mod group;
mod identity;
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
mod trace;
mod type_name;
mod typed;
mod watch;

pub use action::{Action, Lens};
pub use barco_catalog::{
    Model, Verb, cinema,
    data::{self, Orientation, Shutter, ShutterPosition},
    dynamic::{Command, CommandError, Value},
    events, everyday, lcd, lcd_dlp, pgwu, rlm, rlm_w,
};
pub use barco_codec::{Link, Loss, Millis};
pub use error::{Attempt, Error};
#[cfg(feature = "files")]
pub use files::{
    Backup, Difference, FileError, Kept, Restore, Restored, Venue, is_stream, parse_baud,
    parse_time, save_file,
};
pub use group::{Group, Member};
pub use identity::Identity;
pub use line::Line;
pub use options::Options;
pub use order::{Order, OrderError, Outcome};
pub use projector::Projector;
pub use scan::{ScanProgress, Sighting};
#[cfg(feature = "serde")]
pub use serialize::targeted;
pub use status::{Power, Status};
pub use suggest::{closest, closest_model, closest_row};
pub use target::Target;
pub use trace::{Direction, Trace};
pub use type_name::model_of_type;
pub use watch::Watch;
