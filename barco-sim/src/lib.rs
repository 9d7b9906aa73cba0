#![doc = include_str!("../README.md")]

mod endpoint;
mod fault;
mod line;
mod link;
mod outbox;
mod projector;
mod serve;
mod simulator;
mod wire;

use std::sync::{Mutex, MutexGuard, PoisonError};

pub use barco_catalog::{
    Model,
    dynamic::{CommandError, Value},
};
pub use fault::Fault;
pub use line::Line;
pub use link::SimLink;
pub use serve::Server;
pub use simulator::Simulator;

/// Locks even after a panic elsewhere, so that one failed test does not fail the others.
fn lock<T>(mutex: &Mutex<T>) -> MutexGuard<'_, T> {
    mutex.lock().unwrap_or_else(PoisonError::into_inner)
}
