//! The gateway as controllers meet it, on loopback, with simulated projectors behind it.

mod access;
mod cues;
mod harness;
mod health;
mod http;
mod limits;
mod osc;
mod page;
mod pjlink;
mod presets;
mod state;
mod stuck;
