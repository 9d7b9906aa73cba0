#![doc = include_str!("../README.md")]

mod channel;
mod clock;
mod custom;
mod deprecated;
mod detect;
mod error;
mod everyday_calls;
#[cfg(feature = "files")]
mod files;
mod group;
mod health;
mod identity;
mod inputs;
mod line;
mod options;
mod order;
mod poller;
mod projector;
mod scan;
#[cfg(feature = "serde")]
mod serialize;
mod status;
mod suggest;
mod switching;
mod target;
mod trace;
mod typed;
mod watch;

pub use barco_catalog::{
    Model, Verb, cinema,
    data::{self, Orientation, Shutter, ShutterPosition},
    dynamic::{Command, CommandError, Value},
    events, everyday, lcd, lcd_dlp, pgwu, rlm, rlm_w,
};
pub use barco_codec::{Link, Loss, Millis};
pub use clock::Clock;
#[allow(deprecated)]
pub use deprecated::Action;
pub use deprecated::{Lens, Power};
pub use detect::model_of_type;
pub use error::{Attempt, Error};
#[cfg(feature = "files")]
pub use files::{
    Backup, Difference, FileError, Kept, Restore, Restored, Venue, is_stream, parse_baud,
    parse_time, save_file,
};
pub use group::{Group, Member};
pub use identity::{Aliases, Identity};
pub use line::Line;
pub use options::Options;
pub use order::{Order, OrderError, Outcome, Presets, Resolved, Work};
pub use poller::Poller;
pub use projector::Projector;
pub use scan::{ScanProgress, Sighting};
#[cfg(feature = "serde")]
pub use serialize::targeted;
pub use status::Status;
pub use suggest::{closest, closest_model, closest_row};
pub use target::Target;
pub use trace::{Direction, Trace};
pub use watch::Watch;
